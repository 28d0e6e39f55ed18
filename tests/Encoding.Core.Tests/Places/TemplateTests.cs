using AngleSharp.Html.Parser;
using CsCheck;

namespace FieldEncoding.Tests.Places;

/// <summary>Script elements that hold JSX or a client-side template.</summary>
public sealed class TemplateTests
{
    private static readonly Gen<string> Before = Generated.Soup(
        3,
        "a = <p>It's here</p>;", "a = <a href=\"\\\" b='\"'>http://a /* `</a>;", "a = <><b c={d < 1 ? '}' : <i/>} /* it's */ {...e} />\"</>;", "a = b < c > d;",
        "if (a) <p>{/* ' */}'{b.map(c => <i>'{`${c}`}</i>)}< /p >;", "a = <b // it's\n/> / 2;", "a = b << c;", "f(<A.b c-d='/' />, /'/);");

    [Fact]
    public void A_value_after_JSX_reads_back_equal() => Gen.Select(Before, Gen.OneOf("String(§)", "'§'", "`§`"), Generated.Value).Check(1_000, sample =>
    {
        var (before, code, value) = sample;
        var opening = $"<script type=text/babel>{before}";

        Assert.Equal(value, Scripts.Run(Page.Html(opening + code, value)[opening.Length..]));
    });

    // By JSX's grammar, text is anything but braces and angle brackets, and an attribute anything but its quote. Both have HTML's references.
    [Fact]
    public void A_value_in_JSX_reads_back_equal() => Gen.Select(Before, Gen.OneOf("<p>", "<p>{a}'", "<p a='", "<p a=\""), Generated.Value).Check(1_000, sample =>
    {
        var (before, element, value) = sample;
        var opening = $"<script type=text/babel>{before}z = {element}";
        var written = Page.Html(opening + "§", value)[opening.Length..];

        Assert.DoesNotMatch("[{}<>'\"]", written);
        Assert.Equal(value, Parse(written).TextContent);
    });

    [Theory]
    [InlineData("a = <T>(b) => b; c = §", "say(1)")]
    [InlineData("a = <T>(b) => b; c = §", "secret")]
    [InlineData("a = <T,>(b) => b; c = §", "secret")]
    public void A_type_that_looks_like_an_element_lets_no_code_through(string code, string value)
    {
        var written = Page.Html("<script type=text/babel>" + code, value).Split("; ", 2)[1];

        Assert.True(written == "c = null" || Generated.TryParseScript(written) is null, written);
    }

    [Theory]
    [InlineData("{{if a<b}} § {{/if}}")]
    [InlineData("{{if a<b}}§{{/if}}")]
    [InlineData("{{if a<b && c}} § {{/if}}")]
    public void A_comparison_in_a_template_opens_no_tag(string template) => Generated.Value.Check(300, value =>
    {
        value = $"onclick={value} a";
        var text = Parse(Page.Html($"<script type=text/x-jquery-tmpl>{template}</script>", value)).QuerySelector("script")!.TextContent;

        Assert.Equal(value, Parse(text.Split("}}")[1].Split("{{")[0].Trim()).TextContent);
        Assert.DoesNotContain(Parse(text + ">").FirstElementChild!.Attributes, attribute => attribute.Name.StartsWith("on", StringComparison.Ordinal));
    });

    [Theory]
    [InlineData("<a {{#if b}} § {{/if}}>")]
    [InlineData("{{if a<b}} <i> <a §>")]
    public void A_real_tag_in_a_template_takes_only_names(string template) =>
        Assert.EndsWith(template.Replace("§", "x-blocked"), Page.Html("<script type=text/html>" + template, "onclick=f()"));

    private static AngleSharp.Dom.IElement Parse(string html) => new HtmlParser().ParseDocument("<body>" + html).Body!;
}
