using Microsoft.EntityFrameworkCore;
using Microsoft.Playwright;
using Testing;

namespace Library.Tests;

/// <summary>What a person does with the sample, in Chromium.</summary>
public class CatalogTests(SharedLibrary library)
{
    private const string TagName = "Q&A <b>";
    private const string AuthorName = "Anonymous \"O'Test\" 無名";
    private const string Title = "</title><script>alert(1)</script> 100% día";

    [Theory]
    [InlineData(Provider.Sqlite)]
    [InlineData(Provider.Postgres)]
    public async Task A_tag_an_author_and_a_book_are_created_linked_edited_and_deleted(Provider provider)
    {
        await using var database = new TestDatabase(provider);
        await using var site = new LibrarySite(database);
        var page = await Chromium.NewPageAsync();
        var problems = new List<string>();
        page.PageError += (_, error) => problems.Add(error);
        page.Dialog += async (_, dialog) =>
        {
            problems.Add(dialog.Message);
            await dialog.DismissAsync();
        };
        var before = await CountAsync(site);

        await CreateAsync(site, page);
        await EditAsync(site, page);
        await DeleteAsync(site, page);

        Assert.Equal(before, await CountAsync(site));
        Assert.Empty(problems);
        await page.CloseAsync();
    }

    [Theory]
    [InlineData(Provider.Sqlite)]
    [InlineData(Provider.Postgres)]
    public async Task An_ISBN_or_a_tag_is_the_same_however_it_is_spelled(Provider provider)
    {
        await using var database = new TestDatabase(provider);
        await using var site = new LibrarySite(database);
        async Task<WebPage> PostAsync(string url, string name, string value) => await (await site.Visitor.OpenFormAsync(url)).Set(name, value).SubmitAsync();

        (await PostAsync("/Book/Edit/1", "Isbn", " 0-00-000006-x ")).ExpectSaved();
        (await PostAsync("/Tag/Create", "Name", " Été  chaud ")).ExpectSaved();

        Assert.Contains("Another Book already has this ISBN.", (await PostAsync("/Book/Edit/2", "Isbn", "00000-0006X")).ErrorOf("Isbn"));
        foreach (var name in new[] { "Romance ", "romance", "été chaud" })
        {
            Assert.Equal("Another Tag already has this Name.", (await PostAsync("/Tag/Create", "Name", name)).ErrorOf("Name"));
        }
    }

    [Fact]
    public async Task Cards_can_be_sorted_and_stay_cards()
    {
        var sorted = await library.Site.Visitor.GetAsync((await library.Site.Visitor.GetAsync("/Book?view=cards&q=austen")).LinkTo("Title"));

        Assert.Equal(sorted.Texts(".tiles h2").OrderDescending(), sorted.Texts(".tiles h2"));
        Assert.Equal(20, (await library.Site.Visitor.GetAsync(sorted.LinkTo("Show all"))).Texts(".tiles h2").Length);
    }

    [Fact]
    public async Task A_post_is_written_read_edited_and_deleted()
    {
        await using var database = new TestDatabase(Provider.Sqlite);
        await using var site = new LibrarySite(database);
        var page = await Chromium.NewPageAsync();

        await page.GotoAsync(site.Url("/blog"));
        await page.FollowAsync("Write a post");
        await page.GetByLabel("Title").FillAsync("Draft");
        await page.GetByLabel("Body").FillAsync("<p>One</p>");
        await page.PressAsync("Create");
        await page.FollowAsync("Edit");
        await page.GetByLabel("Title").FillAsync(Title);
        await page.GetByLabel("Body").FillAsync("<p><em>Two</em><img alt=\"\" src=\"/missing\" onerror=\"document.title = 'ran'\"></p>");
        await page.PressAsync("Save");
        var shown = page.Url;

        await page.FollowAsync("Read this post on the blog");
        Assert.Equal(($"{Title} · Library", "Two"), (await page.TitleAsync(), await page.Locator(".blog-body em").InnerTextAsync()));
        var read = page.Url;

        await page.GotoAsync(shown);
        await RemoveAsync(page);
        Assert.Equal(404, (await page.GotoAsync(read))!.Status);
        await page.CloseAsync();
    }

