using Microsoft.EntityFrameworkCore;
using Microsoft.Playwright;
using Testing;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>The default pages, in an app with no layout, no stylesheet and a strict Content-Security-Policy.</summary>
public class BrowserTests(ShopSites sites) : ShopTest(sites)
{
    [Theory]
    [InlineData(1280, ColorScheme.Light)]
    [InlineData(360, ColorScheme.Dark)]
    public async Task Pages_fit_the_screen_and_axe_finds_nothing(int width, ColorScheme scheme)
    {
        await StartAsync(Provider.Sqlite);
        var page = await OpenAsync(new() { ViewportSize = new() { Width = width, Height = 800 }, ColorScheme = scheme });

        foreach (var url in new[] { "/Product", $"/Maker/Show/{Maker.Id}", "/Order/Create", $"/Product/Delete/{Kettle.Id}", EditKettle })
        {
            await page.GotoAsync(Shop.Site.Url(url));
            await page.AuditAsync();
        }

        (await (await Visitor.OpenFormAsync(EditKettle)).Set("Name", "Urn").SubmitAsync()).ExpectSaved();
        await page.GetByLabel("Name").FillAsync("Samovar");
        await page.PressAsync("Save");
        Assert.Contains("Urn", await page.Locator(".scaffold-conflicts").InnerTextAsync());
        await page.AuditAsync();
        await page.CloseAsync();
    }

    [Fact]
    public async Task The_combobox_works_by_keyboard_and_in_a_row_added_in_the_browser()
    {
        await StartAsync(Provider.Sqlite);
        await AddAsync([.. Enumerable.Range(100, 201).Select(number => new Product { Team = Team, Name = $"Pot {number}", MakerId = Maker.Id, Labels = { new() { Team = Team, Name = $"Shade {number}" } } })]);
        var page = await OpenAsync(new());

        await page.GotoAsync(Shop.Site.Url(EditKettle));
        await page.GetByRole(AriaRole.Combobox, new() { Name = "Labels" }).FillAsync("shade 25");
        await page.GetByRole(AriaRole.Option, new() { Name = "Shade 250" }).WaitForAsync();
        await page.AuditAsync();
        foreach (var key in new[] { "ArrowDown", "ArrowDown", "ArrowDown", "Enter" })
        {
            await page.Keyboard.PressAsync(key);
        }

        await page.PressAsync("Save");

        await page.GotoAsync(Shop.Site.Url("/Order/Create"));
        await page.GetByLabel("Title").FillAsync(Team);
        await page.GetByRole(AriaRole.Group, new() { Name = "Lines" }).GetByRole(AriaRole.Button, new() { Name = "Add" }).ClickAsync();
        await page.GetByRole(AriaRole.Combobox, new() { Name = "Product" }).FillAsync("pot 123");
        await page.GetByRole(AriaRole.Option, new() { Name = "Pot 123" }).ClickAsync();
        await page.GetByLabel("Quantity").FillAsync("2");
        await page.PressAsync("Create");
        await page.CloseAsync();

        Assert.Equal(["Red", "Shade 250"], (await StoredKettleAsync()).Labels.Select(label => label.Name));
        Assert.Equal("Pot 123", await Shop.QueryAsync(db => db.Orders.Where(order => order.Title == Team).SelectMany(order => order.Lines).Select(line => line.Product.Name).SingleAsync()));
    }

    private Task<IPage> OpenAsync(BrowserNewPageOptions options)
    {
        options.ExtraHTTPHeaders = new Dictionary<string, string> { ["Team"] = Team };
        return Chromium.NewPageAsync(options);
    }
}
