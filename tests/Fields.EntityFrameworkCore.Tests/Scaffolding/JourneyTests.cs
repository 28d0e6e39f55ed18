using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.EntityFrameworkCore;
using Microsoft.Playwright;
using Testing;
using static Fields.EntityFrameworkCore.Tests.Ledger;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>People in Chromium, with Back, Forward, reload, two tabs, double clicks and a slow network.</summary>
public sealed class JourneyTests : IAsyncDisposable
{
    private ModelSite<LedgerDb> _site = null!;
    private IPage _page = null!;
    private volatile Func<HttpContext, Task>? _afterPost;

    [Theory]
    [InlineData(Provider.Sqlite, true)]
    [InlineData(Provider.Postgres, true)]
    [InlineData(Provider.Sqlite, false)]
    public async Task Back_to_a_form_undoes_nobodys_save(Provider provider, bool hasScript)
    {
        await StartAsync(provider, "/Bill/Edit/1", hasScript);
        await _page.GetByLabel("Note").FillAsync("mine");
        await _page.FollowAsync("Bills");
        var green = await _site.QueryAsync(db => db.Stickers.SingleAsync(sticker => sticker.Name == "Green"));
        (await (await _site.Visitor.OpenFormAsync("/Bill/Edit/1")).Set("Number", "Theirs").Set("Stickers", green.Id).SubmitAsync()).ExpectSaved();

        await _page.GoBackAsync();
        await _page.GetByLabel("Paid").FillAsync("5");
        await SendAsync("Save");

        var bill = await _site.BillAsync();
        Assert.Equal(("Theirs", "Green", 5m, hasScript ? "mine" : null), (bill.Number, bill.Stickers.Single().Name, bill.Paid, bill.Note));
        Assert.Equal("Saved “Theirs”.", await MessageAsync());
    }

