using System.Net;
using System.Text.Encodings.Web;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using CsCheck;
using Jint;

namespace FieldEncoding.Tests.Places;

/// <summary>The same views and values go through stock Razor's encoder and through ours. Jint runs the scripts, and AngleSharp reads what they make.</summary>
public sealed class DifferentialTests
{
    private static readonly Prepared<Acornima.Ast.Script> Stubs = Engine.PrepareScript("""
        var made = '', f = () => {}, toast = x => made += x, $ = () => ({ append: toast, prepend: toast, html: toast });
        var t = { get innerHTML() { return '' }, set innerHTML(x) { toast(x) }, insertAdjacentHTML: (_, x) => toast(x) };
        """);

    private static readonly Gen<PassingView> Views = PassingView.Any(PassingView.Sinks);

    [Theory]
    [InlineData(ScriptStrings.Guarded)]
    [InlineData(ScriptStrings.Html)]
    public void What_stock_keeps_inert_stays_inert(ScriptStrings setting) => Views.Check(6_000, view => Assert.Empty(Extras(view, setting)));

    [Fact]
    public void The_comparison_finds_what_Intact_lets_through()
    {
        var (single, paired) = (0, 0);
        Views.Check(1_000, view => _ = Extras(view, ScriptStrings.Intact).Count == 0 ? 0 : view.UsesBoth ? paired++ : single++);

        Assert.All([single, paired], count => Assert.InRange(count, 20, 1_000));
    }

    [Fact]
    public void What_stock_delivers_intact_stays_intact()
    {
        var intact = 0;
        Views.Check(4_000, view =>
        {
            // The one exception is an attribute's name with its equals sign, which could follow another value's quote.
            var namesAttribute = Regex.IsMatch(view.First, @"(^|[ /])(on\w+|href|\w?rc(doc)?|\w?tyle|\w?ction|\w?ackground) *=", RegexOptions.IgnoreCase);
            if (Run(Stock(view), "a") == view.First && !namesAttribute)
            {
                Assert.Equal(view.First, Run(Ours(view, ScriptStrings.Guarded), "a"));
                intact++;
            }
        });
        Assert.InRange(intact, 200, int.MaxValue);
    }

    [Theory]
    [InlineData(ScriptStrings.Guarded)]
    [InlineData(ScriptStrings.Html)]
    public void A_function_that_undoes_Razor_s_escaping_gives_the_value(ScriptStrings setting) => Views.Check(3_000, view =>
    {
        var got = Run(Ours(view, setting), "a")!;

        Assert.Equal(view.First, Parse(got).TextContent);
        Assert.Equal(view.First, WebUtility.HtmlDecode(got));
    });

    private static List<string> Extras(PassingView view, ScriptStrings setting)
    {
        // A backslash or a backtick can keep stock's script from running. Its page with plain words is then the measure.
        var stock = Run(Stock(view), "made") ?? Run(Stock(view with { First = "a", Second = "b" }), "made");
        return view.Extras(Elements(Run(Ours(view, setting), "made")!), Elements(stock!));
    }

    private static string Stock(PassingView view) =>
        string.Concat(view.Script.Split('§').Zip([view.First, view.Second, ""], (markup, value) => markup + HtmlEncoder.Default.Encode(value)));

    private static string Ours(PassingView view, ScriptStrings setting) =>
        Parse(new Page { ScriptStrings = setting }.Render($"<script>{view.Script}</script>", view.First, view.Second)).FirstElementChild!.TextContent;

    private static string? Run(string script, string result)
    {
        using var engine = new Engine();
        return Record.Exception(() => engine.Execute(Stubs).Execute(script)) is null ? engine.Evaluate(result).ToString() : null;
    }

    private static IElement Parse(string html) => new HtmlParser().ParseDocument("<body>" + html).Body!;

    private static IEnumerable<string[]> Elements(string html) => Parse(html).QuerySelectorAll("*").Select(element =>
        element.Attributes.Where(attribute => attribute.Value.Length > 0).Select(attribute => attribute.Name).Prepend(element.LocalName).ToArray());
}
