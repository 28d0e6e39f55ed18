using Microsoft.EntityFrameworkCore;
using Microsoft.Playwright;
using Testing;

namespace Fields.EntityFrameworkCore.Tests.BackOffice;

// Inside the namespace, so that these names come before those of other tests' models.
using static Store;

/// <summary>The back office in Chromium, under a strict Content-Security-Policy. With SCREENSHOTS naming a folder, it leaves pictures there.</summary>
public class BackOfficeBrowserTests
{
    [Theory]
    [InlineData(1360, ColorScheme.Light, "en-GB")]
    [InlineData(360, ColorScheme.Dark, "en-GB")]
    [InlineData(1100, ColorScheme.Dark, "ar")]
    public async Task Each_page_fits_the_screen_and_axe_finds_nothing(int width, ColorScheme scheme, string locale)
    {
        await using var site = await StartAsync(Provider.Sqlite);
        await site.AddAsync(Enumerable.Range(10, 45).Select(number => new Order { Number = $"B{number}", CustomerId = 1 + (number % 2), Status = Status.Paid, Total = number * 7.3m }));
        var (page, errors) = await OpenAsync(new() { ViewportSize = new() { Width = width, Height = 800 }, ColorScheme = scheme, Locale = locale });
        async Task LookAsync(string name)
        {
            await (Environment.GetEnvironmentVariable("SCREENSHOTS") is { } folder ? page.ScreenshotAsync(new() { Path = $"{folder}/{name}-{width}.png" }) : Task.CompletedTask);
            await page.AuditAsync();
        }

        foreach (var (name, url) in new[] { ("home", "/"), ("show", "/Order/Show/1"), ("mistake", "/Order?Total.to=x"), ("list", "/Order?Status=Paid&Total.from=5") })
        {
            await page.GotoAsync(site.Site.Url(url));
            await LookAsync(name);
        }

        foreach (var (name, button) in new[] { ("filter", "button.scaffold-filter >> nth=3"), ("menu", ".scaffold-side > button") }.Take(width < 960 ? 2 : 1))
        {
            await page.ClickAsync(button);
            await LookAsync(name);
            await page.Keyboard.PressAsync("Escape");
        }

        await page.GotoAsync(site.Site.Url("/Order"));
        await page.CheckAsync("[name=fields-rows] >> nth=0");
        await page.CheckAsync("[name=fields-rows] >> nth=2");
        await LookAsync("ticked");
        await page.PressAsync("Ship");
        await LookAsync("ask");
        await page.GotoAsync(site.Site.Url("/Order?q=A"));
        await page.CheckAsync("[data-scaffold-page]");
        await page.PressAsync("Nudge");
        await LookAsync("result");
        await page.CloseAsync();

        Assert.Empty(errors);
    }

    [Fact]
    public async Task Without_JavaScript_one_can_filter_act_and_export()
    {
        await using var site = await StartAsync(Provider.Sqlite);
        var (page, _) = await OpenAsync(new() { JavaScriptEnabled = false, ViewportSize = new() { Width = 390, Height = 800 } });

        await page.GotoAsync(site.Site.Url("/"));
        await page.GetByRole(AriaRole.Button, new() { Name = "Menu" }).ClickAsync();
        await page.LeaveByAsync(page.GetByRole(AriaRole.Navigation).GetByRole(AriaRole.Link, new() { Name = "Orders" }));
        await page.GetByRole(AriaRole.Button, new() { Name = "Placed" }).ClickAsync();
        await page.FillAsync("[name='Placed.from']", "2026-01-02");
        await page.LeaveByAsync(page.GetByRole(AriaRole.Button, new() { Name = "Apply" }));
        await page.GetByLabel("All 2 that match").CheckAsync();
        await page.LeaveByAsync(page.GetByRole(AriaRole.Button, new() { Name = "Ship" }));
        await page.GetByLabel("Carrier").FillAsync("Yodel");
        await page.LeaveByAsync(page.GetByRole(AriaRole.Button, new() { Name = "Ship" }));
        var download = await page.RunAndWaitForDownloadAsync(() => page.GetByRole(AriaRole.Link, new() { Name = "Export CSV" }).ClickAsync());

        Assert.Equal("Ship: done for “A2”.", await page.InnerTextAsync(".scaffold-message"));
        Assert.Equal(["Number,Customer,Status", "A2,Bob,On its way", "A3,,Draft"], File.ReadLines(await download.PathAsync()).Select(line => string.Join(',', line.Split(',')[..3])));
        await page.CloseAsync();
    }

    [Fact]
    public async Task The_keyboard_filters_and_ticks_and_Enter_on_a_checkbox_runs_nothing()
    {
        await using var site = await StartAsync(Provider.Sqlite);
        var (page, errors) = await OpenAsync(new());
        async Task TypeAsync(string start, params string[] keys)
        {
            await page.FocusAsync(start);
            foreach (var key in keys)
            {
                await page.Keyboard.PressAsync(key);
            }
        }

        await page.GotoAsync(site.Site.Url("/Order"));
        await TypeAsync("[name=fields-rows] >> nth=2", "Space", "Enter");
        await TypeAsync("[name=q]", "Tab", "Tab", "Enter", "Tab", "Tab", "Space", "Tab", "Space", "Enter");
        await page.WaitForURLAsync("**/Order?Status=Paid&Status=Shipped");
        await TypeAsync("[name=fields-rows] >> nth=0", "Space");
        await page.ClickAsync("[name=fields-rows] >> nth=2", new() { Modifiers = [KeyboardModifier.Shift] });
        Assert.Equal("3 ticked", await page.InnerTextAsync(".scaffold-bulk [role=status]"));

        await page.GetByRole(AriaRole.Button, new() { Name = "Remind" }).DblClickAsync();
        Assert.Equal("Remind: 3 done.", await page.InnerTextAsync(".scaffold-message, [role=alert]"));
        await page.ReloadAsync();
        Assert.Equal(0, await page.Locator("[name=fields-rows]:checked").CountAsync());
        await page.CloseAsync();

        Assert.Equal([1, 1, 0, 1, 0], await site.QueryAsync(db => db.Orders.OrderBy(order => order.Id).Select(order => order.Saves).ToListAsync()));
        Assert.Empty(errors);
    }

    private static async Task<(IPage Page, List<string> Errors)> OpenAsync(BrowserNewPageOptions options)
    {
        options.ExtraHTTPHeaders = new Dictionary<string, string> { ["Role"] = "admin" };
        var (page, errors) = (await Chromium.NewPageAsync(options), new List<string>());
        page.PageError += (_, error) => errors.Add(error);
        page.Console += (_, message) => errors.AddRange(message.Text.Contains("Content Security Policy", StringComparison.Ordinal) ? [message.Text] : []);
        return (page, errors);
    }
}
