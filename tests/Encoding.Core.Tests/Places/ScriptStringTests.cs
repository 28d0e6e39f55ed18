using System.Net;
using System.Text.Encodings.Web;
using System.Text.Json;
using AngleSharp.Html.Parser;
using CsCheck;

namespace FieldEncoding.Tests.Places;

/// <summary>What a script gets for a value in a string, under each setting.</summary>
public sealed class ScriptStringTests
{
    private const string Markup = "<i class=mark>x</i>";

    [Theory]
    [InlineData("O'Neil & Sons")]
    [InlineData("5\" disk, a < b")]
    [InlineData("/x?a=1&b=2")]
    [InlineData("/x?src=mail&style=1&page=2")]
    [InlineData("C:\\temp\\x3c")]
    [InlineData("one\r\ntwo\u2028")]
    [InlineData("día 😀 +")]
    [InlineData("AT&T")]
    [InlineData("Q&A; R&D")]
    [InlineData("I <3 this > that")]
    [InlineData("McDonald's")]
    [InlineData("D'Onofrio")]
    [InlineData("It's online :)")]
    [InlineData("a=1 name=2 ref=3 onboarding=4 size = 5")]
    [InlineData("=SUM(A1)")]
    [InlineData("x='y'")]
    public void Guarded_leaves_ordinary_text_intact(string value) => Assert.Equal((value, 0), Got(ScriptStrings.Guarded, value));

    [Fact]
    public void Guarded_leaves_tokens_intact() => Gen.Select(Gen.Byte.Array[1, 64], Gen.Bool).Check(20_000, sample =>
    {
        var token = Convert.ToBase64String(sample.Item1);
        token = sample.Item2 ? token.Replace('+', '-').Replace('/', '_') : token;

        Assert.Equal($"<script>'{token}'", new Page { ScriptStrings = ScriptStrings.Guarded }.Render("<script>'§'", token));
    });

    [Theory]
    [InlineData(Markup)]
    [InlineData("é</p>\\\n")]
    [InlineData("<!--")]
    [InlineData("<?")]
    [InlineData("a <")]
    [InlineData("x\" data-mark=\"1")]
    [InlineData("x' a = 1")]
    [InlineData("x\">")]
    [InlineData("x\" onclick")]
    [InlineData("x'/sr")]
    [InlineData("R&amp;D")]
    [InlineData("?id=1&copy=2")]
    [InlineData("&hearts;")]
    [InlineData("&hearts")]
    [InlineData("&#60")]
    [InlineData("&#x3c;")]
    public void Guarded_gives_what_stock_does_for_text_that_HTML_could_misread(string value) =>
        Assert.Equal((HtmlEncoder.Default.Encode(value), 1), Got(ScriptStrings.Guarded, value));

    [Theory]
    [InlineData("x onclick=f()")]
    [InlineData("ONFOCUS =f()")]
    [InlineData("a/href=b")]
    [InlineData("style=top:0")]
    [InlineData("rc=a")]
    [InlineData("x-init=f()")]
    [InlineData("<img src=x onerror=f()>")]
    public void A_value_makes_no_attribute_after_a_quote_that_another_has_left_intact(string value)
    {
        var (got, findings) = Got(ScriptStrings.Guarded, value);
        var link = new HtmlParser().ParseDocument($"<a title='Bob's{got} Bob' {got}'>").QuerySelector("a")!;

        Assert.Equal((value, 1), (WebUtility.HtmlDecode(got), findings));
        Assert.Equal(["title"], link.Attributes.Where(attribute => attribute.Value.Length > 0).Select(attribute => attribute.Name));
    }

    [Fact]
    public void Html_always_gives_what_stock_would_with_a_valid_string() => Generated.Value.Check(1_000, value =>
        Assert.Equal((HtmlEncoder.Default.Encode(value), 0), Got(ScriptStrings.Html, value)));

