using System.Net;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc;

namespace FieldEncoding.AspNetCore.Tests;

public sealed class RichTextTests(DefaultSite fixture) : IClassFixture<DefaultSite>
{
    private static readonly string TooDeep = string.Concat(Enumerable.Repeat("<b>Book<b> by someone<br>", 130));

    [Fact]
    public async Task Text_past_a_limit_is_plain_text_in_a_view_unless_the_caller_catches_the_refusal()
    {
        await using var site = await Site.StartAsync();
        var page = await site.GetDocumentAsync(Site.ViewUrl("RichText/Shown", TooDeep));

        Assert.Equal([.. Enumerable.Repeat(TooDeep, 5), "refused", "refused", "refused"], page.QuerySelectorAll("p").Select(paragraph => paragraph.TextContent));
        Assert.Empty(page.QuerySelectorAll("b"));
        var finding = Assert.Single(site.Findings());
        Assert.All(["/Views/RichText/Shown.cshtml", "MaxDepth", "[RichText]"], part => Assert.Contains(part, finding));
    }

    [Fact]
    public async Task A_large_picture_keeps_its_shape()
    {
        await using var browser = await Browser.OpenAsync();
        await browser.Page.RouteAsync("**/a.svg", route => route.FulfillAsync(
            new() { ContentType = "image/svg+xml", Body = "<svg xmlns='http://www.w3.org/2000/svg' width='1200' height='600'/>" }));
        await browser.GoAsync(fixture.Site, Site.ViewUrl("RichText/Page", "<img src=/a.svg width=1200 height=600>"));

        Assert.Equal("[376,188]", (await browser.ReadAsync("[document.images[0].width, document.images[0].height]")).GetRawText());
    }

    [Theory]
    [InlineData("save", HttpStatusCode.InternalServerError)]
    [InlineData("validate", HttpStatusCode.BadRequest)]
    public async Task On_the_way_in_it_is_refused(string action, HttpStatusCode status)
    {
        using var refused = await fixture.Site.Client.GetAsync($"/rich-text/{action}?text={Uri.EscapeDataString(TooDeep)}");

        Assert.Equal(status, refused.StatusCode);
        Assert.Equal("<b>a</b>", await fixture.Site.GetAsync($"/rich-text/{action}?text=%3Cb%3Ea"));
    }

    [Theory]
    [InlineData("<a href=/x style='display:block;height:1500px;width:3000px;margin:-400px 0 0 -600px'>x</a>")]
    [InlineData("<a href=/x style='display:block;height:100px;transform:scale(40) translate(0, -2px)'>x</a>")]
    [InlineData("<a href=/x style='padding:900px'>x</a>")]
    [InlineData("<a href=/x style='border:900px solid red'>x</a>")]
    [InlineData("<div style='padding:150px'><a href=/x style='padding:inherit'>x</a></div>")]
    [InlineData("<div style='display:inline;padding:200px'><a href=/x style='padding:inherit'>x</a></div>")]
    [InlineData("<a href=/x style='font-size:900px;line-height:0'>x</a>")]
    [InlineData("<a href=/x style='font-size:500%'><b style='font-size:500%'><i style='font-size:500%'>x</i></b></a>")]
    [InlineData("<a href=/x style='font:90px/1px serif'>x</a>")]
    [InlineData("<p style='height:0;margin:0'><a href=/x style='display:block;height:900px'>x</a></p>")]
    [InlineData("<p style='text-indent:-300px'><a href=/x>xxxxxxxxxxxxxxxxxxxxxxxxxxxxxx</a></p>")]
    [InlineData("<div style='display:grid;grid-template-rows:0;align-items:end'><a href=/x style='height:900px'>x</a></div>")]
    [InlineData("<div dir=rtl><a href=/x style='display:block;min-width:3000px;height:90px'>x</a></div>")]
    [InlineData("<a href=/x style='font-family:\"a;position:fixed;top:0;left:0;width:100%;height:100%;b\"'>x</a>")]
    [InlineData("<div dir=rtl style='margin-right:200px'><p style='margin-right:200px'><a href=/x style='display:block;width:200px;height:900px'>x</a>")]
    [InlineData("<div dir=rtl style='width:20px'><a href=/x style='display:block;width:300px;height:900px'>x</a></div>")]
    [InlineData("<p style='display:flex;justify-content:center'><img width=300 src=/a><img width=300 src=/a><img width=300 src=/a></p>")]
    [InlineData("<a href=/x><img width=3000 height=300 src=/none.gif alt=x></a>")]
    [InlineData("<table width=3000 height=300><tr><td><a href=/x style='display:block;height:300px'>x</a></table>")]
    public async Task It_covers_nothing_around_it(string html)
    {
        await using var browser = await Browser.OpenAsync();
        await browser.GoAsync(fixture.Site, Site.ViewUrl("RichText/Page", html));
        var overhang = await browser.ReadAsync("""
            (box => Math.max(...[...document.querySelectorAll('article *')].map(e => e.getBoundingClientRect())
                .flatMap(r => [box.top - r.top, box.left - r.left, r.right - box.right, r.bottom - box.bottom])))(document.querySelector('article').getBoundingClientRect())
            """);

        Assert.InRange(overhang.GetDouble(), double.MinValue, 0);
    }
}

[Route("rich-text")]
public sealed class RichTextController : Controller
{
    public static IHtmlContent Clean(string html) => html.EncodeAsSanitize();

    public static async Task<IHtmlContent> CleanAsync(string html) => Clean(await Task.FromResult(html));

    public static IHtmlContent CleanOrRefuse(string html)
    {
        try
        {
            return Clean(html);
        }
        catch (FormatException)
        {
            return new HtmlString("refused");
        }
    }

    [HttpGet("save")]
    public string Save(string text) => text.EncodeAsSanitize().ToString();

    [HttpGet("validate")]
    public IActionResult Validate([RichText] string text) => ModelState.IsValid ? Content(Save(text)) : BadRequest();
}