    [Fact]
    public async Task Back_to_a_field_that_someone_else_changed_too_is_a_conflict()
    {
        await StartAsync(Provider.Sqlite, "/Bill/Edit/1");
        await _page.GetByLabel("Note").FillAsync("mine");
        await _page.FollowAsync("Bills");
        (await (await _site.Visitor.OpenFormAsync("/Bill/Edit/1")).Set("Note", "theirs").SubmitAsync()).ExpectSaved();

        await _page.GoBackAsync();
        await _page.GoForwardAsync();
        await _page.GoBackAsync();
        await SendAsync("Save");

        Assert.Equal(["theirs", "mine"], await _page.Locator(".scaffold-conflicts td").AllInnerTextsAsync());
        Assert.Equal("theirs", (await _site.BillAsync()).Note);
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task Ticks_rows_and_a_searched_choice_survive_leaving_to_create_something(Provider provider)
    {
        await StartAsync(provider, "/Bill");
        await _site.QueryAsync(db =>
        {
            db.AddRange(Enumerable.Range(100, 201).Select(number => new Payer { Name = $"Payer {number}" }));
            return db.SaveChangesAsync();
        });
        await _page.GotoAsync(_site.Site.Url("/Bill/Edit/1"));
        var payer = _page.GetByRole(AriaRole.Combobox, new() { Name = "Payer" });
        await payer.FillAsync("payer 123");
        await payer.PressAsync("Enter");
        await Assertions.Expect(payer).ToHaveValueAsync("Payer 123", new() { Timeout = 90_000 });
        await _page.GetByLabel("Red").CheckAsync();
        await _page.GetByRole(AriaRole.Button, new() { Name = "Add to Remarks" }).ClickAsync();
        await _page.Locator("[name='Remarks[1].Text']").FillAsync("second");
        await _page.GetByRole(AriaRole.Button, new() { Name = "Remove Remarks 1" }).ClickAsync();

        await _page.GotoAsync(_site.Site.Url("/Sticker/Create"));
        await _page.GetByLabel("Name").FillAsync("Amber");
        await SendAsync("Create");
        await _page.GoBackAsync();
        Assert.Equal("", await _page.GetByLabel("Name").InputValueAsync());
        await _page.GoBackAsync();
        Assert.Equal("Payer 123", await payer.InputValueAsync());
        await _page.GetByLabel("Amber").CheckAsync();
        await SendAsync("Save");

        var bill = await _site.BillAsync();
        Assert.Equal(["Amber", "Blue", "Red", "second"], bill.Stickers.Select(sticker => sticker.Name).Concat(bill.Remarks.Select(remark => remark.Text)));
        Assert.Equal("Payer 123", await _site.QueryAsync(db => db.Bills.Select(each => each.Payer.Name).SingleAsync()));

        // Text that is no choice is not sent as if it were one.
        await _page.FollowAsync("Edit");
        await payer.FillAsync("payer 2");
        await _page.GetByRole(AriaRole.Button, new() { Name = "Save" }).ClickAsync();
        Assert.StartsWith("Choose one of the matches", await payer.EvaluateAsync<string>("(box) => box.validationMessage"));
        await payer.PressAsync("Escape");
        Assert.Equal("Payer 123", await payer.InputValueAsync());
    }

    [Theory]
    [InlineData(Provider.Sqlite, true)]
    [InlineData(Provider.Sqlite, false)]
    [InlineData(Provider.Postgres, false)]
    public async Task On_a_slow_network_a_second_click_does_nothing_twice(Provider provider, bool hasScript)
    {
        await StartAsync(provider, "/Bill/Create", hasScript);

        await _page.GetByLabel("Number").FillAsync("B2");
        await _page.GetByLabel("Payer").SelectOptionAsync("Ann");
        Assert.Equal("Saved “B2”.", await ClickTwiceAsync("Create"));
        await _page.FollowAsync("Edit");
        await _page.GetByLabel("Number").FillAsync("B3");
        Assert.Equal("Saved “B3”.", await ClickTwiceAsync("Save"));
        await _page.FollowAsync("Delete");
        Assert.Equal("Deleted “B3”.", await ClickTwiceAsync("Delete"));

        Assert.Equal(["Saved bill 2", "Saved bill 2", "Deleted 0 items"], await _site.JournalAsync());
    }

    [Fact]
    public async Task An_answer_that_is_lost_costs_neither_the_typing_nor_a_second_row()
    {
        await StartAsync(Provider.Sqlite, "/Sticker/Create");
        await _page.GetByLabel("Name").FillAsync("Amber");
        _afterPost = http =>
        {
            http.Response.Clear();
            http.Response.StatusCode = 504;
            http.Response.ContentType = "text/html";
            return http.Response.WriteAsync("<p>The gateway gave up.</p>");
        };

        await SendAsync("Create");
        _afterPost = null;
        await _page.GoBackAsync();
        Assert.Equal("Amber", await _page.GetByLabel("Name").InputValueAsync());
        await SendAsync("Create");

        Assert.Equal("Saved “Amber”.", await MessageAsync());
        Assert.Equal(1, await _site.QueryAsync(db => db.Stickers.CountAsync(sticker => sticker.Name == "Amber")));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task In_two_tabs_and_after_a_reload_each_message_is_true(Provider provider)
    {
        await StartAsync(provider, "/Bill/Edit/1");
        var (first, second) = (_page, await _page.RunAndWaitForPopupAsync(() => _page.EvaluateAsync("() => { open(location.href); }")));
        await first.GetByLabel("Note").FillAsync("first tab");
        await SendAsync("Save");
        await first.ReloadAsync();
        Assert.Null(await MessageAsync());

        _page = second;
        await second.GetByLabel("Paid").FillAsync("7");
        await SendAsync("Save");
        await second.ReloadAsync();
        Assert.Equal(["Note", "Paid"], await second.Locator(".scaffold-conflicts tbody th").AllInnerTextsAsync());
        await SendAsync("Save");
        Assert.Equal(("first tab", 7m), await _site.BillAsync() is var bill ? (bill.Note, bill.Paid) : default);

        await second.FollowAsync("Edit");
        await second.GetByLabel("Note").FillAsync("typed in vain?");
        _page = first;
        await first.FollowAsync("Delete");
        await SendAsync("Delete");
        Assert.Equal("Deleted “B1”.", await MessageAsync());
        await first.FollowAsync("New Bill");
        await first.GoBackAsync();
        Assert.Null(await MessageAsync());

        _page = second;
        await SendAsync("Save");
        await second.AuditAsync();
        await SendAsync("Save as new");

        // The items went with the old bill, so the hook refuses the payment.
        Assert.Contains("That is more than the total.", await second.Locator("[data-fields-summary]").InnerTextAsync());
        await second.GetByLabel("Paid").FillAsync("0");
        await SendAsync("Create");
        Assert.Equal("typed in vain?", await _site.QueryAsync(db => db.Bills.Select(each => each.Note).SingleAsync()));
    }

    public async ValueTask DisposeAsync()
    {
        await (_page?.Context.CloseAsync() ?? Task.CompletedTask);
        await (_site?.DisposeAsync() ?? default);
    }

    private async Task StartAsync(Provider provider, string path, bool hasScript = true)
    {
        _site = await Ledger.StartAsync(provider, new()
        {
            Pipeline = app => app.Use(async (http, next) =>
            {
                http.Response.Headers.ContentSecurityPolicy = "default-src 'self'";
                await next(http);
                await (http.Request.Method == "POST" && !http.Response.HasStarted ? _afterPost?.Invoke(http) ?? Task.CompletedTask : Task.CompletedTask);
            }),
        });
        _page = await Chromium.NewPageAsync(new() { JavaScriptEnabled = hasScript });
        await _page.GotoAsync(_site.Site.Url(path));
    }

    private Task SendAsync(string button) => _page.LeaveByAsync(_page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }));

    private async Task<string?> MessageAsync() => (await _page.Locator(".scaffold-message").AllInnerTextsAsync()).SingleOrDefault();

    /// <summary>The server has done the first post, and its answer is held up until after the second click.</summary>
    private async Task<string?> ClickTwiceAsync(string button)
    {
        var (done, clicked) = (new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously), new TaskCompletionSource());
        _afterPost = _ => done.TrySetResult() ? clicked.Task : Task.CompletedTask;
        var control = _page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true });
        await control.ScrollIntoViewIfNeededAsync();
        var box = (await control.BoundingBoxAsync())!;

        await _page.Mouse.ClickAsync(box.X + 5, box.Y + 5);
        await done.Task;
        await _page.Mouse.ClickAsync(box.X + 5, box.Y + 5);
        await Task.Delay(500);
        clicked.SetResult();

        await _page.Locator(".scaffold-message").WaitForAsync();
        await _page.WaitForLoadStateAsync();
        return await MessageAsync();
    }
}
