using System.Net;
using Microsoft.EntityFrameworkCore;
using static Fields.EntityFrameworkCore.Tests.Trade;

namespace Fields.EntityFrameworkCore.Tests;

public class InlineConflictTests
{
    public static TheoryData<Provider> Providers => ModelSite.Providers;

    [Theory, MemberData(nameof(Providers))]
    public async Task A_line_that_someone_else_changed_is_shown_and_not_overwritten(Provider provider)
    {
        await using var site = await StartAsync(provider);
        var mine = await site.Visitor.OpenFormAsync(Edit);
        (await (await site.Visitor.OpenFormAsync("/Line/Edit/1")).Set("Quantity", 5).Set("Price", 11).SubmitAsync()).ExpectSaved();

        var page = (await mine.Set("Lines[0].Quantity", 3).Set("Lines[1].Quantity", 8).SubmitAsync()).Expect(HttpStatusCode.Conflict);

        Assert.Equal(["Kettle × 5", "Teapot × 1"], await site.LinesAsync());
        Assert.Equal(["Lines 1: Quantity|5|3", "Lines 1: Price|11.00|10.00", "Lines 2: Quantity|1|8"], Conflicts(page));
        Assert.Equal("Someone else changed Lines 1: Quantity to “5”.", page.ErrorOf("Lines[0].Quantity"));
        (await page.Form.SubmitAsync()).ExpectSaved();
        Assert.Equal(["Kettle × 3", "Teapot × 8"], await site.LinesAsync());
        Assert.Equal(11, await site.QueryAsync(async db => (await db.Lines.FindAsync(1))!.Price));
    }

    [Fact]
    public async Task The_rows_that_two_people_add_and_remove_are_put_together()
    {
        await using var site = await StartAsync(Provider.Sqlite);
        var mine = await site.Visitor.OpenFormAsync(Edit);
        (await (await site.Visitor.OpenFormAsync(Edit)).RemoveRow("Lines", 0).AddLine(2, 3, 4).SubmitAsync()).ExpectSaved();

        var page = (await mine.RemoveRow("Lines", 1).AddLine(2, 1, 6).SubmitAsync()).Expect(HttpStatusCode.Conflict);

        Assert.Contains("Lines 2|Product: Urn, Quantity: 4, Price: 3.00|(no such row)", Conflicts(page));
        (await page.Form.SubmitAsync()).ExpectSaved();
        Assert.Equal(["Urn × 4", "Kettle × 6"], await site.LinesAsync());
    }

    [Fact]
    public async Task A_removed_line_that_someone_else_changed_comes_back()
    {
        await using var site = await StartAsync(Provider.Sqlite);
        var mine = await site.Visitor.OpenFormAsync(Edit);
        await site.ChangeAsync(async db => (await db.Lines.FindAsync(1))!.Quantity = 50);

        var page = (await mine.RemoveRow("Lines", 0).SubmitAsync()).Expect(HttpStatusCode.Conflict);

        Assert.Contains("Lines 2: You removed this row, but someone else has changed it.", page.Summary());
        (await page.Form.SubmitAsync()).ExpectSaved();
        Assert.Equal(["Kettle × 50", "Teapot × 1"], await site.LinesAsync());
    }

    [Fact]
    public async Task A_changed_line_that_someone_else_deleted_stays_as_a_new_one()
    {
        await using var site = await StartAsync(Provider.Sqlite);
        var mine = await site.Visitor.OpenFormAsync(Edit);
        await site.ChangeAsync(db => db.Lines.Where(line => line.Id == 1).ExecuteDeleteAsync());

        var page = (await mine.Set("Lines[0].Quantity", 7).SubmitAsync()).Expect(HttpStatusCode.Conflict);

        Assert.Contains("Lines 1: This row has been deleted", page.Summary());
        Assert.Equal(["Teapot × 1"], await site.LinesAsync());
        (await page.Form.SubmitAsync()).ExpectSaved();
        Assert.Equal(["Teapot × 1", "Kettle × 7"], await site.LinesAsync());
    }

    [Fact]
    public async Task The_lines_of_an_order_that_has_gone_can_be_saved_with_a_new_one()
    {
        await using var site = await StartAsync(Provider.Sqlite);
        var mine = await site.Visitor.OpenFormAsync(Edit);
        await site.ChangeAsync(db => db.Orders.Where(order => order.Id == 1).ExecuteDeleteAsync());

        var page = (await mine.Set("Lines[0].Quantity", 7).SubmitAsync()).Expect(HttpStatusCode.Conflict);

        (await page.Form.SubmitAsync("/Order/Create")).ExpectSaved();
        Assert.Equal(["Kettle × 7", "Teapot × 1"], await site.LinesAsync(order: 3));
    }

    [Fact]
    public async Task A_double_click_adds_a_line_once()
    {
        await using var site = await StartAsync(Provider.Sqlite);
        var form = (await site.Visitor.OpenFormAsync(Edit)).AddLine(2, 3, 4);

        var pages = await Task.WhenAll(form.SubmitAsync(), form.SubmitAsync());

        Assert.All(pages, page => Assert.Equal("/Order/Show/1", page.Url.AbsolutePath));
        Assert.Equal(["Kettle × 2", "Teapot × 1", "Urn × 4"], await site.LinesAsync());
    }

    [Fact]
    public async Task A_save_waits_for_a_transaction_that_is_changing_a_line()
    {
        await using var site = await StartAsync(Provider.Postgres);
        var mine = (await site.Visitor.OpenFormAsync(Edit)).Set("Lines[0].Quantity", 3);

        var page = await site.QueryAsync(async db =>
        {
            await using var transaction = await db.Database.BeginTransactionAsync();
            await db.Lines.Where(line => line.Id == 1).ExecuteUpdateAsync(set => set.SetProperty(line => line.Quantity, 50));
            var saving = mine.SubmitAsync();
            while (!saving.IsCompleted && !await db.Database.SqlQuery<int>(
                $"SELECT pid AS \"Value\" FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid))").AnyAsync())
            {
                await Task.Delay(20);
            }

            await transaction.CommitAsync();
            return await saving;
        });

        page.Expect(HttpStatusCode.Conflict);
        Assert.Equal(["Kettle × 50", "Teapot × 1"], await site.LinesAsync());
    }

    private static string[] Conflicts(WebPage page) =>
        [.. page.Document.QuerySelectorAll(".scaffold-conflicts tbody tr").Select(row => string.Join('|', row.Children.Select(cell => cell.TextContent)))];
}
