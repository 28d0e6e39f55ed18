using System.Text.Encodings.Web;
using System.Text.Json;
using Microsoft.AspNetCore.Html;

namespace FieldEncoding.Tests.Values;

public class EncodedValueTests
{
    private static readonly CodecRegistry Registry = CodecRegistry.Default
        .WithCodec(new DelegateCodec(value => $"<{value}>"), "angle")
        .WithCodec(new DelegateCodec(value => $"<p>{value}</p>".EncodeAsSanitize()), "paragraph");

    [Theory]
    [InlineData("html", "html", "html")]
    [InlineData("xml", "html4", "xml")]
    [InlineData("js", "javascript", "javascript")]
    [InlineData("js", "html", "javascript")]
    [InlineData("url", "html", "url")]
    [InlineData("raw", "js", "raw")]
    [InlineData("html", "none", "html")]
    [InlineData("sanitize", "html", "sanitize")]
    [InlineData("js,url", "js", "javascript,url")]
    [InlineData("html", "js", "html,javascript")]
    [InlineData("html", "url", "html,url")]
    [InlineData("none", "html", "none,html")]
    [InlineData("base64", "html", "base64,html")]
    [InlineData("json", "html", "json,html")]
    [InlineData("html,angle", "html", "html,angle,html")]
    [InlineData("js,csv", "js", "javascript,csv,javascript")]
    public void A_codec_is_skipped_only_where_its_work_still_holds(string first, string second, string applied)
    {
        var once = Registry.Encode("<i>'a'</i>", first);

        var twice = Registry.Encode(once, second);

        Assert.Equal(applied.Split(','), twice.Codecs);
        Assert.Equal(twice.Codecs.Count == once.Codecs.Count ? once.ToString() : Registry.Encode(once.ToString(), second).ToString(), twice.ToString());
    }

    [Theory]
    [InlineData("html", "&lt;i&gt;")]
    [InlineData("js", @"\u003ci\u003e")]
    [InlineData("raw", "<i>")]
    [InlineData("sanitize", "<i></i>")]
    [InlineData("paragraph", "<p><i></i></p>")]
    [InlineData("none", "&lt;i&gt;")]
    [InlineData("csv", "&lt;i&gt;")]
    [InlineData("html,angle", "&lt;&amp;lt;i&amp;gt;&gt;")]
    public void As_HTML_content_it_is_escaped_unless_it_is_safe(string codec, string html)
    {
        using var writer = new StringWriter();

        Registry.Encode("<i>", codec).WriteTo(writer, HtmlEncoder.Default);

        Assert.Equal(html, writer.ToString());
    }

    [Fact]
    public void Other_HTML_content_counts_as_finished_markup()
    {
        var content = new HtmlContentBuilder().AppendHtml("<b onclick=f()>").Append("&");

        Assert.Equal("<b onclick=f()>&amp;", content.EncodeAsHtml().ToString());
        Assert.False(content.EncodeAsHtml().IsHtmlSafe);
        Assert.Equal("%3Cb+onclick%3Df%28%29%3E%26amp%3B", content.EncodeAsHtml().EncodeAsUrl().ToString());
        Assert.Equal("<b>&amp;</b>", content.EncodeAsSanitize().ToString());
    }

    [Fact]
    public void Raw_keeps_the_history_and_null_stays_null()
    {
        Assert.Equal(["url", "raw"], EncodedValue.Raw("a".EncodeAsUrl()).Codecs);
        Assert.Null(EncodedValue.Raw(null));
    }

    [Fact]
    public void Its_JSON_is_its_text_and_brings_no_trust_back()
    {
        var json = JsonSerializer.Serialize(EncodedValue.Raw("<b>"));

        Assert.Equal("<b>", JsonSerializer.Deserialize<string>(json));
        Assert.Equal("&lt;b&gt;", JsonSerializer.Deserialize<EncodedValue>(json).EncodeAsHtml()!.ToString());
    }

    private sealed class DelegateCodec(Func<object, object?> encode) : IValueEncoder
    {
        public object? Encode(object value, CodecParameters parameters) => encode(value);
    }
}
