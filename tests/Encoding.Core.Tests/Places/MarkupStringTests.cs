using System.Text.Encodings.Web;
using AngleSharp.Html.Parser;
using CsCheck;

namespace FieldEncoding.Tests.Places;

/// <summary>A value in a script's string is intact, unless the script shows that the string is HTML.</summary>
public sealed class MarkupStringTests
{
    private const string Value = "<img src=x> O'Neil &amp;";

    // Whatever is called or assigned to leaves its last argument in "got".
    private const string Stubs = """
        var got, ok = true, no = false, f = x => x, keep = (...all) => got = all.at(-1), document = { write: keep, writeln: keep };
        var e = { html: keep, text: keep, write: keep, insertAdjacentHTML: keep, get innerHTML() { return '' }, set innerHTML(x) { got = x }, set outerHTML(x) { got = x } };
        """;

    [Theory]
    [InlineData("got = '<sl-alert>§</sl-alert>'")]
    [InlineData("got = '<my-big-2 open>§'")]
    [InlineData("got = '</b>§'")]
    [InlineData("got = '<\\/td>' + '§'")]
    [InlineData("got = '<b>' + (ok ? '§' : '') + '</b>'")]
    [InlineData("got = '<b>' + (ok === no ? '' : (no ? '' : '§'))")]
    [InlineData("got = '<b>' + (ok != no && '§' || '')")]
    [InlineData("got = '<b>' + ('§' || '')")]
    [InlineData("got = `<b>${ok ? '§' : ''}`")]
    [InlineData("e.innerHTML = '§'")]
    [InlineData("e.innerHTML='§'\n!ok")]
    [InlineData("e.innerHTML += \"§\"")]
    [InlineData("e.outerHTML /* a */ =\n`§`;")]
    [InlineData("e.innerHTML = 1 >= 2 ? '' : f('') + '§'")]
    [InlineData("e.insertAdjacentHTML(f('beforeend', 1), '§')")]
    [InlineData("e.innerHTML = §")]
    [InlineData("got = `<b>${§}`")]
    [InlineData("e?.html('§')")]
    [InlineData("document.write('§')")]
    [InlineData("this.document.writeln('', '§')")]
    [InlineData("got = '§<br>'")]
    [InlineData("got = `§${f('')}</b>`")]
    [InlineData("got = '§' + f('', 1).trim() +\n'</td>'")]
    public void It_is_text_in_the_HTML(string code)
    {
        var page = new Page();
        var body = new HtmlParser().ParseDocument("<body>" + Run(page.RenderScript(code, Value))).Body!;

        Assert.Equal(Value, body.TextContent);
        Assert.Equal(FindingKind.Replaced, Assert.Single(page.Findings).Kind);
    }

    [Theory]
    [InlineData("got = '§'")]
    [InlineData("got = '<script <\\/script <!-- a < b List<T> i<n-1 <no-reply@a.example> §'")]
    [InlineData("got = '§ <script <\\/script a < b List<T> <bb>'")]
    [InlineData("'<b>' + keep('§')")]
    [InlineData("'<b>' + (no ? '' : keep('§'))")]
    [InlineData("got = '<b>' == '' ? '' : '§'")]
    [InlineData("got = no ? '<b>' : '§'")]
    [InlineData("got = ok ? '§' : '<b>'")]
    [InlineData("got = ['§', '<b>'][0]")]
    [InlineData("got = '§' + f('', '<b>')")]
    [InlineData("got = '§'\n'<b>'.trim()")]
    [InlineData("e.innerHTML = ''; got = '§'")]
    [InlineData("e.innerHTML = ''\ngot = '§'")]
    [InlineData("e.innerHTML = f({ a: '§' }).a")]
    [InlineData("got = e.innerHTML == '' ? '§' : ''")]
    [InlineData("got = e.innerHTML + '§'")]
    [InlineData("var innerHTML = '§'; got = innerHTML")]
    [InlineData("try { e.innerHTML = ''\nthrow '§' } catch (x) { got = x }")]
    [InlineData("e.text('§')")]
    [InlineData("e.write('§')")]
    [InlineData("e.html('', '§')")]
    [InlineData("e.insertAdjacentHTML('§')")]
    public void It_is_intact(string code)
    {
        var page = new Page();

        Assert.Contains(Value, Run(page.RenderScript(code, Value)));
        Assert.Empty(page.Findings);
    }

    [Theory]
    [InlineData("got = '<b>' + (a == '§' ? 'same' : '')")]
    [InlineData("got = '<b>' + ('§' === a ? 'same' : '')")]
    [InlineData("e.innerHTML = '§' != a ? '' : 'same'")]
    [InlineData("e.innerHTML = § == a ? 'same' : ''")]
    [InlineData("e.html(ok && `§`==a ? 'same' : '')")]
    public void What_is_compared_is_intact(string code) => Assert.EndsWith("same", Run(Scripts.Render("var a = '§'; " + code, Value)));

    [Fact]
    public void Several_values_wait_for_one_tag() => Generated.Value.Select(value => $"a{value}<").Check(300, value =>
    {
        var html = Page.Html("<a onclick=\"got = `§${f('§<br>')}§` + '§<br>'\">", value);
        var code = new HtmlParser().ParseDocument(html).QuerySelector("a")!.GetAttribute("onclick")!;

        Assert.Equal(value + value + value + value, new HtmlParser().ParseDocument("<body>" + Run(code)).Body!.TextContent);
    });

    [Theory]
    [InlineData("Hi <b>{0}</b>", "Hi <b>&lt;i&gt;</b> &lt;i&gt;")]
    [InlineData("Hi {0}", "Hi <i> <i>")]
    public void A_localized_string_with_tags_is_HTML(string resource, string expected)
    {
        using var buffer = new DocumentBuffer(Page.After("got = '", "text/javascript"), new(PlaceRules.Default) { ScriptStrings = ScriptStrings.Intact });
        buffer.WriteLocalized(resource.Replace("{0}", HtmlEncoder.Default.Encode("<i>")), default);
        buffer.WriteLiteral(" ");
        buffer.WriteValue("<i>", default);
        buffer.Complete();

        Assert.Equal(expected, Run($"got = '{buffer.Text}'"));
    }

    [Fact]
    public void Report_mode_warns_about_innerHTML()
    {
        var page = new Page { Options = new(PlaceRules.Default, StockEncoder: HtmlEncoder.Default) };
        page.Render("<script>a = '§'; e.innerHTML = '§'", Value);

        Assert.Contains("innerHTML", Assert.Single(page.Findings).Remedy.For(null));
    }

    private static string Run(string code) => Scripts.Run($"{Stubs}\n{code}\n;got");
}
