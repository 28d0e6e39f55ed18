using System.Globalization;
using Microsoft.EntityFrameworkCore;
using Microsoft.Playwright;
using Shop.Demo;
using Shop.Sales;

namespace Shop.Tests;

/// <summary>A week in the shop. Each role has a browser of its own, and what a page says is held against the database.</summary>
public sealed class WeekTests : IAsyncDisposable
{
    // It starts as a formula would, and has markup, quotes and an accent.
    private const string Cafe = "=Café <b>\"Zinc\", Lyon";

    private TestDatabase _database = null!;
    private ShopSite _site = null!;
    private IPage _viewer = null!;
    private IPage _editor = null!;
    private IPage _admin = null!;

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task Each_role_does_a_weeks_work(Provider provider)
    {
        _site = new(_database = new(provider));
        _viewer = await _site.OpenAsync("viewer", new() { JavaScriptEnabled = false });
        _editor = await _site.OpenAsync("editor");
        _admin = await _site.OpenAsync("admin");

        await TheViewerFindsFiltersAndExportsAsync();
        await TheEditorTakesAnOrderAsync();
        await TwoPeopleCorrectItAsync();
        await TheEditorShipsInBulkAsync();
        await TheAdminKeepsTheCatalogueAsync();
        await EveryoneSeesWhoChangedWhatAsync();
        await TheAdminDeletesAsync();

        _site.AssertNoErrors();
    }

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(new[] { _viewer, _editor, _admin }.Select(page => page?.Context.CloseAsync() ?? Task.CompletedTask));
        await (_site?.DisposeAsync() ?? default);
        await (_database?.DisposeAsync() ?? default);
    }

    private static ILocator Line(IPage page, int number, string field) => page.Locator($"[name^='Lines['][name$='.{field}']").Nth(number - 1);

    private Task<Order> NewOrderAsync() =>
        _site.QueryAsync(db => db.Orders.Include(order => order.Lines.OrderBy(line => line.Id)).SingleAsync(order => order.Customer.Name == Cafe));

    private Task<List<string>> NumbersAsync(Func<IQueryable<Order>, IQueryable<Order>> narrow) => _site.QueryAsync(db =>
        narrow(db.Orders).OrderByDescending(order => order.Placed).ThenByDescending(order => order.Id).Select(order => order.Number).ToListAsync());

    private async Task TheViewerFindsFiltersAndExportsAsync()
    {
        await _viewer.OpenListAsync("Orders");
        await _viewer.SearchAsync("zoe ornek");
        var hers = await NumbersAsync(orders => orders.Where(order => order.Customer.Name == "Zoë Örnek"));
        Assert.Equal(hers, await _viewer.RowsAsync());
        await _viewer.FollowAsync(hers[0]);
        Assert.Equal(["Orders", "History"], await _viewer.Locator(".scaffold-header :is(a, button)").AllInnerTextsAsync());

        var since = DateOnly.FromDateTime(DateTime.Today).AddDays(-90);
        await _viewer.OpenListAsync("Orders");
        await _viewer.FilterAsync("Status", "Shipped");
        await _viewer.FilterAsync("Placed", form => form.Locator("input").First.FillAsync(since.ToString("O", CultureInfo.InvariantCulture)));
        await _viewer.FilterAsync("Total", form => form.Locator("input").First.FillAsync("99.5"));
        var large = await NumbersAsync(orders => orders.Where(order => order.Status == Status.Shipped && order.Placed >= since && order.Total >= 99.5m));
        Assert.Equal(large[..20], await _viewer.RowsAsync());
        Assert.Equal(large, (await _viewer.ExportAsync()).Select(row => row["Number"]));

        foreach (var path in new[] { "/Order/Create", "/Order/Edit/1", "/Order/Ship/1", "/Customer/Export" })
        {
            Assert.Equal(403, (await _viewer.GotoAsync(_site.Url(path)))!.Status);
        }
    }

    private async Task TheEditorTakesAnOrderAsync()
    {
        await _editor.FollowAsync("New Customer");
        foreach (var (label, value) in new[] { ("Name", Cafe), ("Email", "zoe.ornek@example.com"), ("Street", "Quai 1"), ("City", "Lyon") })
        {
            await _editor.GetByLabel(label).FillAsync(value);
        }

        await _editor.GetByLabel("Country").SelectOptionAsync("France");
        await _editor.PressAsync("Create");
        Assert.Contains("Another Customer already has this Email.", await _editor.TextAsync());
        await _editor.GetByRole(AriaRole.Textbox, new() { Name = "Email" }).FillAsync("zinc@example.com");
        await _editor.PressAsync("Create");

        await _editor.OpenListAsync("Orders");
        await _editor.FollowAsync("New Order");
        var customer = _editor.GetByRole(AriaRole.Combobox, new() { Name = "Customer" });
        await customer.FillAsync("cafe zinc");
        await customer.PressAsync("Enter");
        await Assertions.Expect(customer).ToHaveValueAsync(Cafe, new() { Timeout = 90_000 });
        await _editor.PressAsync("Create");
        Assert.Contains("An order needs at least one line.", await _editor.TextAsync());
        foreach (var (number, product, quantity) in new[] { (1, "Celadon bowl", "12"), (2, "Cobalt beaker", "6"), (3, "Rust vase", "1") })
        {
            await _editor.Button("Add to Lines").ClickAsync();
            await Line(_editor, number, "ProductId").SelectOptionAsync(product);
            await Line(_editor, number, "Quantity").FillAsync(quantity);
        }

        await Line(_editor, 3, "Price").FillAsync("49.90");
        await _editor.PressAsync("Create");

        Assert.Equal("Saved “SO-11501”.", await _editor.MessageAsync());
        Assert.Equal((12 * 22) + (6 * 15) + 49.9m, (await NewOrderAsync()).Total);
    }

    private async Task TwoPeopleCorrectItAsync()
    {
        await _editor.FollowAsync("Edit");
        await _admin.GotoAsync(_editor.Url);
        await Line(_admin, 1, "Price").FillAsync("20");
        await _admin.PressAsync("Save");

        await Line(_editor, 2, "Quantity").FillAsync("8");
        await _editor.Button("Remove Lines 3").ClickAsync();
        await _editor.PressAsync("Save");
        Assert.Contains("Someone else", await _editor.TextAsync());
        await _editor.AuditAsync();
        await _editor.PressAsync("Save");

        var order = await NewOrderAsync();
        Assert.Equal([(12, 20m), (8, 15m)], order.Lines.Select(line => (line.Quantity, line.Price!.Value)));
        Assert.Equal(360, order.Total);
    }

    private async Task TheEditorShipsInBulkAsync()
    {
        await _editor.ClickButtonAsync("Mark paid");
        var paid = await NumbersAsync(orders => orders.Where(order => order.Status == Status.Paid));
        Assert.Equal("SO-11501", paid[0]);

        await _editor.GotoAsync(_site.Url("/"));
        await _editor.FollowAsync("To ship");
        var today = (await NewOrderAsync()).Placed;
        await _editor.Locator(".scaffold-bulk [type=checkbox]").CheckAsync();
        await _editor.ClickButtonAsync("Ship");
        await _editor.GetByLabel("Carrier").SelectOptionAsync("Courier");
        await _editor.GetByLabel("Date").FillAsync(today.AddDays(-1).ToString("O", CultureInfo.InvariantCulture));
        await _editor.PressAsync("Ship");
        Assert.Contains("An order cannot be shipped before it is placed.", await _editor.TextAsync());
        Assert.Equal(paid, await NumbersAsync(orders => orders.Where(order => order.Status == Status.Paid)));

        await _editor.AuditAsync();
        var pickup = today.AddDays(10);
        await _editor.GetByLabel("Date").FillAsync(pickup.ToString("O", CultureInfo.InvariantCulture));
        await _editor.PressAsync("Ship");
        Assert.Equal($"Ship: {paid.Count} done.", await _editor.MessageAsync());
        Assert.Empty(await _editor.RowsAsync());
        Assert.Equal(paid, await NumbersAsync(orders => orders.Where(order => order.Shipped == pickup && order.Carrier == Carrier.Courier)));

        await _editor.OpenListAsync("Customers");
        await _editor.SearchAsync("zinc");
        Assert.Equal($"'{Cafe}", (await _editor.ExportAsync()).Single()["Name"]);
    }

    private async Task TheAdminKeepsTheCatalogueAsync()
    {
        var picture = Pottery.Draw(.5, [.3, .1], 0x202020);
        await _admin.OpenListAsync("Products");
        await _admin.FollowAsync("Celadon bowl");
        await _admin.FollowAsync("Edit");
        await _admin.GetByLabel("Price").FillAsync("24.5");
        await _admin.GetByLabel("Cost").FillAsync("7.77");
        await _admin.Locator("[type=file]").SetInputFilesAsync(new FilePayload { Name = "bowl.png", MimeType = "image/png", Buffer = picture });
        await _admin.PressAsync("Save");
        Assert.Contains("16.73", await _admin.TextAsync());
        Assert.Equal(200, await _admin.Locator("main img").EvaluateAsync<int>("async (image) => { await image.decode(); return image.naturalWidth; }"));

        await _editor.GotoAsync(_admin.Url);
        Assert.DoesNotMatch("Cost|Margin", await _editor.TextAsync());
        await _editor.FollowAsync("Edit");
        Assert.False(await _editor.GetByLabel("Price").IsEditableAsync());
        await _editor.GetByLabel("Code").FillAsync("CEL-102B");
        await _editor.PressAsync("Save");
        await _editor.OpenListAsync("Products");
        Assert.DoesNotContain("Margin", (await _editor.ExportAsync())[0].Keys);

        var bowl = await _site.QueryAsync(db => db.Products.SingleAsync(product => product.Code == "CEL-102B"));
        Assert.Equal((24.5m, 7.77m), (bowl.Price, bowl.Cost));
        Assert.Equal(picture, bowl.Picture);
    }

    private async Task EveryoneSeesWhoChangedWhatAsync()
    {
        await _viewer.OpenListAsync("Orders");
        await _viewer.FollowAsync("SO-11501");
        await _viewer.FollowAsync("History");
        Assert.Collection(
            await _viewer.Locator("article").AllInnerTextsAsync(),
            shipped => Assert.Matches(@"(?s)Ship.*editor.*Status\s+Paid\s+Shipped", shipped),
            paid => Assert.Matches(@"(?s)editor.*Status\s+Unpaid\s+Paid", paid),
            corrected => Assert.Matches(@"(?s)editor.*Cobalt beaker.*Quantity\s+6\s+8", corrected),
            repriced => Assert.Matches(@"(?s)admin.*Celadon bowl.*Price\s+22.*20", repriced),
            created => Assert.Contains(Cafe, created));

        foreach (var page in new[] { _viewer, _admin })
        {
            await page.OpenListAsync("Products");
            await page.FollowAsync("History");
            Assert.Contains("24.5", await page.TextAsync());
            Assert.Equal(page == _admin, (await page.ContentAsync()).Contains("7.77", StringComparison.Ordinal));
        }
    }

    private async Task TheAdminDeletesAsync()
    {
        await _admin.OpenListAsync("Customers");
        await _admin.SearchAsync("zinc");
        await _admin.FollowAsync(Cafe);
        await _admin.FollowAsync("Delete");
        Assert.Contains("still used by: Orders (1)", await _admin.TextAsync());
        await _admin.FollowAsync("Orders (1)");
        await _admin.FollowAsync("SO-11501");
        await _admin.FollowAsync("Delete");
        Assert.Contains("Order Lines (2)", await _admin.TextAsync());
        await _admin.PressAsync("Delete");

        Assert.Equal("Deleted “SO-11501”.", await _admin.MessageAsync());
        Assert.Equal(0, await _site.QueryAsync(db => db.OrderLines.CountAsync(line => line.OrderId == 1501)));
    }
}
