using System.Net;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests.BackOffice;

// Inside the namespace, so that these names come before those of other tests' models.
using static Store;

public class ActionTests
{
    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task Ticked_rows_go_through_the_hooks_and_the_user_is_back_in_the_same_list(Provider provider)
    {
        await using var site = await StartAsync(provider);

        var page = await PressAsync(site.As("editor"), "/Order?Status=Paid&sort=Total", "Remind", "1", "2", "02");

        Assert.Equal(("Remind: 2 done.", "/Order?Status=Paid&sort=Total"), (page.Message, page.Url.PathAndQuery));
        Assert.Equal("1/1 1/1 0/0 0/0 0/0", await StoredAsync(site, order => $"{order.Reminders}/{order.Saves}"));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task One_refusal_undoes_all_and_the_user_can_go_on_without_it(Provider provider)
    {
        await using var site = await StartAsync(provider);

        var page = (await PressAsync(site.As("editor"), "/Order", "Remind", "1", "3", "4")).Expect(HttpStatusCode.Conflict);

        Assert.Equal(["Nothing was changed: 1 of 3 refused.", "A3: Nothing is owed."], page.Texts("[role=alert], .scaffold-refusals li"));
        Assert.Equal("0 0 0 0 0", await StoredAsync(site, order => order.Reminders));
        Assert.Equal("Remind: 2 done.", (await page.Form.SubmitAsync()).Message);
        Assert.Equal("1 0 0 1 0", await StoredAsync(site, order => order.Reminders));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task Ids_that_are_out_of_scope_gone_or_senseless_are_refused_alike_and_counted(Provider provider)
    {
        await using var site = await StartAsync(provider);
        string[] ids = ["1", "3", "5", "99", "<b>", "4"];

        var whole = (await PressAsync(site.As("editor"), "/Order", "Remind", ids)).Expect(HttpStatusCode.Conflict);
        var part = await PressAsync(site.As("viewer"), "/Order", "Nudge", ids);

        Assert.Equal(["Nothing was changed: 3 of 6 refused."], whole.Texts("[role=alert]"));
        Assert.Equal("Nudge: 2 done, 4 refused.", part.Message);
        const string Gone = "It is gone, no longer matches, or is not available to you.";
        Assert.Equal(["A3: Nothing is owed.", $"Order 5: {Gone}", $"Order 99: {Gone}"], part.Texts(".scaffold-refusals li").Take(3));
        Assert.Empty(part.Texts("main b"));
        Assert.Equal("1 0 0 1 0", await StoredAsync(site, order => order.Reminders));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task Each_row_that_the_database_refuses_is_named(Provider provider)
    {
        await using var site = await StartAsync(provider);
        foreach (var code in "a b c d e B D".Split(' '))
        {
            await site.AddAsync([new Coupon { Code = code }]);
        }

        var page = (await PressAsync(site.As("admin"), "/Coupon", "Shout", "1", "2", "3", "4", "5")).Expect(HttpStatusCode.Conflict);

        Assert.Equal(["b: Another Coupon already has this Code.", "d: Another Coupon already has this Code."], page.Texts(".scaffold-refusals li"));
        Assert.Equal("abcdeBD", string.Concat(await site.QueryAsync(db => db.Coupons.OrderBy(each => each.Id).Select(each => each.Code).ToListAsync())));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_model_is_asked_for_and_validated_and_so_is_what_it_does_to_a_row(Provider provider)
    {
        await using var site = await StartAsync(provider);

        var question = await PressAsync(site.As("editor"), "/Order", "Ship", "1", "2", "3");
        var blank = await question.Form.SubmitAsync();
        var tooLong = await blank.Form.Set("Carrier", "A carrier with a long name").SubmitAsync();

        Assert.Equal(["A3: This action does not apply to it.", "A1", "A2"], question.Texts("main li"));
        Assert.Contains("required", blank.ErrorOf("Carrier"));
        Assert.Contains("12", tooLong.Expect(HttpStatusCode.Conflict).Texts(".scaffold-refusals li")[0]);
        Assert.Equal(["A carrier with a long name"], tooLong.Form["Carrier"]);
        Assert.Equal("Paid Paid Draft Shipped Paid", await StoredAsync(site, order => order.Status));
        Assert.Equal("Ship: 2 done.", (await tooLong.Form.Set("Carrier", "DHL").Set("Collected", "2026-05-06T07:08").SubmitAsync()).Message);
        Assert.Equal("DHL7 DHL7   ", await StoredAsync(site, order => $"{order.Carrier}{order.Collected?.Hour}"));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task All_that_match_are_the_rows_that_the_user_was_shown_and_that_still_match(Provider provider)
    {
        await using var site = await StartAsync(provider);
        await site.AddAsync(Enumerable.Range(10, 30).Select(number => new Order { Number = $"B{number}", Status = Status.Paid, Total = 1 }));

        var question = await PressAsync(site.As("editor"), "/Order?Status=Paid&q=B&Total.to=1&page=2", "Remind");
        await site.AddAsync([new Order { Number = "B99", Status = Status.Paid, Total = 1 }]);
        await site.QueryAsync(db => db.Orders.Where(order => order.Number == "B10").ExecuteUpdateAsync(set => set.SetProperty(order => order.Status, Status.Draft)));
        var refused = await question.Form.SubmitAsync();

        Assert.Contains("Rows that this applies to: 30", question.Text);
        Assert.Equal(["Nothing was changed: 1 of 30 refused."], refused.Texts("[role=alert]"));
        Assert.Equal("Remind: 29 done.", (await refused.Form.SubmitAsync()).Message);
        Assert.Equal(
            Enumerable.Range(11, 29).Select(number => $"B{number}"),
            (await site.QueryAsync(db => db.Orders.Where(order => order.Reminders == 1).Select(order => order.Number).ToListAsync())).Order());
    }

    [Fact]
    public async Task Too_many_rows_no_rows_and_a_senseless_filter_are_refused_at_once()
    {
        await using var site = await StartAsync(Provider.Sqlite);
        await site.AddAsync(Enumerable.Range(10, 3).Select(number => new Order { Number = $"B{number}", Total = 1 }));
        var form = await site.As("editor").OpenFormAsync("/Order");
        async Task<string> ProblemAsync(string url) =>
            Assert.Single((await form.SubmitAsync(url)).Expect(HttpStatusCode.BadRequest).Texts("[role=alert], main form"));

        Assert.Equal("Tick at least one row first.", await ProblemAsync("/Order/Nudge"));
        form.Set("fields-rows", "1 2 3 4 6 7 8").Set("fields-confirmed", "true");
        Assert.Contains("7 rows were chosen, and this action takes at most 6", await ProblemAsync("/Order/Nudge"));
        form.Set("fields-confirmed").Set("fields-all", "true");
        Assert.Contains("7 rows were chosen", await ProblemAsync("/Order/Nudge"));
        Assert.Equal("The filter Status cannot use “Lost”.", await ProblemAsync("/Order/Nudge?Status=Lost"));
        Assert.Equal(0, await site.QueryAsync(db => db.Orders.SumAsync(order => order.Reminders)));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_double_click_that_drops_its_first_request_runs_once_and_two_users_both_count(Provider provider)
    {
        await using var site = await StartAsync(provider);
        await site.QueryAsync(db => db.Orders.Where(order => order.Id == 2).ExecuteUpdateAsync(set => set.SetProperty(order => order.Notes, "slow")));
        var form = (await site.As("editor").OpenFormAsync("/Order")).Set("fields-rows", 1, 2, 4);
        var other = (await site.As("admin").OpenFormAsync("/Order")).Set("fields-rows", 4, 2, 1);

        using var leave = new CancellationTokenSource();
        var first = form.SubmitUntilAsync("/Order/Nudge", leave.Token);
        while (!first.IsCompleted && await site.QueryAsync(db => db.Orders.SumAsync(order => order.Reminders)) == 0)
        {
            await Task.Delay(10, TestContext.Current.CancellationToken);
        }

        await leave.CancelAsync();
        var pages = await Task.WhenAll(form.SubmitAsync("/Order/Nudge"), other.SubmitAsync("/Order/Remind"));

        Assert.Equal(["Nudge: 3 done.", "Remind: 3 done."], pages.Select(page => page.Message));
        Assert.Equal("Nudge: 3 done.", (await form.SubmitAsync("/Order/Nudge")).Message);
        Assert.Equal("2 2 0 2 0", await StoredAsync(site, order => order.Reminders));
    }

    [Fact]
    public async Task A_reload_after_a_fault_halfway_repeats_no_row()
    {
        await using var site = await StartAsync(Provider.Sqlite);
        await site.QueryAsync(db => db.Orders.Where(order => order.Id == 2).ExecuteUpdateAsync(set => set.SetProperty(order => order.Notes, "broken")));
        var form = (await site.As("editor").OpenFormAsync("/Order")).Set("fields-rows", 1, 2, 4);

        (await form.SubmitAsync("/Order/Nudge")).Expect(HttpStatusCode.InternalServerError);

        Assert.Equal("Nudge: 1 done, 2 refused.", (await form.SubmitAsync("/Order/Nudge")).Message);
        Assert.Equal("1 0 0 0 0", await StoredAsync(site, order => order.Reminders));
    }

    [Fact]
    public async Task A_row_has_the_buttons_that_apply_to_it_and_that_its_user_may_press()
    {
        await using var site = await StartAsync(Provider.Sqlite);
        var (editor, viewer) = (site.As("editor"), site.As("viewer"));

        Assert.Equal(["Edit", "Ship", "Remind", "Nudge"], (await editor.GetAsync("/Order/Show/1")).Texts(".scaffold-header .scaffold-button"));
        Assert.Equal(["Nudge"], (await viewer.GetAsync("/Order/Show/3")).Texts(".scaffold-header .scaffold-button"));
        Assert.Equal(["Nudge"], (await viewer.GetAsync("/Order")).Texts("[formaction]"));

        (await editor.GetAsync("/Order/MarkAsPaid/3?fields-confirmed=true")).Expect(HttpStatusCode.OK);
        (await editor.PostAsync("/Order/MarkAsPaid/3", new FormUrlEncodedContent([]))).Expect(HttpStatusCode.BadRequest);
        (await (await viewer.OpenFormAsync("/Order")).SubmitAsync("/Order/MarkAsPaid/3")).Expect(HttpStatusCode.Forbidden);
        var form = await editor.OpenFormAsync("/Order/Show/3");
        form.Set("__RequestVerificationToken", form["__RequestVerificationToken"][0]);
        (await form.SubmitAsync("/Order/Remind/5")).Expect(HttpStatusCode.NotFound);
        Assert.Equal("0 0 0 0 0", await StoredAsync(site, order => order.Saves));

        var page = await form.SubmitAsync("/Order/MarkAsPaid/3");
        Assert.Equal(("Mark as paid: done for “A3”.", "/Order/Show/3"), (page.Message, page.Url.PathAndQuery));
        Assert.Equal("Paid Paid Paid Shipped Paid", await StoredAsync(site, order => order.Status));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task Deleting_ticked_rows_asks_first_and_says_what_goes_too_and_what_cannot(Provider provider)
    {
        await using var site = await StartAsync(provider);
        var admin = site.As("admin");

        var blocked = await PressAsync(admin, "/Customer", "Delete", "2");
        var question = await PressAsync(admin, "/Order", "Delete", "1", "2");

        Assert.Contains("still used by: Orders (1)", Assert.Single(blocked.Texts(".scaffold-refusals li, main form")));
        Assert.Equal(["A1", "A2", "Lines (2)"], question.Texts("main li"));
        Assert.Contains("This cannot be undone.", question.Text);
        Assert.Equal("A1 A2 A3 A4 A5", await StoredAsync(site, order => order.Number));
        Assert.Equal("Delete: 2 done.", (await question.Form.SubmitAsync()).Message);
        Assert.Equal("A3 A4 A5", await StoredAsync(site, order => order.Number));
        (await site.As("editor").GetAsync("/Order/BulkDelete?fields-rows=3")).Expect(HttpStatusCode.Forbidden);
    }

    [Fact]
    public async Task An_action_works_under_a_retrying_strategy()
    {
        await using var site = await StartAsync(Provider.Postgres, new() { Database = (_, options) => options.UseNpgsql(npgsql => npgsql.EnableRetryOnFailure()) });

        Assert.Equal("Remind: 2 done.", (await PressAsync(site.As("editor"), "/Order", "Remind", "1", "2")).Message);
        Assert.Equal("1 1 0 0 0", await StoredAsync(site, order => order.Reminders));
    }

    /// <summary>Ticks some rows of a list, or with none all that match, and presses a button.</summary>
    internal static async Task<WebPage> PressAsync(Visitor visitor, string list, string button, params string[] ids)
    {
        var form = await visitor.OpenFormAsync(list);
        var url = form.Page.Document.QuerySelectorAll("[formaction]").Single(each => each.TextContent == button).GetAttribute("formaction");
        return await (ids.Length == 0 ? form.Set("fields-all", "true") : form.Set("fields-rows", [.. ids])).SubmitAsync(url);
    }

    private static async Task<string> StoredAsync(ModelSite<StoreDb> site, Func<Order, object> value) =>
        string.Join(' ', (await site.QueryAsync(db => db.Orders.OrderBy(order => order.Id).ToListAsync())).Select(value));
}
