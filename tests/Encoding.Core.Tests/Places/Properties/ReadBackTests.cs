using System.Text.Json;
using System.Xml.Linq;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using CsCheck;
using CsvHelper;
using Jint;

namespace FieldEncoding.Tests.Places;

/// <summary>Independent parsers read random documents, and must find the same structure and the same values.</summary>
public sealed class ReadBackTests
{
    private static readonly Gen<Part> Scripts = Gen.OneOf(
        "got('§')", "got(\"§\")", "got(`§`)", "got(`${`${'§'}`}`)", "got(`$§{`.slice(1, -1))", "got('</§>'.slice(2, -1))", "got('\\§'.slice(1))",
        "got('&§'.slice(1))", "got('%§'.slice(1))", "got(String(§))", "got(String({ a: 4 / 2, b: [0, §] }.b[1]))", "if (1) /'/.test(''); got('§')",
        "/* § */ got('§')", "got(/^§$/u.exec('§')[0])", "got(/^§$/.exec('§')[0])")
        .Select(code => new Part(code, Run));

    private static readonly Gen<Part> Simple = Gen.OneOf(
        new Part("<p>§</p>", html => Parse(html, "p").TextContent),
        new Part("<pre>§</pre>", html => Parse(html, "pre").TextContent),
        new Part("<textarea>§</textarea>", html => Parse(html, "textarea").TextContent),
        new Part("<textarea></§></textarea>", html => Parse(html, "textarea").TextContent[2..^1]),
        new Part("<title>§</title>", html => Parse(html, "title").TextContent),
        new Part("<svg><title>§</title></svg>", html => Parse(html, "title").TextContent),
        new Part("<svg><text><![CDATA[§]]></text></svg>", html => Parse(html, "text").TextContent),
        new Part("<!--§--><p title='§' id=a></p>", html => Parse(html, "p").GetAttribute("title")!),
        new Part("<p title=\"§\"></p>", html => Parse(html, "p").GetAttribute("title")!),
        new Part("<p title=§ id=a></p>", html => Parse(html, "p").GetAttribute("title")!),
        new Part("<meta content='§' name=a>", html => Parse(html, "meta").GetAttribute("content")!),
        new Part("<a href='/a?b=§&amp;c=d'></a>", html => Uri.UnescapeDataString(Parse(html, "a").GetAttribute("href")!.Split('=', '&')[1])),
        new Part("<script type=application/ld+json>[\"§\"]</script>", html => JsonSerializer.Deserialize<string[]>(Parse(html, "script").TextContent)![0]),
        new Part("<script type=text/html><p title='§'></p></script>", html => Parse(Parse(html, "script").TextContent, "p").GetAttribute("title")!));

