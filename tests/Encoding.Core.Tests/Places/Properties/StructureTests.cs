using Acornima;
using Acornima.Ast;
using AngleSharp.Css.Parser;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using CsCheck;
using FieldEncoding.Writing;

namespace FieldEncoding.Tests.Places;

/// <summary>In random and mostly malformed text, independent parsers find the same structure with any value as with a plain word.</summary>
public sealed class StructureTests
{
    // Empty values, numbers and lists have rules of their own.
    private static readonly Gen<string> Words = Gen.Select(Generated.Value, Generated.Value, (start, end) => start + "q" + end);

    [Fact]
    public void In_HTML()
    {
        var markup = Generated.Soup(7, [.. Generated.MarkupPieces, "<noscript>", "<script type=text/html>", "<foreignObject>", " style=", "&"]);
        Gen.Select(markup, markup, Words).Check(5_000, sample =>
        {
            var (before, after, value) = sample;
            if (Page.After(before).Hole.Spot is not (Spot.TagStart or Spot.TagName or Spot.AttributeName))
            {
                Assert.Equal(Shape(Page.Html($"{before}§{after}", "q")), Shape(Page.Html($"{before}§{after}", value)));
            }
        });

        static IEnumerable<string> Shape(string html) => new HtmlParser().ParseDocument($"<body>{html}'\"><i>").Descendants().Where(node => node is not IText)
            .Select(node => $"{node.NodeName} {string.Join(' ', (node as IElement)?.Attributes.Select(attribute => attribute.Name) ?? [])}");
    }

    [Fact]
    public void In_JavaScript()
    {
        var (code, valid) = (Generated.Soup(5, Generated.ScriptPieces), 0);
        Gen.Select(code, Gen.OneOf("§", "'§'", "\"§\"", "`§`", "/§/", "/[§]/", "/*§*/", "//§\n"), code, Words, Generated.Settings).Check(15_000, sample =>
        {
            var page = new Page { Type = "text/javascript", ScriptStrings = sample.Item5 };
            var template = sample.Item1 + sample.Item2 + sample.Item3;
            var isName = Page.After(template[..template.IndexOf('§')], page.Type).Hole is { Spot: Spot.ScriptName } or { State.Content.Script.IsUnsure: true }
                || template.Split('§')[1] is [>= 'a' and <= 'z' or '1' or '$', ..];
            if (!isName && Shape(page.Render(template, "q")) is { } expected)
            {
                Assert.Equal(expected, Shape(page.Render(template, sample.Item4)));
                valid++;
            }
        });
        Assert.InRange(valid, 500, int.MaxValue);

        static string? Shape(string code) => Generated.TryParseScript(code) is { } script ? string.Join(' ', script.DescendantNodes().Select(node => node.Type)) : null;
    }

    [Fact]
    public void In_CSS()
    {
        var values = Generated.Soup(6, "a", " ", ";", ":", ",", "{", "}", "(", ")", "[", "]", "'", "\"", "\\", "\\75", "rl", "url", "url(", "/", "*", "\n", "@", "!", "<", "color:red");
        Gen.Select(Gen.OneOf("§§", "§ §", "'§§'", "url(§§)", "url('§§')", "f(§, §)", "§(§)", "/*§§*/ a", "1/§§"), values, values).Check(10_000, sample =>
        {
            var css = new Page { Type = "text/css" }.Render($"a{{content:{sample.Item1};top:1px}}b{{left:2px}}", sample.Item2, sample.Item3);
            var rules = new CssParser().ParseStyleSheet(css).Rules.Cast<AngleSharp.Css.Dom.ICssStyleRule>();

            Assert.Equal(["a top", "b left"], rules.Select(rule => $"{rule.SelectorText} {string.Join(' ', rule.Style.Select(style => style.Name).Except(["content"]))}"));
        });
    }
}
