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
    }

    private static Task<int> AddAsync(LibrarySite site, Post post) => site.QueryAsync(async db =>
    {
        db.Add(post);
        await db.SaveChangesAsync();
        return post.Id;
    });
}