    private static readonly Gen<Part> Flat = Gen.OneOf(Simple, Gen.Select(Scripts, Gen.Int[0, 6], (code, host) => host switch
    {
        0 => code.In($"<script>{code.Template}</script>", html => Parse(html, "script").TextContent),
        1 => code.In($"<script><!--\n{code.Template}\n//--></script>", html => Parse(html, "script").TextContent),
        2 => code.In($"<svg><script>{Quote(code.Template)}</script></svg>", html => Parse(html, "script").TextContent),
        3 => code.In($"<svg><script><![CDATA[{code.Template}]]></script></svg>", html => Parse(html, "script").TextContent),
        4 => code.In($"<a onclick=\"{Quote(code.Template)}\"></a>", html => Parse(html, "a").GetAttribute("onclick")!),
        5 => code.In($"<a onclick={Quote(code.Template).Replace(" ", "&#32;")}></a>", html => Parse(html, "a").GetAttribute("onclick")!),
        _ => code.In($"<a href=\"javascript:{Quote(code.Template)}\"></a>", html => Uri.UnescapeDataString(Parse(html, "a").GetAttribute("href")![11..])),
    }));

    private static readonly Gen<Part> Parts = Gen.Select(Flat, Gen.Int[-3, 2], (part, depth) =>
    {
        for (; depth > 0; depth--)
        {
            part = part.In($"<iframe srcdoc=\"{Quote(part.Template)}\"></iframe>", html => Parse(html, "iframe").GetAttribute("srcdoc")!);
        }

        return part;
    });

    [Fact]
    public void A_value_reads_back_equal_and_leaves_the_structure_alone() =>
        Gen.Select(Parts, Parts, Generated.Value).Check(3_000, sample =>
        {
            var (first, second, value) = sample;
            var template = $"<div>{first.Template}</div><div>{second.Template}</div>";
            var html = Page.Html(template, value);

            Assert.Equal(Shape(Page.Html(template, "a")), Shape(html));
            Assert.Equal(value, first.Read(html));
            Assert.Equal(value, second.Read(html[(Page.Html($"<div>{first.Template}</div>", value).Length)..]));
        });

    [Fact]
    public void A_hole_in_the_authors_code_reads_back_equal() => Gen.Select(Scripts.Where(code => code.Template.Count('§') == 1), Generated.Value).Check(1_000, sample =>
    {
        var (code, value) = (sample.Item1.Template, sample.Item2);
        var source = "$$$\"\"\"" + code.Replace("§", "{{{name}}}") + "\"\"\"";
        var html = new Page { Source = source }.Render("<a onclick='§'>", code.Replace("§", value));

        Assert.Equal(value, Run(Parse(html, "a").GetAttribute("onclick")!));
    });

    [Fact]
    public void HTML_that_a_script_builds_reads_back_equal() => Generated.Value.Check(500, value =>
    {
        var built = Parse(Run(Parse(Page.Html("<script>got('<p title=\"§\">' + `§</p>`)</script>", value), "script").TextContent), "p");

        Assert.Equal((value, value), (built.GetAttribute("title"), built.TextContent));
    });

    [Fact]
    public void No_values_spell_a_forbidden_scheme()
    {
        var piece = Generated.Soup(3, "java", "script", "JavaScript", "javascript:", ":", " ", "\t", "\n", "\u0001", "&", "#58;", "colon;", "http", "/", "f()");
        Gen.Select(piece, piece, piece, Gen.OneOf("§§§", "§:§§", "j§§§", "§§&#58;§", "§ §§", "§&§§", "§&Tab;§§"), Gen.OneOf("'", "")).Check(5_000, sample =>
        {
            var html = Page.Html($"<a href={sample.Item5}{sample.Item4}{sample.Item5}>", sample.Item1, sample.Item2, sample.Item3);
            var url = new Url(new Url("http://localhost/"), Parse(html, "a").GetAttribute("href")!);

            // With no code after it, the scheme is a link that does nothing.
            Assert.Matches("^(http:|about:|javascript:$)", url.Href);
        });
    }

    [Fact]
    public void Xml_reads_back_equal() => Generated.Value.Select(value => value.Replace('\f', ' ').Replace('\v', ' ')).Check(1_000, value =>
    {
        var xml = new Page { Type = "application/xml" }.Render("<a b='§'><!--§--><c>§</c><d><![CDATA[§]]></d></a>", value);
        var root = XElement.Parse(xml, LoadOptions.PreserveWhitespace);

        Assert.Equal([value, value, value], [root.Attribute("b")!.Value, .. root.Elements().Select(element => element.Value)]);
    });

    [Fact]
    public void Csv_reads_back_equal() => Generated.Value.Check(1_000, value =>
    {
        var csv = new Page { Type = "text/csv" }.Render("a,§,\"§\",b § §,c\r\n", value);
        using var parser = CsvReader.FromText(csv, new() { HasHeader = false });
        var cell = parser.Read() && parser.GetString(1) == "'" + value ? "'" + value : value;

        Assert.Equal(["a", cell, cell, $"b {value} {value}", "c"], Enumerable.Range(0, 5).Select(parser.GetString));
        Assert.DoesNotMatch(@"^ *([=+@\t\r]|-.*[(!])", cell);
    });

    private static string Quote(string text) =>
        text.Replace("&", "&amp;").Replace("\"", "&quot;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("&amp;§", "&§");

    private static IElement Parse(string html, string name) => new HtmlParser().ParseDocument("<body>" + html).QuerySelector(name)!;

    private static string Shape(string html) => string.Join(' ', Parse(html, "body").Descendants().Select(node =>
        node is IElement element ? $"{element.LocalName}[{string.Join(',', element.Attributes.Select(attribute => attribute.Name))}]" : node is IComment ? "comment" : null)
        .OfType<string>());

    private static string Run(string code)
    {
        List<string> got = [];
        using var engine = new Engine();
        engine.SetValue("got", got.Add).Execute(code);
        return Assert.Single(got);
    }

    private sealed record Part(string Template, Func<string, string> Read)
    {
        public Part In(string template, Func<string, string> unwrap) => new(template, html => Read(unwrap(html)));

        public override string ToString() => Template;
    }
}
