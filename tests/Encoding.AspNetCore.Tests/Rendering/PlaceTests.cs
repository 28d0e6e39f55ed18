using System.Text.Json;

namespace FieldEncoding.AspNetCore.Tests;

public sealed class PlaceTests(IntactSite fixture) : IClassFixture<IntactSite>
{
    private readonly TestSite _site = fixture.Site;

    public static TheoryData<int> Values => [.. Enumerable.Range(0, Browser.Values.Length)];

    [Theory]
    [MemberData(nameof(Values))]
    public async Task A_value_is_read_back_from_every_place_and_never_runs(int index)
    {
        await using var browser = await Browser.OpenAsync();
        await browser.GoAsync(_site, Site.ViewUrl("Places/All", Browser.Values[index]));

        // A javascript: URL runs in a later task than its click.
        await browser.Page.WaitForFunctionAsync("'scriptUrl' in got || !window.intact");
        await browser.AssertIntactAsync(Browser.Values[index], places: 54);
        Assert.Equal("[0,true]", (await browser.ReadAsync("[ran, intact]")).GetRawText());
    }

    [Theory]
    [InlineData("https://example.org/a?b=1&c=%25#d", true)]
    [InlineData("../a/b?c=d", true)]
    [InlineData("//example.org/a", true)]
    [InlineData("mailto:a@example.org", true)]
    [InlineData("TEL:+1-555-0100", true)]
    [InlineData("javascript:run()", false)]
    [InlineData(" \u0001JaVa\tScr\nipt:run()", false)]
    [InlineData("vbscript:run()", false)]
    [InlineData("data:text/html,<script>run()</script>", false)]
    public async Task A_whole_url_passes_or_is_blocked_by_its_scheme(string url, bool passes)
    {
        await using var browser = await Browser.OpenAsync();
        await browser.GoAsync(_site, Site.ViewUrl("Places/Urls", url));
        var read = (await browser.ReadAsync("[...document.querySelectorAll('.url')].map(e => e.getAttribute(e.dataset.at))")).Deserialize<string[]>()!;

        // A URL parser drops leading spaces and controls.
        Assert.Equal(Enumerable.Repeat(passes ? url : "about:invalid#blocked", 10), read.Select(value => value.TrimStart(' ', '\u0001')));
    }

    [Theory]
    [InlineData("/view/Carried/All", 13)]
    [InlineData("/Carried", 6)]
    [InlineData("/view/Carried/Tags", 5)]
    [InlineData("/view/Carried/StockLayout", 1)]
    [InlineData("/view/Stock/CallsCovered", 1)]
    [InlineData("/view/Channels/AsScript", 5)]
    public async Task The_place_is_carried_through_every_way_of_composing_a_page(string path, int places)
    {
        await using var browser = await Browser.OpenAsync();
        foreach (var value in new[] { "O'Neil \"Q\" & <b>\\ ${x} `\n</script>é", "run()" })
        {
            // A new site for each value, so that <cache> holds none yet. The second visit reads what it then holds.
            await using var site = await Site.StartAsync("ScriptStrings=Intact");
            for (var visit = 0; visit < 2; visit++)
            {
                await browser.GoAsync(site, $"{path}?x={Uri.EscapeDataString(value)}");
                await browser.AssertIntactAsync(value, places);
            }
        }
    }

    [Fact]
    public async Task A_body_that_a_helper_takes_as_a_string_is_as_safe_as_stock()
    {
        await using var browser = await Browser.OpenAsync();
        await browser.GoAsync(_site, Site.ViewUrl("Carried/Blind", "\ngot.line = 1\u2028got.line = 2"));
        await browser.AssertIntactAsync("end", places: 1);
    }

    [Fact]
    public async Task Numbers_objects_and_localized_strings_reach_a_script_as_what_they_are()
    {
        await using var browser = await Browser.OpenAsync();
        await browser.GoAsync(_site, Site.ViewUrl("Places/Asked", "<i>&", "&culture=de-DE"));
        var expected = """
            { "n": 1.5, "d": 1.5, "text": "1,5", "flag": false, "flagText": "True", "nothing": null,
              "html": "L'été <i>&", "plain": "L'été", "object": { "name": "<i>&" } }
            """;
        var got = await browser.ReadAsync();
        Assert.True(JsonElement.DeepEquals(JsonDocument.Parse(expected).RootElement, got), got.GetRawText());
        Assert.Equal("<i>&", await browser.Page.TextContentAsync("p > b"));
    }

    [Fact]
    public async Task Controls_that_have_no_reference_survive_being_taken_as_a_string()
    {
        await using var site = await Site.StartAsync();
        foreach (var view in new[] { "Carried/_Cached", "Stock/Text" })
        {
            Assert.Equal("\u0080\u0085", (await site.GetDocumentAsync(Site.ViewUrl(view, "\u0080\u0085"))).Body!.TextContent);
        }
    }

    [Fact]
    public async Task An_SVG_picture_shows_and_runs_nothing()
    {
        var svg = "<svg xmlns='http://www.w3.org/2000/svg' width='7' height='7' onload='top.got = 1'/>"u8.ToArray();
        await using var browser = await Browser.OpenAsync();
        await browser.GoAsync(_site, Site.ViewUrl("Places/Picture", "data:image/svg+xml;base64," + Convert.ToBase64String(svg)));

        Assert.Equal("[7,null]", (await browser.ReadAsync("[document.images[0].naturalWidth, window.got]")).GetRawText());
    }

    [Theory]
    [InlineData("'+6*7+'")]
    [InlineData("O'Neil \"Q\" \\ <b>")]
    public async Task Vue_reads_a_value_in_a_long_directive_as_it_does_in_a_short_one(string value)
    {
        await using var browser = await Browser.OpenAsync();
        await browser.GoAsync(_site, Site.ViewUrl("Places/Vue", value));

        await browser.AssertIntactAsync(value, places: 7);
    }

    [Fact]
    public async Task Text_is_written_without_needless_references() =>
        Assert.Equal("день 𐌰 a+b", await _site.ViewAsync("Rules/Value", "день 𐌰 a+b"));
}
