using System.Text.Json;
using System.Xml.Linq;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.VisualBasic.FileIO;

namespace FieldEncoding.AspNetCore.Tests;

public sealed class ContentTypeTests(IntactSite fixture) : IClassFixture<IntactSite>
{
    private const string Value = "a & <b>, \"c\" 'd' \\\r\né";

    private readonly TestSite _site = fixture.Site;

    [Fact]
    public async Task Plain_text_is_unchanged() => Assert.Equal(Value, await _site.ViewAsync("Types/Value", Value, "&type=text/plain"));

    [Fact]
    public async Task A_view_that_declares_its_type_is_sent_as_that_with_its_layout()
    {
        using var response = await _site.Client.GetAsync(Site.ViewUrl("Types/Plain", Value));
        Assert.Equal("text/plain; charset=utf-8", response.Content.Headers.ContentType!.ToString());
        Assert.Equal($"[{Value}|{Value}]", await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task A_plain_text_partial_in_an_html_page_is_escaped_as_html() =>
        Assert.Equal("<p>[&lt;|&lt;]</p>", await _site.ViewAsync("Types/Includes", "<"));

    [Fact]
    public async Task Json_parses()
    {
        var read = JsonSerializer.Deserialize<Dictionary<string, string>>(await _site.ViewAsync("Types/Json", Value, "&type=application/json"))!;
        Assert.Equal([Value, Value], read.Values);
    }

    [Fact]
    public async Task JavaScript_runs()
    {
        await using var browser = await Browser.OpenAsync();
        await browser.GoAsync(_site, Site.ViewUrl("Types/Value"));
        await browser.Page.AddScriptTagAsync(new() { Url = Site.ViewUrl("Types/Script", Value, "&type=text/javascript;charset=utf-8") });
        await browser.AssertIntactAsync(Value, places: 2);
    }

    [Fact]
    public async Task A_style_sheet_keeps_a_value_in_its_declaration()
    {
        await using var browser = await Browser.OpenAsync();
        await browser.GoAsync(_site, Site.ViewUrl("Types/Value"));
        await browser.Page.AddStyleTagAsync(new() { Url = Site.ViewUrl("Types/Style", "red } body { color: blue", "&type=text/css") });
        Assert.Equal("[1,\"rgb(1, 2, 3)\"]", (await browser.ReadAsync("[document.styleSheets[0].cssRules.length, getComputedStyle(document.body).color]")).GetRawText());
    }

    [Fact]
    public async Task Xml_parses_when_the_view_sets_the_type_as_it_runs()
    {
        var feed = XElement.Parse(await _site.ViewAsync("Types/Xml", Value));
        Assert.Equal([Value, Value], [feed.Attribute("a")!.Value, feed.Value]);
    }

    [Theory]
    [InlineData(Value, Value)]
    [InlineData("=1+1", "'=1+1")]
    public async Task A_csv_cell_stays_one_cell_and_is_no_formula(string value, string expected)
    {
        using var parser = new TextFieldParser(new StringReader(await _site.ViewAsync("Types/Csv", value))) { Delimiters = [","] };
        Assert.Equal([expected, expected, "end"], parser.ReadFields()!);
    }

    [Theory]
    [InlineData("Types/Value", "&lt;")]
    [InlineData("Types/Plain", "[<|<]")]
    [InlineData("Channels/Named", "&lt;|3c|%3C")]
    public async Task A_view_rendered_outside_a_request_starts_in_html_unless_it_declares_otherwise(string view, string expected)
    {
        using var scope = _site.App.Services.CreateScope();
        var context = new DefaultHttpContext { RequestServices = scope.ServiceProvider };
        context.Response.ContentType = "text/plain";
        Assert.Equal("[<|<]", await ViewController.RenderAsync(context, "Types/Plain", "<"));
        Assert.Equal(expected, await ViewController.RenderAsync(context, view, "<"));
    }

    [Fact]
    public async Task A_view_rendered_to_a_string_inside_a_script_starts_in_html()
    {
        await using var browser = await Browser.OpenAsync();
        await browser.GoAsync(_site, Site.ViewUrl("Types/Mail", "<"));
        await browser.AssertIntactAsync("&lt;", places: 1);
    }

    [Theory]
    [InlineData("iso-8859-1")]
    [InlineData("us-ascii")]
    public async Task A_character_that_the_charset_lacks_still_arrives(string charset)
    {
        const string Text = "é день 😀";
        await using var browser = await Browser.OpenAsync();
        await browser.GoAsync(_site, Site.ViewUrl("Rendering/Charset", Text, $"&type=text/html;charset={charset}"));
        await browser.Page.EvaluateAsync("got.text = document.querySelector('p').textContent; got.helper = document.querySelector('input').value");
        await browser.AssertIntactAsync(Text, places: 3);
    }
}
