using System.Net;
using AngleSharp.Html.Parser;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace FieldEncoding.AspNetCore.Tests;

public sealed class RenderingTests(DefaultSite fixture) : IClassFixture<DefaultSite>
{
    private readonly TestSite _site = fixture.Site;

    [Fact]
    public async Task An_error_in_a_view_reaches_the_error_page_before_any_byte_is_sent()
    {
        await using var site = await TestSite.StartAsync(
            typeof(Site).Assembly,
            builder => Site.AddMvc(builder.Services.AddFieldEncoding()),
            app => Site.Map(app.UseExceptionHandler("/view/Rules/Value").UseFieldEncoding(), app));
        using var response = await site.Client.GetAsync(Site.ViewUrl("Rendering/Throws", "<"));
        Assert.Equal(HttpStatusCode.InternalServerError, response.StatusCode);
        Assert.Equal("&lt;", await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task Content_that_the_app_copies_and_keeps_outlives_its_response()
    {
        var first = await _site.ViewAsync("Rendering/Kept", "<kept>");
        await _site.ViewAsync("Rendering/_Link", "other");

        Assert.Equal("<kept>", new HtmlParser().ParseDocument(first).QuerySelector("a")!.TextContent);
        Assert.Equal(first, await _site.ViewAsync("Rendering/Kept", "later"));
    }

    [Fact]
    public async Task A_mail_that_a_component_renders_first_does_not_take_over_the_response()
    {
        using var response = await _site.Client.GetAsync("/mailing-component?x=%3Cb%3E");
        var page = new HtmlParser().ParseDocument(await response.Content.ReadAsStringAsync());

        Assert.Equal("text/html", response.Content.Headers.ContentType!.MediaType);
        Assert.Contains("<b>", page.QuerySelector("a")!.TextContent);
    }

    [Fact]
    public async Task A_line_break_in_a_tag_helper_s_attribute_does_not_end_the_string_that_it_lands_in()
    {
        await using var browser = await Browser.OpenAsync();
        await browser.GoAsync(_site, Site.ViewUrl("Rendering/LinkInScript", "a\nb"));

        Assert.Equal("a\nb", (await browser.ReadAsync("new DOMParser().parseFromString(link, 'text/html').links[0].title")).GetString());
    }

    [Fact]
    public async Task FlushAsync_streams_and_keeps_the_place()
    {
        var gate = new TaskCompletionSource();
        await using var site = await Site.StartAsync(builder => builder.Services.AddSingleton(gate));
        using var response = await site.Client.GetAsync(Site.ViewUrl("Rendering/Flush", "\n"), HttpCompletionOption.ResponseHeadersRead);
        using var body = new StreamReader(await response.Content.ReadAsStreamAsync());
        var first = new char[100];
        var early = new string(first, 0, await body.ReadAsync(first));
        gate.SetResult();

        Assert.StartsWith("<script>var a = \"\\", early);
        Assert.Equal(early["<script>var a = \"".Length..] + "\";</script>", await body.ReadToEndAsync());
    }

    [Theory]
    [InlineData("Rendering/Component", "<em>a</em><script>var a = \"a\";</script>")]
    [InlineData("Rendering/Placeholder", "<script>var a = \"a\"")]
    public async Task Content_that_stock_razor_writes_last_is_written_last_and_followed(string view, string expected) =>
        Assert.Equal(expected, await _site.ViewAsync(view, "a"));

    [Fact]
    public async Task A_base_page_that_overrides_write_is_still_called()
    {
        await using var stock = await Site.StartStockAsync();
        Assert.Equal("<script>var a = \"LOUD\";</script>", await _site.ViewAsync("Rendering/Overriding", "loud"));
        Assert.Equal("<script>var a = LOUD;</script>", await stock.ViewAsync("Rendering/Overriding", "loud"));
    }

    [Fact]
    public async Task A_base_page_that_overrides_write_literal_is_called_once()
    {
        await using var stock = await Site.StartStockAsync();
        Assert.Equal("<a ttittle=\"x\">x</a>", await _site.ViewAsync("Rendering/Marking"));
        Assert.Equal("<a ttittle=\"x\">x</a>", await _site.ViewAsync("Rendering/IndirectMarking"));
        Assert.Equal("<a ttittle=\"x\">x</a>", await stock.ViewAsync("Rendering/Marking"));
    }

    [Fact]
    public async Task A_delegate_leaves_the_attribute_around_it_as_it_was()
    {
        var page = await _site.GetDocumentAsync(Site.ViewUrl("Rendering/Delegates"));

        Assert.Equal("<b class=\"c\">x</b>", page.GetElementById("a")!.GetAttribute("title"));
        Assert.Equal("<a href=\"/\" class=\"c\">x</a> <a href=\"/\" class=\"d\">x</a>", page.GetElementById("b")!.GetAttribute("title"));
        Assert.Equal(2, page.QuerySelectorAll("[lang=end]").Length);
    }

    [Fact]
    public async Task A_delegate_that_a_helper_takes_as_a_string_is_escaped_for_the_code_around_it()
    {
        const string Value = "O'Neil & \\ \nSons";
        await using var browser = await Browser.OpenAsync();
        await browser.GoAsync(_site, Site.ViewUrl("Rendering/Delegates", Value));

        await browser.AssertIntactAsync(Value, places: 8);
    }

    [Fact]
    public async Task A_helper_that_asks_for_its_body_unencoded_gets_it() => Assert.Equal("<length>3</length>", await _site.ViewAsync("Rendering/Length", "<&>"));

    [Fact]
    public async Task Cached_text_is_not_shared_between_policies()
    {
        await using var site = await Site.StartAsync();
        Assert.Equal("six(<)", await site.GetAsync("/rules/action/Carried/_Cached?x=%3C"));
        Assert.Equal("&lt;", await site.ViewAsync("Carried/_Cached", "<"));
    }

    [Fact]
    public async Task Cached_text_passes_the_final_filter_once()
    {
        await using var site = await Site.StartAsync("Codecs:Expression=none", "FilteringCodecForContentType:text/html=html");
        Assert.Equal("&lt;", await site.ViewAsync("Carried/_Cached", "<"));
        Assert.Equal("&lt;", await site.ViewAsync("Carried/_Cached", "other"));
    }

    [Fact]
    public async Task Pooled_buffers_never_show_one_response_in_another()
    {
        await Parallel.ForAsync(0, 300, new ParallelOptions { MaxDegreeOfParallelism = 16 }, async (i, _) =>
        {
            // The view throws after its flush for a value that ends in 7, and a client leaves early for one that ends in 3.
            var value = $"<{new string('v', i % 50)}{i % 100}";
            using var response = await _site.Client.GetAsync(Site.ViewUrl("Rendering/Load", value), HttpCompletionOption.ResponseHeadersRead, CancellationToken.None);
            if (i % 10 is not (3 or 7))
            {
                var page = new HtmlParser().ParseDocument(await response.Content.ReadAsStringAsync(CancellationToken.None));
                Assert.Equal(Enumerable.Repeat(value, 301), page.QuerySelectorAll("p").Select(paragraph => paragraph.TextContent));
                Assert.Equal(Enumerable.Repeat(value, 300), page.Links.Select(link => link.GetAttribute("title")));
            }
        });
    }
}
