using System.Net;
using Microsoft.EntityFrameworkCore;
using static Fields.EntityFrameworkCore.Tests.Trade;

namespace Fields.EntityFrameworkCore.Tests;

public class InlineTests
{
    private static readonly string[] AsSeeded = ["Kettle × 2", "Teapot × 1"];

    public static TheoryData<Provider> Providers => ModelSite.Providers;

    [Theory, MemberData(nameof(Providers))]
    public async Task Lines_are_added_changed_and_removed_in_one_save(Provider provider)
    {
        await using var site = await StartAsync(provider);
        var form = await site.Visitor.OpenFormAsync(Edit);
        Assert.Equal(["Product*", "Quantity*", "Price*"], form.Page.Texts(".fields-grid th"));

        var shown = (await form.Set("Lines[0].Quantity", 4).RemoveRow("Lines", 1).AddLine(2, product: 3, quantity: 7).SubmitAsync()).ExpectSaved();

        Assert.Equal(["Kettle × 4", "Urn × 7"], await site.LinesAsync());
        Assert.Equal(61, await site.QueryAsync(async db => (await db.Orders.FindAsync(1))!.Total));
        Assert.Equal(["Kettle", "4", "10.00", "Urn", "7", "3.00"], shown.Texts("tbody tr > *"));

        (await (await site.Visitor.OpenFormAsync(Edit)).RemoveRow("Lines", 0).RemoveRow("Lines", 1).SubmitAsync()).ExpectSaved();
        Assert.Empty(await site.LinesAsync());
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task An_order_of_300_lines_is_created_and_edited_with_the_queries_of_one_of_3(Provider provider)
    {
        await using var site = await StartAsync(provider, db => db.AddRange(Enumerable.Range(0, 600).Select(number => new Trade.Product { Name = $"Pot {number}" })));
        async Task<int[]> ReadsAsync(int rows, int order)
        {
            var reads = new List<int>();
            async Task<WebPage> CountAsync(Func<Task<WebPage>> request)
            {
                site.Meter.Commands.Clear();
                var page = await request();
                reads.Add(site.Meter.Commands.Count(command => command.StartsWith("SELECT", StringComparison.Ordinal)));
                return page;
            }

            var form = (await site.Visitor.OpenFormAsync("/Order/Create")).Set("Number", "Big");
            form = Enumerable.Range(0, rows).Aggregate(form, (each, index) => each.AddLine(index, 5 + index, 1));
            (await CountAsync(() => form.SubmitAsync())).ExpectSaved();

            form = (await CountAsync(() => site.Visitor.GetAsync($"/Order/Edit/{order}"))).Form;
            form = Enumerable.Range(0, rows).Aggregate(form, (each, index) => each.Set($"Lines[{index}].ProductId", 305 + index).Set($"Lines[{index}].Quantity", 2));
            form = (await CountAsync(() => form.Set("Number", "").SubmitAsync())).Form;
            (await CountAsync(() => form.Set("Number", "Bigger").SubmitAsync())).ExpectSaved();
            await CountAsync(() => site.Visitor.GetAsync($"/Order/Edit/{order}?fields-search=Line.Product&fields-q=pot"));
            Assert.Equal(rows, await site.QueryAsync(db => db.Lines.CountAsync(line => line.OrderId == order && line.Quantity == 2 && line.ProductId >= 305)));

            form = Enumerable.Range(0, rows).Aggregate(await site.Visitor.OpenFormAsync($"/Order/Edit/{order}"), (each, index) => each.Set($"Lines[{index}].Quantity", "x"));
            form = (await CountAsync(() => form.SubmitAsync())).Form;
            Assert.Equal(["x"], form[$"Lines[{rows - 1}].Quantity"]);
            (await CountAsync(() => form.Set("Lines.Index", 0).Set("Lines[0].Quantity", 1).SubmitAsync())).ExpectSaved();
            Assert.Single(await site.LinesAsync(order));
            return [.. reads];
        }

        Assert.Equal(await ReadsAsync(3, order: 3), await ReadsAsync(300, order: 4));
    }

    [Theory]
    [InlineData("Lines[5].Quantity", "many", "Lines 2: The value 'many' is not valid for Quantity.")]
    [InlineData("Lines[5].Quantity", "13", "Lines 2, Quantity: Urns do not come in thirteens.")]
    [InlineData("Lines[5].Quantity", "4000", "An order holds at most 5000 items.")]
    [InlineData("Lines[5].ProductId", "4", "Lines 2, Product: That choice is not available. Choose again.")]
    [InlineData("Lines[5].ProductId", "", "Lines 2: The Product field is required.")]
    [InlineData("Number", "Late", "Too late.")]
    public async Task A_failed_save_stores_nothing_and_keeps_what_was_typed(string name, string value, string message)
    {
        await using var site = await StartAsync(Provider.Sqlite);
        var form = (await site.Visitor.OpenFormAsync(Edit)).Set("Number", "A-2").RemoveRow("Lines", 0).Set("Lines[1].Quantity", 1500).AddLine(5, 3, 6);
        var before = form[name];

        var page = (await form.Set(name, value).SubmitAsync()).Expect(HttpStatusCode.OK);

        Assert.Equal(message, page.Summary());
        Assert.Equal(AsSeeded, await site.LinesAsync());
        Assert.Equal(0, await site.QueryAsync(db => db.Set<ScaffoldHistoryEntry>().CountAsync()));
        Assert.Equal(value == "4" ? "" : value, page.Form[name].Single());
        (await page.Form.Set(name, before).SubmitAsync()).ExpectSaved();
        Assert.Equal(["Teapot × 1500", "Urn × 6"], await site.LinesAsync());
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_new_order_that_is_refused_after_its_rows_were_written_comes_back_with_them_as_new(Provider provider)
    {
        await using var site = await StartAsync(provider);

        var page = await (await site.Visitor.OpenFormAsync("/Order/Create")).Set("Number", "Late").AddLine(0, 1, 4).AddLine(1, 3, 6).SubmitAsync();

        Assert.Equal("Too late.", page.Summary());
        Assert.Equal(3, await site.QueryAsync(db => db.Lines.CountAsync()));
        (await page.Form.Set("Number", "A-3").SubmitAsync()).ExpectSaved();
        Assert.Equal(["Kettle × 4", "Urn × 6"], await site.LinesAsync(await site.QueryAsync(db => db.Orders.MaxAsync(order => order.Id))));
    }

    [Theory]
    [InlineData("3")]
    [InlineData("99")]
    [InlineData("1")]
    [InlineData("x'")]
    public async Task An_id_that_is_not_one_of_the_parents_rows_is_refused(string id)
    {
        await using var site = await StartAsync(Provider.Sqlite);

        var page = await (await site.Visitor.OpenFormAsync(Edit)).AddLine(2, 1, 5).Set("Lines[2].__Id", id).SubmitAsync();

        Assert.StartsWith("Lines 3: This row has been deleted, or is no longer available", page.Summary());
        Assert.Equal(AsSeeded, await site.LinesAsync());
        Assert.Equal(["Urn × 9"], await site.LinesAsync(order: 2));
    }

    [Theory]
    [InlineData("-1")]
    [InlineData("a]")]
    [InlineData("00")]
    [InlineData("2147483647")]
    [InlineData(null)]
    public async Task Rows_that_cannot_be_read_are_not_taken_for_removed_ones(string? index)
    {
        await using var site = await StartAsync(Provider.Sqlite);

        var page = await (await site.Visitor.OpenFormAsync(Edit)).Set("Lines.Index", index is null ? [] : [index]).SubmitAsync();

        Assert.Contains("The form could not be read.", page.Summary());
        Assert.Equal(AsSeeded, await site.LinesAsync());
    }

    [Fact]
    public async Task A_post_sets_neither_the_parent_of_a_line_nor_what_is_hidden()
    {
        await using var site = await StartAsync(Provider.Sqlite);
        var form = await site.Visitor.OpenFormAsync(Edit);
        Assert.DoesNotContain("Cost", form.Page.Html);
        Assert.Equal(["77"], (await site.As("admin", "A").OpenFormAsync(Edit))["Lines[0].Cost"]);

        var shown = await form.Set("Lines[0].OrderId", 2).Set("Lines[0].Cost", 1).Set("Lines[0].IsPacked", true).AddLine(2, 3, 1).Set("Lines[2].OrderId", 2).SubmitAsync();

        Assert.DoesNotContain("Cost", shown.ExpectSaved().Html);
        Assert.Equal(["Kettle × 2", "Teapot × 1", "Urn × 1"], await site.LinesAsync());
        Assert.True(await site.QueryAsync(db => db.Lines.AnyAsync(line => line.Id == 1 && line.Cost == 77 && !line.IsPacked)));
    }

    [Fact]
    public async Task Who_may_not_write_lines_can_save_the_order_and_no_more()
    {
        await using var site = await StartAsync(Provider.Sqlite);
        var clerk = site.As("clerk", "A");
        var form = await clerk.OpenFormAsync(Edit);
        Assert.Empty(form.Page.Texts("[data-fields-add], [data-fields-remove], .fields-grid :is(select, [type=number]):not([readonly], [disabled])"));

        (await form.Set("Number", "A-2").Set("Lines[0].Quantity", 9).SubmitAsync()).ExpectSaved();
        var changing = await (await clerk.OpenFormAsync(Edit)).Set("Lines[0].__Id", 1).Set("Lines[0].Quantity", 9).SubmitAsync();
        var removing = await (await clerk.OpenFormAsync(Edit)).RemoveRow("Lines", 0).SubmitAsync();
        var adding = await (await clerk.OpenFormAsync("/Order/Create")).Set("Number", "A-3").AddLine(0, 1, 1).SubmitAsync();

        Assert.Equal("Lines 1: You may not change this row, so it is shown as it is stored.", changing.Summary());
        Assert.Equal("Lines 2: You may not remove this row.", removing.Summary());
        Assert.Equal("Lines 1: You may not add rows here.", adding.Summary());
        Assert.Equal(AsSeeded, await site.LinesAsync());
        Assert.Equal(3, await site.QueryAsync(db => db.Lines.CountAsync()));
    }

    [Fact]
    public async Task A_policy_about_the_row_locks_just_that_line()
    {
        await using var site = await StartAsync(Provider.Sqlite);
        var early = await site.Visitor.OpenFormAsync(Edit);
        await site.ChangeAsync(async db => (await db.Lines.FindAsync(1))!.IsPacked = true);

        var refused = await early.Set("Lines[0].Quantity", 9).Set("Lines[1].Quantity", 8).SubmitAsync();

        Assert.StartsWith("Lines 1: You may not change this row", refused.Summary());
        Assert.Single(refused.Texts("[data-fields-remove]"));
        (await refused.Form.SubmitAsync()).ExpectSaved();
        Assert.Equal(["Kettle × 2", "Teapot × 8"], await site.LinesAsync());
    }

    [Fact]
    public async Task A_line_that_is_still_used_comes_back_with_the_reason()
    {
        await using var site = await StartAsync(Provider.Sqlite, db => db.Add(new Shipment { Line = db.Lines.Find(2)! }));

        var page = await (await site.Visitor.OpenFormAsync(Edit)).RemoveRow("Lines", 1).SubmitAsync();

        Assert.Contains("still used by: Shipments", page.Summary());
        Assert.Equal(["1", "2"], page.Form["Lines.Index"].Select(index => page.Form[$"Lines[{index}].__Id"].Single()));
        Assert.Equal(AsSeeded, await site.LinesAsync());
    }

    [Fact]
    public async Task More_rows_than_the_limit_are_refused_and_kept()
    {
        await using var site = await StartAsync(Provider.Sqlite);
        var form = Enumerable.Range(2, 1023).Aggregate(await site.Visitor.OpenFormAsync(Edit), (each, index) => each.AddLine(index, 1, 1));

        var page = await form.SubmitAsync();

        Assert.Contains("There can be at most 1024 rows.", page.Summary());
        Assert.Equal(1025, page.Form["Lines.Index"].Length);
        Assert.Equal(AsSeeded, await site.LinesAsync());
    }

    [Fact]
    public async Task A_parent_with_more_rows_than_the_limit_lists_them_as_links()
    {
        await using var site = await StartAsync(Provider.Sqlite, db => db.AddRange(Enumerable.Range(0, 1023).Select(_ => new Trade.Line { OrderId = 1, ProductId = 1 })));

        var form = await site.Visitor.OpenFormAsync(Edit);

        Assert.Contains("1,025 in all", form.Page.Text);
        Assert.Contains("1,025 in all", (await form.Set("Number", "A-2").SubmitAsync()).ExpectSaved().Text);
        Assert.Equal(1025, (await site.LinesAsync()).Length);
    }
}