    private static async Task CreateAsync(LibrarySite site, IPage page)
    {
        await page.GotoAsync(site.Url("/Tag/Create"));
        await page.GetByLabel("Name").FillAsync("Romance");
        await page.PressAsync("Create");
        Assert.Equal("Another Tag already has this Name.", await page.Locator(".fields-summary a").InnerTextAsync());
        await page.GetByLabel("Name").FillAsync(TagName);
        await page.PressAsync("Create");

        await page.GotoAsync(site.Url("/Author/Create"));
        await page.GetByLabel("Name").FillAsync(AuthorName);
        await page.GetByLabel("Email").FillAsync("test@example.org");
        await page.GetByLabel("Biography").FillAsync("\nTwo\nlines");
        await page.GetByLabel("Phone").FillAsync("+1 202 555 0100");
        await page.GetByLabel("Mailing Address").FillAsync("1 Placeholder Street");
        await page.PressAsync("Create");

        await page.FollowAsync("Add Book");
        await page.GetByLabel("Title").FillAsync(Title);
        await page.GetByLabel("Genre").SelectOptionAsync("Poetry");
        await page.GetByLabel("Price").FillAsync("12.34");
        await page.GetByLabel("Acquired").FillAsync("2024-02-29");
        await page.GetByLabel("Description").FillAsync("Seven!!");
        await page.GetByLabel(TagName).CheckAsync();
        await page.GetByLabel("Romance").CheckAsync();
        await page.GetByLabel("ISBN").FillAsync("123");
        Assert.True(await page.GetByLabel("ISBN").EvaluateAsync<bool>("(input) => input.validity.patternMismatch"));
        Assert.Equal("7", await page.Locator("[data-counter-for]").InnerTextAsync());
        await page.GetByLabel("ISBN").FillAsync("978-0-00-000000-2");
        await page.PressAsync("Create");

        Assert.Equal(AuthorName, await page.Locator("h1").InnerTextAsync());
        await page.FollowAsync(Title);
        Assert.Equal(Title, await page.Locator("h1").InnerTextAsync());
        var book = await StoredBookAsync(site);
        Assert.Equal((AuthorName, "\nTwo\nlines", "+1 202 555 0100"), (book.Author.Name, book.Author.Bio, book.Author.ContactInfo?.Phone));
        Assert.Equal(("Poetry", 12.34m, true, new DateOnly(2024, 2, 29)), (book.Genre, book.Price, book.InStock, book.Acquired));
        Assert.Equal([TagName, "Romance"], book.Tags.Select(tag => tag.Name));
    }

    private static async Task EditAsync(LibrarySite site, IPage page)
    {
        var shown = page.Url;
        await page.FollowAsync(AuthorName);
        await page.FollowAsync("Edit");
        await page.GetByLabel("Phone").ClearAsync();
        await page.GetByLabel("Mailing Address").ClearAsync();
        await page.PressAsync("Save");
        Assert.Null((await StoredBookAsync(site)).Author.ContactInfo);

        await page.FollowAsync("Delete");
        Assert.Contains("still used by: Books (1)", await page.GetByRole(AriaRole.Alert).InnerTextAsync());

        await page.GotoAsync(shown);
        await page.FollowAsync(TagName);
        await page.FollowAsync("Edit");
        await page.GetByLabel("Name").FillAsync("Renamed");
        await page.PressAsync("Save");

        await page.FollowAsync(Title);
        await page.FollowAsync("Edit");
        await page.GetByRole(AriaRole.Combobox, new() { Name = "Author" }).FillAsync("emily bronte");
        await page.GetByRole(AriaRole.Option, new() { Name = "Emily Brontë" }).ClickAsync();
        await page.GetByLabel("Romance").UncheckAsync();
        await page.GetByLabel("Fantasy").CheckAsync();
        await page.GetByLabel("In Stock").UncheckAsync();
        await page.PressAsync("Save");

        var book = await StoredBookAsync(site);
        Assert.Equal(("Emily Brontë", false, "9780000000002"), (book.Author.Name, book.InStock, book.Isbn));
        Assert.Equal(["Fantasy", "Renamed"], book.Tags.Select(tag => tag.Name));
    }

    private static async Task DeleteAsync(LibrarySite site, IPage page)
    {
        var shown = page.Url;
        await page.FollowAsync("Renamed");
        await RemoveAsync(page);
        Assert.Equal("Fantasy", Assert.Single((await StoredBookAsync(site)).Tags).Name);

        await page.GotoAsync(shown);
        await RemoveAsync(page);

        await page.GotoAsync(site.Url("/Author"));
        await page.GetByRole(AriaRole.Searchbox).FillAsync("o'test");
        await page.PressAsync("Search");
        await page.FollowAsync(AuthorName);
        await RemoveAsync(page);
        Assert.Equal($"Deleted “{AuthorName}”.", await page.GetByRole(AriaRole.Status).InnerTextAsync());
    }

    private static async Task RemoveAsync(IPage page)
    {
        await page.FollowAsync("Delete");
        await page.PressAsync("Delete");
    }

    private static Task<Catalog.Book> StoredBookAsync(LibrarySite site) =>
        site.QueryAsync(db => db.Books.Include(book => book.Author).Include(book => book.Tags.OrderBy(tag => tag.Name)).SingleAsync(book => book.Title == Title));

    private static Task<(int, int, int)> CountAsync(LibrarySite site) =>
        site.QueryAsync(async db => (await db.Books.CountAsync(), await db.Authors.CountAsync(), await db.Tags.CountAsync()));
}
