using System.Reflection;

namespace FieldEncoding.Tests.Codecs;

public class CodecRegistryTests
{
    [Theory]
    [InlineData("HTML4", "html4")]
    [InlineData(" JavaScript ", "javascript")]
    [InlineData("JS", "javascript")]
    [InlineData("SHA256 Bytes", "sha256bytes")]
    [InlineData("URLCodec", "url")]
    [InlineData("Html , js", "html,javascript")]
    [InlineData("HTMLJS", "html,javascript")]
    public void Names_ignore_case_and_spaces(string given, string name) => Assert.Equal(name, CodecRegistry.Default.Resolve(given).Name);

    [Theory]
    [InlineData("htlm", "no codec 'htlm'")]
    [InlineData("html,", "name is missing")]
    [InlineData("", "name is missing")]
    public void An_unknown_name_lists_the_known_ones_even_for_null(string given, string fault)
    {
        var message = Assert.Throws<CodecException>(() => ((object?)null).EncodeAs(given)).Message;

        Assert.Contains(fault, message);
        Assert.Contains("auto, base64, base64url, css, csv, date, hex, html, html4, javascript, js, json, md5, md5bytes, none, number, raw, sanitize", message);
    }

    [Fact]
    public void Null_gives_null() => Assert.All(CodecRegistry.Default.Names, name =>
    {
        Assert.Null(CodecRegistry.Default.Encode(null, name));
        Assert.Null(CodecRegistry.Default.Decode(null, name));
    });

    [Fact]
    public void Each_codec_has_an_extension_method_that_calls_it() => Assert.All(CodecRegistry.Default.Names.Except(["auto"]), name =>
    {
        object value = name switch { "number" => 1.5m, "date" => new DateTime(2001, 2, 3), _ => "<é> ?>>'\\" };
        var encoded = value.EncodeAs(name);

        var result = Call(typeof(EncodeExtensions), "EncodeAs" + name, value);

        Assert.Equal(encoded.Value, (result as EncodedValue)?.Value ?? result);
        if (name is not ("none" or "raw" or "sanitize" or ['m', 'd', ..] or ['s', 'h', 'a', ..]))
        {
            Assert.Equal(encoded.DecodeAs(name), Call(typeof(DecodeExtensions), "Decode" + name, encoded));
        }
    });

    [Fact]
    public void Html_stands_for_the_chosen_codec()
    {
        Assert.Equal("&eacute;", CodecRegistry.Default.WithHtmlCodec("HTML4").Encode("é", "html").ToString());
        Assert.Contains("xml, html4", Assert.Throws<CodecException>(() => CodecRegistry.Default.WithHtmlCodec("url")).Message);
    }

    [Fact]
    public void A_custom_codec_is_named_after_its_class_and_may_have_one_half()
    {
        var registry = CodecRegistry.Default.WithCodec(new ShoutCodec());

        Assert.Equal("A%21%21", registry.Encode("a", "shout,url", new { suffix = "!!" }).ToString());
        Assert.Contains("only encodes", Assert.Throws<CodecException>(() => registry.Decode("A", "shout")).Message);
        Assert.DoesNotContain("shout", CodecRegistry.Default.Names);
    }

    [Theory]
    [InlineData("JS", "javascript")]
    [InlineData("javascript", "js")]
    [InlineData("xml", "html")]
    public void A_replacement_serves_every_name_of_the_built_in_codec(string replaced, string used)
    {
        var encoded = CodecRegistry.Default.WithCodec(new ShoutCodec(), replaced).Encode("a", used);

        Assert.Equal("A", encoded.ToString());
        Assert.True(encoded.IsHtmlSafe);
    }

    [Fact]
    public void What_cannot_be_a_codec_is_refused()
    {
        Assert.Throws<CodecException>(() => CodecRegistry.Default.WithCodec(new object()));
        Assert.All(["raw", "none", "auto", "a,b", " "], name => Assert.Throws<CodecException>(() => CodecRegistry.Default.WithCodec(new ShoutCodec(), name)));
    }

    [Fact]
    public async Task An_activated_registry_follows_its_own_flow_alone()
    {
        var activated = new TaskCompletionSource();
        var elsewhere = Task.Run(async () =>
        {
            await activated.Task;
            return "é".EncodeAsHtml().ToString();
        });

        using (CodecRegistry.Default.WithHtmlCodec("html4").Activate())
        {
            activated.SetResult();
            Assert.Equal("é", await elsewhere);
            Assert.Equal("&eacute;", "é".EncodeAsHtml().ToString());
        }

        Assert.Same(CodecRegistry.Default, CodecRegistry.Current);
    }

    private static object? Call(Type type, string name, object value)
    {
        var method = type.GetMethods().Single(method => !method.IsGenericMethod && method.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        return method.Invoke(null, [value, .. method.GetParameters().Skip(1).Select(_ => Missing.Value)]);
    }

    private sealed class ShoutCodec : IValueEncoder
    {
        public object Encode(object value, CodecParameters parameters) => $"{value}".ToUpperInvariant() + parameters.Get<string>("suffix");
    }
}
