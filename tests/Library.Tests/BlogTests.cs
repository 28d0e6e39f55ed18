using System.Net;
using Blog;

namespace Library.Tests;

public class BlogTests(SharedLibrary library)
{
    [Fact]
    public async Task The_plugins_pages_are_the_same_when_the_app_turns_encoding_off()
    {
        await using var database = new TestDatabase(Provider.Sqlite);
        await using var site = new LibrarySite(database, ("FieldEncoding:Codecs:Expression", "none"));

        // The setting is in force: one of the app's own views now lets markup through.
        Assert.NotEmpty((await site.Visitor.GetAsync("/Places?value=%3Cmark%3E")).Texts("[data-place=Text] mark"));
        foreach (var path in new[] { "/blog", "/blog/1", "/blog/2" })
        {
            var (page, usual) = ((await site.Visitor.GetAsync(path)).Expect(HttpStatusCode.OK), await library.Site.Visitor.GetAsync(path));

            Assert.Equal(usual.Document.QuerySelector("main")!.InnerHtml, page.Document.QuerySelector("main")!.InnerHtml);
            Assert.Empty(page.Document.Scripts);
        }

        var id = await AddAsync(site, new() { Title = "</title><b>x</b>", Body = "y" });
        var read = await site.Visitor.GetAsync($"/blog/{id}");
        Assert.Equal(("</title><b>x</b> · Library", "</title><b>x</b>"), (read.Document.Title, read.Texts("h1")[0]));
    }

    [Fact]
    public async Task Rich_text_keeps_its_markup_and_loses_its_code()
    {
        var page = await library.Site.Visitor.GetAsync("/blog");

        Assert.Contains("Rich text, minus the <script>", page.Texts("h2"));
        Assert.Equal(["Emphasis"], page.Texts(".blog-body strong"));
        Assert.Equal(["links"], page.Texts(".blog-body a[href]"));
        Assert.Empty(page.Document.QuerySelectorAll("script, [onclick]"));
    }

    [Fact]
    public async Task The_plugins_codec_makes_the_slugs() =>
        Assert.EndsWith("/q-a-what-s-a-plugin", (await library.Site.Visitor.GetAsync("/blog")).LinkTo("Q&A: what's a plugin?"));

    [Fact]
    public async Task The_apps_template_replaces_one_of_the_plugins_and_a_future_post_is_hidden()
    {
        await using var database = new TestDatabase(Provider.Sqlite);
        await using var site = new LibrarySite(database);
        var past = await AddAsync(site, new() { Title = "Past", Body = "x", Published = new(2024, 2, 29) });
        var future = await AddAsync(site, new() { Title = "Future", Body = "x", Published = new(2999, 1, 1) });

        Assert.Equal(["Thursday, 29 February 2024"], (await site.Visitor.GetAsync($"/blog/{past}")).Texts("time"));
        Assert.NotNull((await site.Visitor.GetAsync($"/Admin/Post/Edit/{past}")).Document.QuerySelector("textarea[name=Body][rows='14']"));
        (await site.Visitor.GetAsync($"/blog/{future}")).Expect(HttpStatusCode.NotFound);
        Assert.StartsWith("This post is scheduled.", (await site.Visitor.GetAsync($"/Admin/Post/Show/{future}")).Texts(".post-status")[0]);
    }

    [Fact]
    public async Task East_of_UTC_today_is_the_servers_today()
    {
        await using var database = new TestDatabase(Provider.Sqlite);
        await using var site = new LibrarySite(database);
        var id = await AddAsync(site, new() { Title = "Morning", Body = "x", Published = new(2999, 1, 2) });

        Assert.NotNull(await site.QueryAsync(db => new PostService(db, new AucklandMorning()).FindAsync(id, default)));
    }

    [Fact]
    public async Task Every_post_can_be_reached_and_stays_in_its_card_and_plain_text_keeps_its_lines()
    {
        await using var database = new TestDatabase(Provider.Sqlite);
        await using var site = new LibrarySite(database);
        for (var day = 1; day <= 20; day++)
        {
            await AddAsync(site, new() { Title = $"Day {day}", Body = "one < two\nthree", Published = new(2020, 1, day) });
        }

        var wide = await AddAsync(site, new() { Title = "Wide", Body = $"<pre>{new string('x', 400)}</pre><img alt=\"\" src=\"/icon.svg\" width=\"3000\">", Published = new(2019, 1, 1) });
        var page = await Testing.Chromium.NewPageAsync();

        await page.GotoAsync(site.Url("/blog"));
        await page.FollowAsync("Older posts");
        Assert.Equal(["Day 2", "Day 1", "Wide"], await page.Locator("h2").AllInnerTextsAsync());
        Assert.Equal("one < two\nthree", await page.Locator(".blog-body").First.InnerTextAsync());
        foreach (var path in new[] { "/blog?page=2", $"/Admin/Post/Show/{wide}" })
        {
            await page.GotoAsync(site.Url(path));
            Assert.True(await page.Locator(".blog-body").Last.EvaluateAsync<bool>("(body) => body.scrollWidth <= body.clientWidth && body.clientWidth < 800"), path);
        }

        await page.CloseAsync();
    }

    private static Task<int> AddAsync(LibrarySite site, Post post) => site.QueryAsync(async db =>
    {
        db.Add(post);
        await db.SaveChangesAsync();
        return post.Id;
    });

    private sealed class AucklandMorning : TimeProvider
    {
        public override TimeZoneInfo LocalTimeZone { get; } = TimeZoneInfo.CreateCustomTimeZone("East", TimeSpan.FromHours(13), null, null);

        public override DateTimeOffset GetUtcNow() => new(2999, 1, 1, 20, 0, 0, TimeSpan.Zero);
    }
}
