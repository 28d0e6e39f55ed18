using System.Net;
using Microsoft.EntityFrameworkCore;
using static Fields.EntityFrameworkCore.Tests.Trade;

namespace Fields.EntityFrameworkCore.Tests;

public class HistoryTests
{
    private const string OfOrder = "/Order/Show/1?fields-history";
    private const string OfOrders = "/Order?fields-history";

    public static TheoryData<Provider> Providers => ModelSite.Providers;

    [Theory, MemberData(nameof(Providers))]
    public async Task It_says_who_changed_what_from_what_to_what_and_when(Provider provider)
    {
        await using var site = await StartAsync(provider);
        var start = DateTime.UtcNow.AddSeconds(-1);
        var form = (await site.Visitor.OpenFormAsync(Edit)).Set("Number", "<b>A&2</b>").Set("Address.City", "Oslo").Set("Tags", 1)
            .Set("Lines[0].Quantity", 4).RemoveRow("Lines", 1).AddLine(2, 3, 7);

        var page = await site.ReadAsync((await form.SubmitAsync()).ExpectSaved().LinkTo("History"));

        Assert.Equal(["Changed"], page.Texts("h2"));
        Assert.StartsWith("editor · ", page.Texts("article p").Single());
        Assert.InRange(DateTimeOffset.Parse(page.Document.QuerySelector("time")!.GetAttribute("datetime")!, null).UtcDateTime, start, DateTime.UtcNow);
        Assert.Equivalent(
            new[]
            {
                "Number|A-1|<b>A&2</b>", "Address: City|–|Oslo", "Tags|–|Rush", "Lines: <b>A&2</b> – Kettle: Quantity|2|4",
                "Lines|Product: Teapot, Quantity: 1, Price: 5.00|–", "Lines|–|Product: Urn, Quantity: 7, Price: 3.00",
            },
            page.Changes().Where(line => !line.StartsWith("Total", StringComparison.Ordinal)),
            strict: true);
        Assert.Matches(@"^Total\|0(\.0+)?\|61(\.0+)?$", page.Changes().Single(line => line.StartsWith("Total", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task A_line_changed_on_its_own_page_is_in_its_orders_history_and_a_save_that_changes_nothing_is_not()
    {
        await using var site = await StartAsync(Provider.Sqlite);

        (await (await site.Visitor.OpenFormAsync("/Line/Edit/2")).Set("ProductId", 3).SubmitAsync()).ExpectSaved();
        (await (await site.Visitor.OpenFormAsync("/Line/Edit/2")).SubmitAsync()).ExpectSaved();

        Assert.Equal(["Lines: A-1 – Urn: Product|Teapot|Urn"], (await site.ReadAsync(OfOrder)).Changes());
        Assert.Equal(1, await site.QueryAsync(db => db.Set<ScaffoldHistoryEntry>().CountAsync()));
    }

    [Fact]
    public async Task A_hidden_property_is_absent_and_so_is_a_save_that_changed_only_that()
    {
        await using var site = await StartAsync(Provider.Sqlite);
        var admin = site.As("admin", "A");
        (await (await site.Visitor.OpenFormAsync(Edit)).SubmitAsync()).ExpectSaved();
        await site.ChangeAsync(db => db.Set<ScaffoldHistoryEntry>().ExecuteDeleteAsync());

        (await (await admin.OpenFormAsync(Edit)).Set("Margin", 32).Set("Lines[0].Cost", 78).SubmitAsync()).ExpectSaved();

        Assert.Equal(["Margin|31|32", "Lines: A-1 – Kettle: Cost|77|78"], (await admin.GetAsync(OfOrder)).Changes());
        Assert.Empty((await site.ReadAsync(OfOrder)).Texts("article"));
        Assert.Empty((await site.ReadAsync(OfOrders)).Texts("article"));
    }

    [Theory]
    [InlineData("", "A", HttpStatusCode.Unauthorized, HttpStatusCode.Unauthorized, 0)]
    [InlineData("clerk", "A", HttpStatusCode.Forbidden, HttpStatusCode.Forbidden, 0)]
    [InlineData("editor", "A", HttpStatusCode.OK, HttpStatusCode.OK, 1)]
    [InlineData("editor", "B", HttpStatusCode.NotFound, HttpStatusCode.OK, 0)]
    [InlineData("admin", "B", HttpStatusCode.NotFound, HttpStatusCode.OK, 1)]
    public async Task It_is_read_under_the_rows_permission_and_its_own(string role, string team, HttpStatusCode ofRow, HttpStatusCode ofAll, int entries)
    {
        await using var site = await StartAsync(Provider.Sqlite);
        (await (await site.Visitor.OpenFormAsync(Edit)).Set("Number", "A-2").SubmitAsync()).ExpectSaved();
        var visitor = site.As(role, team);

        (await visitor.GetAsync(OfOrder)).Expect(ofRow);
        Assert.Equal(entries, (await visitor.GetAsync(OfOrders)).Expect(ofAll).Texts("article").Length);
        Assert.Equal(ofRow == HttpStatusCode.OK, (await visitor.GetAsync("/Order/Show/1")).Html.Contains("fields-history", StringComparison.Ordinal));
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_delete_is_recorded_and_where_there_is_a_scope_it_is_for_those_who_see_all_rows(Provider provider)
    {
        await using var site = await StartAsync(provider);

        (await (await site.Visitor.OpenFormAsync("/Order/Delete/1")).SubmitAsync()).ExpectSaved();
        (await (await site.Visitor.OpenFormAsync("/Product/Delete/4")).SubmitAsync()).ExpectSaved();

        var (orders, products) = (await site.As("admin").GetAsync(OfOrders), await site.ReadAsync("/Product?fields-history"));
        Assert.Matches(@"^Deleted\s+A-1$", orders.Texts("h2").Single());
        Assert.Contains("Number|A-1|–", orders.Changes());
        Assert.Empty((await site.ReadAsync(OfOrders)).Texts("article"));
        Assert.Matches(@"^Deleted\s+Retired$", products.Texts("h2").Single());
    }

    [Fact]
    public async Task A_row_that_takes_a_deleted_rows_key_does_not_get_its_history()
    {
        await using var site = await StartAsync(Provider.Sqlite);
        (await (await site.Visitor.OpenFormAsync(Edit)).Set("Number", "A-2").SubmitAsync()).ExpectSaved();
        (await (await site.Visitor.OpenFormAsync("/Order/Delete/1")).SubmitAsync()).ExpectSaved();
        await site.QueryAsync(db => db.Add(new Trade.Order { Id = 1, Number = "B-2", Team = "B" }).Context.SaveChangesAsync());

        var other = site.As("editor", "B");

        Assert.Empty((await other.GetAsync(OfOrder)).Expect(HttpStatusCode.OK).Texts("article"));
        Assert.Empty((await other.GetAsync(OfOrders)).Expect(HttpStatusCode.OK).Texts("article"));
    }

    [Fact]
    public async Task Values_are_in_the_readers_language_and_secrets_stay_out_of_the_table()
    {
        await using var site = await StartAsync(Provider.Sqlite);
        var form = (await site.Visitor.OpenFormAsync("/Product/Edit/2")).Set("Size.Litres", 1.5).Set("Launched", "2024-03-09").Set("Pin", "8642").Set("Formula", "clay");
        (await form.SubmitFileAsync("Picture", Png)).ExpectSaved();
        site.Visitor.Headers["Accept-Language"] = "de";

        var page = await site.ReadAsync("/Product/Show/2?fields-history");

        Assert.Equal(["Geändert"], page.Texts("h2"));
        Assert.Equal(["Size: Litres|0|1,5", "Launched|–|09.03.2024", "Formula|–|clay", "Pin|–|••••••••", "Picture|–|70 B"], page.Changes());
        Assert.DoesNotMatch("8642|clay", await site.QueryAsync(db => db.Set<ScaffoldHistoryEntry>().Select(entry => entry.Changes).SingleAsync()));
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_save_whose_history_cannot_be_written_is_not_made(Provider provider)
    {
        await using var site = await StartAsync(provider);
        await site.ChangeAsync(db => db.Database.ExecuteSqlAsync($"DROP TABLE \"ScaffoldHistory\""));

        var page = await (await site.Visitor.OpenFormAsync(Edit)).Set("Lines[0].Quantity", 4).SubmitAsync();

        Assert.Contains("nothing was saved", page.Summary());
        Assert.Equal(["Kettle × 2", "Teapot × 1"], await site.LinesAsync());
    }

    [Fact]
    public async Task A_long_history_comes_in_pages_with_the_same_number_of_queries()
    {
        await using var site = await StartAsync(Provider.Sqlite);
        (await (await site.Visitor.OpenFormAsync(Edit)).Set("Lines[0].ProductId", 3).SubmitAsync()).ExpectSaved();
        await site.ChangeAsync(async db =>
        {
            var first = await db.Set<ScaffoldHistoryEntry>().SingleAsync();
            db.AddRange(Enumerable.Range(0, 50).Select(_ => new ScaffoldHistoryEntry { Entity = first.Entity, RowKey = first.RowKey, Changes = first.Changes }));
        });

        site.Meter.Queries = 0;
        var newest = await site.ReadAsync(OfOrder);
        (var queries, site.Meter.Queries) = (site.Meter.Queries, 0);
        var oldest = await site.ReadAsync(newest.LinkTo("Older changes"));

        Assert.Equal((50, 1, queries), (newest.Texts("article").Length, oldest.Texts("article").Length, site.Meter.Queries));
        (await site.Visitor.GetAsync(OfOrder + "=x")).Expect(HttpStatusCode.NotFound);
        (await site.Visitor.GetAsync("/Line/Show/1?fields-history")).Expect(HttpStatusCode.NotFound);
    }
}
