using System.Net;
using Microsoft.EntityFrameworkCore;

namespace Library.Tests;

public class StorageTests
{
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