    [Fact]
    public void Html_uses_the_encoder_that_the_app_gave_stock_Razor()
    {
        var options = new DocumentOptions(PlaceRules.Default) { HtmlEncoder = HtmlEncoder.Create(System.Text.Unicode.UnicodeRanges.All) };

        Assert.Equal("é&lt;", Scripts.Run(new Page { Options = options, ScriptStrings = ScriptStrings.Html }.RenderScript("'§'", "é<")));
    }

    [Theory]
    [InlineData(null, "<script>`§`")]
    [InlineData(null, "<script type=module>f(\"§\")")]
    [InlineData(null, "<script type=text/babel>'§'")]
    [InlineData(null, "<script type=application/json>[\"§\"]")]
    [InlineData(null, "<script>await /'/; a = '§'")]
    [InlineData(null, "<svg><script><![CDATA['§'")]
    [InlineData("text/javascript", "'§'")]
    [InlineData("application/json", "\"§\"")]
    public void The_setting_holds_wherever_stock_s_escaping_would_reach_the_script(string? type, string template)
    {
        var expected = new Page { Type = type }.Render(template, HtmlEncoder.Default.Encode(Markup));

        Assert.Equal(expected, new Page { Type = type, ScriptStrings = ScriptStrings.Guarded }.Render(template, Markup));
        Assert.Equal(expected, new Page { Type = type, ScriptStrings = ScriptStrings.Html }.Render(template, Markup));
    }

    [Theory]
    [InlineData("<a onclick=\"f('§')\">", null, Markup)]
    [InlineData("<a :title=\"'§'\">", null, Markup)]
    [InlineData("<a href=\"javascript:f('§')\">", null, Markup)]
    [InlineData("<iframe srcdoc=\"<script>'§'</script>\">", null, Markup)]
    [InlineData("<svg><script>'§'", null, Markup)]
    [InlineData("<script>var x = §", null, Markup)]
    [InlineData("<script>/§/", null, Markup)]
    [InlineData("<script type=application/ld+json>[\"§\"]", null, Markup)]
    [InlineData("<script type=importmap>{\"a\": \"§\"}", null, "/a?b=1&copy=2")]
    [InlineData("<script>'§'", "JavaScriptEncoder.Default.Encode(x)", @"\u003Ci\u003E")]
    [InlineData("<script>'§'", "HttpUtility.JavaScriptStringEncode(x)", "a=\\\"b\\\" c=\\\"d\\\"")]
    [InlineData("<script>'§'", "JavaScriptEncoder.Default.Encode(x).Replace(\"`\", \"\\\\`\")", @"\u003Ci\u003E")]
    [InlineData("<script>'§'", "JsonSerializer.Serialize(x)", """{"a":"\u003Ci\u003E b=1"}""")]
    [InlineData("<script>'§'", "Url.Action(\"A\", new { id, copy })", "/A?id=1&copy=2")]
    [InlineData("<script>'§'", "ok ? Url.Page(\"A\") : \"\"", "/A?id=1&section=2")]
    [InlineData("<script>'§'", "WebUtility.UrlEncode(x)", "a+b%3C")]
    public void No_setting_changes_what_stock_never_protected_or_the_author_asked_for(string template, string? source, string value) =>
        Assert.All(Enum.GetValues<ScriptStrings>(), setting =>
        {
            var page = new Page { Source = source, ScriptStrings = setting };
            Assert.Equal(new Page { Source = source }.Render(template, value), page.Render(template, value));
            Assert.Empty(page.Findings);
        });

    [Theory]
    [InlineData("js", Markup)]
    [InlineData("sanitize", "<i>x</i>")]
    [InlineData("html", "&lt;i class=mark&gt;x&lt;/i&gt;")]
    public void Nor_an_encoded_value(string codec, string expected) =>
        Assert.All(Enum.GetValues<ScriptStrings>(), setting => Assert.Equal((expected, 0), Got(setting, Markup.EncodeAs(codec))));

