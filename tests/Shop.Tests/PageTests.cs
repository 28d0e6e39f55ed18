using System.Collections;
using System.Globalization;
using System.Resources;
using Microsoft.Playwright;
using Shop.Languages;
using Xunit.Sdk;

namespace Shop.Tests;

public class PageTests(SharedShop shop)
{
    private static readonly string[] Entities = ["Order", "Customer", "Product"];

    /// <summary>With <c>SHOP_SCREENSHOTS</c> set to a folder, it also saves a picture of each page there.</summary>
    [Theory]
    [InlineData(1280, ColorScheme.Light)]
    [InlineData(360, ColorScheme.Dark)]
    public async Task Every_page_fits_the_screen_and_axe_finds_nothing(int width, ColorScheme scheme)
    {
        var options = new BrowserNewPageOptions { ViewportSize = new() { Width = width, Height = 800 }, ColorScheme = scheme };
        var page = await shop.Site.OpenAsync(null, options);
        async Task CheckAsync(string name)
        {
            if (Environment.GetEnvironmentVariable("SHOP_SCREENSHOTS") is { Length: > 0 } folder)
            {
                await page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{width}-{scheme}-{name}.png"), FullPage = true });
            }

            await page.AuditAsync();
        }

        await CheckAsync("SignIn");
        await page.CloseAsync();
        page = await shop.Site.OpenAsync("admin", options);
        await (width < 600 ? page.Button("Menu").ClickAsync() : Task.CompletedTask);
        await CheckAsync("Home");
        foreach (var path in Entities.SelectMany(name => new[] { name, $"{name}/Show/3", $"{name}/Create", $"{name}/Edit/3", $"{name}/Delete/3" })
            .Concat(["Order?Placed.from=soon", "Order?q=nobody", "Order/CallOff/1499", "missing"]))
        {
            await page.GotoAsync(shop.Site.Url(path));
            await CheckAsync(string.Concat(path.Where(char.IsAsciiLetter)));
        }

        await page.GotoAsync(shop.Site.Url("/Order"));
        await page.Button("Customer").ClickAsync();
        await CheckAsync("CustomerFilter");
        await page.Keyboard.PressAsync("Escape");
        await page.FilterAsync("Status", "Paid");
        await page.Button("Placed").ClickAsync();
        await CheckAsync("Filter");
        await page.Keyboard.PressAsync("Escape");
        await page.Locator("tbody [type=checkbox]").Nth(width < 600 ? 2 : 0).CheckAsync();
        await page.Locator("tbody [type=checkbox]").Nth(width < 600 ? 3 : 1).CheckAsync();
        await CheckAsync("Ticked");
        await page.ClickButtonAsync("Ship");
        await CheckAsync("Ship");
        await page.PressAsync("Ship");
        await CheckAsync("Shipped");
        await page.FollowAsync("History");
        await CheckAsync("History");

        await page.GotoAsync(shop.Site.Url("/Order/Edit/4"));
        await page.Locator("[name$='.Quantity']").First.FillAsync("0");
        await page.EvaluateAsync("document.querySelector('main form').noValidate = true");
        await page.ClickButtonAsync("Save");
        await CheckAsync("Refused");

        await page.GotoAsync(shop.Site.Url("/Order?culture=ar"));
        await CheckAsync("Arabic");
        await page.CloseAsync();
        shop.Site.AssertNoErrors();
    }

    [Fact]
    public async Task The_policy_blocks_an_inline_script_and_the_checks_notice_faults()
    {
        await using var database = new TestDatabase(Provider.Sqlite);
        await using var site = new ShopSite(database, "Production");
        var page = await site.OpenAsync(null);

        await page.RunAndWaitForConsoleMessageAsync(() => page.EvaluateAsync("""
            document.querySelector("main").append(
              document.createElement("img"), Object.assign(document.createElement("script"), { text: "document.title = 'ran'" }))
            """), new() { Predicate = message => message.Text.Contains("inline script", StringComparison.Ordinal) });

        Assert.Equal("Sign in · Shop", await page.TitleAsync());
        Assert.Contains("inline script", Assert.ThrowsAny<XunitException>(site.AssertNoErrors).Message);
        Assert.Contains("image-alt", (await Assert.ThrowsAnyAsync<XunitException>(page.AuditAsync)).Message);
        await page.CloseAsync();
    }

    [Fact]
    public async Task The_language_switch_keeps_the_page_and_translates_the_shops_words_and_the_packages()
    {
        var page = await shop.Site.OpenAsync("editor");
        await page.GotoAsync(shop.Site.Url("/Order?q=SO-10003"));

        await page.ClickButtonAsync("Deutsch");

        Assert.EndsWith("/Order?q=SO-10003", page.Url);
        Assert.Matches(@"(?s)Bestellungen.*Suchen.*Zu versenden.*Bestellt am.*Versandt.*\d,\d\d\s€.*Als bezahlt markieren", await page.TextAsync());
        await page.GotoAsync(shop.Site.Url("/Order/Edit/3"));
        Assert.Equal("Listenpreis", await page.Locator("[name$='.Price']").First.GetAttributeAsync("placeholder"));
        await page.ClickButtonAsync("العربية");
        Assert.Equal("rtl", await page.Locator("html").GetAttributeAsync("dir"));
        await page.ClickButtonAsync("English");
        await page.ClickButtonAsync("Sign out");
        await page.GoBackAsync();
        Assert.Equal("Sign in", await page.Locator("h1").InnerTextAsync());
        await page.CloseAsync();
    }

    [Fact]
    public void Each_translation_has_the_same_words()
    {
        var resources = new ResourceManager("Shop.Languages.Fields", typeof(Program).Assembly);
        var keys = LanguageController.Cultures.Skip(1).Select(culture => resources.GetResourceSet(new CultureInfo(culture), true, tryParents: false)!
            .Cast<DictionaryEntry>().Select(entry => (string)entry.Key).Order().ToList()).ToList();

        Assert.All(keys.Skip(1), each => Assert.Equal(keys[0], each));
    }
}
