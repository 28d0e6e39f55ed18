using System.Net;
using Library.Storage;
using Microsoft.EntityFrameworkCore;

namespace Library.Tests;

public class StorageTests
{
    private const string ReleasedRows = """
        INSERT INTO "Authors" ("Id", "Name", "Email", "Bio", "ContactInfo_Phone", "ContactInfo_MailingAddress", "Version")
        VALUES (1, 'Ann', 'ann@example.org', 'x', '+1 202 555 0100', 'Here', 1);
        INSERT INTO "Books" ("Id", "Title", "Isbn", "AuthorId", "Genre", "Price", "InStock", "Description", "DateCreated", "LastUpdated", "Version") VALUES
        (1, 'One', '978-0-00-000000-2', 1, 'Drama', 5, TRUE, 'x', CURRENT_TIMESTAMP, CURRENT_TIMESTAMP, 1),
        (2, 'Two', '97800000000-02', 1, 'Drama', 5, TRUE, 'x', CURRENT_TIMESTAMP, CURRENT_TIMESTAMP, 1),
        (3, 'Three', NULL, 1, 'Drama', 5, TRUE, 'x', CURRENT_TIMESTAMP, CURRENT_TIMESTAMP, 1);
        INSERT INTO "Tags" ("Id", "Name", "Version") VALUES (1, 'Romance', 1), (2, 'Romance ', 1), (3, 'romance', 1);
        INSERT INTO "BookTag" ("BooksId", "TagsId") VALUES (1, 1), (1, 2), (1, 3);
        INSERT INTO "Posts" ("Id", "Title", "Published", "Body", "Version") VALUES (1, 'Old', '2020-01-01', '<em>Old words</em>', 1);
        """;

    [Theory]
    [InlineData(Provider.Sqlite)]
    [InlineData(Provider.Postgres)]
    public async Task Data_and_open_forms_outlive_a_restart_and_the_migrations_match_the_model(Provider provider)
    {
        await using var database = new TestDatabase(provider);
        await using var first = new LibrarySite(database);
        using var visitor = new Visitor(first.Address);
        (await (await visitor.OpenFormAsync("/Book/Delete/2")).SubmitAsync()).ExpectSaved();
        var form = await visitor.OpenFormAsync("/Book/Edit/1");
        var books = await first.QueryAsync(db => db.Books.CountAsync());
        await first.DisposeAsync();

        await using var second = new LibrarySite(database);

        (await form.Set("Title", "Kept").SubmitAsync(second.Url("/Book/Edit/1"))).ExpectSaved();
        Assert.Equal((books, false), await second.QueryAsync(async db => (await db.Books.CountAsync(), db.Database.HasPendingModelChanges())));
    }

    [Theory]
    [InlineData(Provider.Sqlite)]
    [InlineData(Provider.Postgres)]
    public async Task A_database_of_the_first_release_opens_whole_with_the_duplicates_that_it_allowed(Provider provider)
    {
        await using var database = new TestDatabase(provider);
        await using (LibraryDb old = provider == Provider.Sqlite
            ? new SqliteLibraryDb(new DbContextOptionsBuilder<SqliteLibraryDb>().UseSqlite(database.ConnectionString).Options)
            : new PostgresLibraryDb(new DbContextOptionsBuilder<PostgresLibraryDb>().UseNpgsql(database.ConnectionString).Options))
        {
            await old.Database.MigrateAsync("Initial");
            await old.Database.ExecuteSqlRawAsync(ReleasedRows);
        }

        await using var site = new LibrarySite(database);
        (await (await site.Visitor.OpenFormAsync("/Book/Edit/2")).Set("Price", 6).SubmitAsync()).ExpectSaved();
        var third = await (await site.Visitor.OpenFormAsync("/Book/Edit/3")).Set("Isbn", "9-7-8-0000000002").SubmitAsync();

        Assert.Equal(
            ["One|Ann|978-0-00-000000-2|3", "Two|Ann|97800000000-02|0", "Three|Ann||0"],
            await site.QueryAsync(db => db.Books.OrderBy(book => book.Id).Select(book => $"{book.Title}|{book.Author.Name}|{book.Isbn}|{book.Tags.Count}").ToListAsync()));
        Assert.Equal(["Romance", "Romance ", "romance"], await site.QueryAsync(db => db.Tags.OrderBy(tag => tag.Id).Select(tag => tag.Name).ToListAsync()));
        Assert.Contains("already has this ISBN", third.ErrorOf("Isbn"));
        Assert.Equal(["Old words"], (await site.Visitor.GetAsync("/blog")).Texts(".blog-body em"));
        Assert.Contains("555 0100", (await site.Visitor.GetAsync("/Author/Show/1")).Text);
    }

    [Fact]
    public async Task Two_instances_on_one_PostgreSQL_accept_each_others_forms()
    {
        await using var database = new TestDatabase(Provider.Postgres);
        var sites = await Task.WhenAll(Task.Run(() => new LibrarySite(database)), Task.Run(() => new LibrarySite(database)));
        await using var one = sites[0];
        await using var two = sites[1];

        // Cookies ignore the port, so this visitor is one browser behind a load balancer.
        var (fromOne, fromTwo) = (await one.Visitor.OpenFormAsync("/Book/Edit/1"), await one.Visitor.OpenFormAsync(two.Url("/Book/Edit/1")));
        (await fromOne.Set("Title", "By way of two").SubmitAsync(two.Url("/Book/Edit/1"))).ExpectSaved();
        var stale = (await fromTwo.Set("Price", 99).SubmitAsync(one.Url("/Book/Edit/1"))).Expect(HttpStatusCode.Conflict);
        (await stale.Form.SubmitAsync(two.Url("/Book/Edit/1"))).ExpectSaved();

        var book = await one.QueryAsync(db => db.Books.SingleAsync(each => each.Id == 1));
        Assert.Equal(("By way of two", 99m), (book.Title, book.Price));
        Assert.Equal(2, await one.QueryAsync(db => db.Posts.CountAsync()));
    }

    [Fact]
    public async Task An_instance_with_other_keys_refuses_the_form()
    {
        await using var database = new TestDatabase(Provider.Sqlite);
        await using var otherDatabase = new TestDatabase(Provider.Sqlite);
        await using var site = new LibrarySite(database);
        await using var stranger = new LibrarySite(otherDatabase);

        var page = await (await site.Visitor.OpenFormAsync("/Book/Edit/1")).SubmitAsync(stranger.Url("/Book/Edit/1"));

        Assert.Equal(["That did not work"], page.Expect(HttpStatusCode.BadRequest).Texts("h1"));
    }
}
