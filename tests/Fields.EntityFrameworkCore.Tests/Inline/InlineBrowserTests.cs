using Microsoft.Playwright;
using Testing;
using static Fields.EntityFrameworkCore.Tests.Trade;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>Inline rows, history and files in Chromium, under a strict Content-Security-Policy.</summary>
public class InlineBrowserTests
{
    [Theory]
    [InlineData(1280, ColorScheme.Light)]
    [InlineData(360, ColorScheme.Dark)]
    public async Task An_order_is_corrected_by_keyboard_and_axe_finds_nothing_on_the_way(int width, ColorScheme scheme)
    {
        await using var site = await StartAsync(Provider.Sqlite, db => db.AddRange(Enumerable.Range(0, 200).Select(number => new Trade.Product { Name = $"Pot {number}" })));
        var (page, violations) = await OpenAsync(new() { ViewportSize = new() { Width = width, Height = 800 }, ColorScheme = scheme });
        await page.GotoAsync(site.Site.Url(Edit));
        Assert.Equal(width > 1000, await page.Locator(".fields-grid thead").IsVisibleAsync());
        await page.AuditAsync();

        await page.GetByRole(AriaRole.Button, new() { Name = "Remove Lines 2" }).PressAsync("Enter");
        await page.Keyboard.PressAsync("Enter");
        await page.Keyboard.TypeAsync("pot 123");
        await page.GetByRole(AriaRole.Option, new() { Name = "Pot 123" }).WaitForAsync();
        foreach (var key in new[] { "ArrowDown", "Enter", "Tab", "6" })
        {
            await page.Keyboard.PressAsync(key);
        }

        await site.ChangeAsync(async db => (await db.Lines.FindAsync(1))!.Quantity = 50);
        await page.PressAsync("Save");
        await page.AuditAsync();
        await page.PressAsync("Save");
        await page.AuditAsync();
        await page.FollowAsync("History");
        await page.AuditAsync();

        foreach (var url in new[] { "/Product", "/Product/Show/1", "/Product/Edit/1" })
        {
            await page.GotoAsync(site.Site.Url(url));
            await page.Locator("img").ScrollIntoViewIfNeededAsync();
            Assert.Equal(1, await page.Locator("img").EvaluateAsync<int>("async (image) => { await image.decode(); return image.naturalWidth; }"));
            await page.AuditAsync();
        }

        await page.GetByLabel("Remove Picture").PressAsync("Space");
        await page.PressAsync("Save");
        Assert.Equal(0, await page.Locator("img").CountAsync());
        await page.GotoAsync(site.Site.Url("/Product?fields-history"));
        await page.AuditAsync();
        await page.CloseAsync();

        Assert.Equal(["Kettle × 50", "Pot 123 × 6"], await site.LinesAsync());
        Assert.Empty(violations);
    }

    [Fact]
    public async Task Back_brings_the_typed_rows_back_and_a_row_that_came_meanwhile_is_not_lost()
    {
        await using var site = await StartAsync(Provider.Sqlite);
        var (page, _) = await OpenAsync(new());
        await page.GotoAsync(site.Site.Url(Edit));
        await page.GetByRole(AriaRole.Button, new() { Name = "Add to Lines" }).ClickAsync();
        await page.GetByLabel("Product").Last.SelectOptionAsync("Teapot");
        await page.GetByLabel("Quantity").Last.FillAsync("6");
        await page.FollowAsync("Cancel");
        await site.QueryAsync(db => db.Add(new Trade.Line { OrderId = 1, ProductId = 3, Quantity = 4 }).Context.SaveChangesAsync());

        await page.GoBackAsync();
        await Assertions.Expect(page.GetByLabel("Quantity").Last).ToHaveValueAsync("6");
        await page.PressAsync("Save");
        await page.PressAsync("Save");
        await page.CloseAsync();

        Assert.Equal(["Kettle × 2", "Teapot × 1", "Urn × 4", "Teapot × 6"], await site.LinesAsync());
    }

    private static async Task<(IPage Page, List<string> Violations)> OpenAsync(BrowserNewPageOptions options)
    {
        options.ExtraHTTPHeaders = new Dictionary<string, string> { ["Role"] = "editor", ["Team"] = "A" };
        var (page, violations) = (await Chromium.NewPageAsync(options), new List<string>());
        page.Console += (_, message) => violations.AddRange(message.Text.Contains("Content Security Policy", StringComparison.Ordinal) ? [message.Text] : []);
        return (page, violations);
    }
}