    [Theory]
    [InlineData("x.Replace(\"'\", \"\\\\'\")", "O\\'Neil <i>", "O'Neil <i>")]
    [InlineData("x.Replace(\"\\\"\", \"\\\\\\\"\")", "x\\\" a=\\\"1", "x\" a=\"1")]
    [InlineData("x.Replace(\" \", \"+\")", "<i/a>", "<i/a>")]
    [InlineData("Url.Content($\"~/{x}\")", "/<i>", "/<i>")]
    [InlineData("$\"/a/{x}\"", "/a/&amp;", "/a/&amp;")]
    [InlineData("JsonConvert.SerializeObject(x)", "<i>", "<i>")]
    public void A_call_that_leaves_markup_in_its_result_is_no_pass(string source, string value, string meant) =>
        Assert.All([ScriptStrings.Guarded, ScriptStrings.Html], setting => Assert.Equal(HtmlEncoder.Default.Encode(meant), Got(setting, value, source).Text));

    [Fact]
    public void JSON_in_a_string_means_the_same_after_a_function_that_undoes_HTML()
    {
        var (got, _) = Got(ScriptStrings.Guarded, """["<i class=mark>&amp;"]""", "JsonConvert.SerializeObject(x)");
        var body = new HtmlParser().ParseDocument("<body>" + got).Body!;

        Assert.Empty(body.Children);
        Assert.Equal(["<i class=mark>&amp;"], JsonSerializer.Deserialize<string[]>(body.TextContent)!);
    }

    [Theory]
    [InlineData(ScriptStrings.Guarded, "L'été O&#x27;Neil", "L'été O'Neil")]
    [InlineData(ScriptStrings.Guarded, "L'été &lt;i&gt;", "L'été &lt;i&gt;")]
    [InlineData(ScriptStrings.Guarded, "Say \"a\" = b", "Say \"a\" = b")]
    [InlineData(ScriptStrings.Html, "L'été O&#x27;Neil", "L'été O&#x27;Neil")]
    public void A_localized_string_falls_back_to_what_stock_writes(ScriptStrings setting, string html, string expected)
    {
        using var buffer = new DocumentBuffer(Page.After("'", "text/javascript"), new(PlaceRules.Default) { ScriptStrings = setting });
        buffer.WriteLocalized(html, default);
        buffer.Complete();

        Assert.Equal(expected, Scripts.Run($"'{buffer.Text}'"));
    }

    [Theory]
    [InlineData(ScriptStrings.Guarded, Markup, 0)]
    [InlineData(ScriptStrings.Guarded, "O'Neil", 1)]
    [InlineData(ScriptStrings.Html, "O'Neil", 0)]
    [InlineData(ScriptStrings.Intact, Markup, 1)]
    public void Report_mode_tells_only_of_what_the_setting_would_change(ScriptStrings setting, string value, int findings)
    {
        var page = new Page { ScriptStrings = setting, Options = new(PlaceRules.Default, StockEncoder: HtmlEncoder.Default) };
        page.Render("<script>a = '§'", value);

        Assert.Equal(findings, page.Findings.Count);
    }

    [Fact]
    public void The_public_writer_is_guarded_unless_told_otherwise()
    {
        using StringWriter guarded = new(), intact = new();
        new DocumentWriter(guarded, "text/javascript").WriteMarkup("'").WriteValue("<i>").WriteMarkup("'").Dispose();
        new DocumentWriter(intact, "text/javascript") { ScriptStrings = ScriptStrings.Intact }.WriteMarkup("'").WriteValue("<i>").WriteMarkup("'").Dispose();

        Assert.Equal(("&lt;i&gt;", "<i>"), (Scripts.Run(guarded.ToString()), Scripts.Run(intact.ToString())));
    }

    private static (string Text, int Findings) Got(ScriptStrings setting, object value, string? source = null)
    {
        var page = new Page { ScriptStrings = setting, Source = source };
        return (Scripts.Run(page.RenderScript("'§'", value)), page.Findings.Count);
    }
}
