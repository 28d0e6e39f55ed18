using System.Net;
using Microsoft.EntityFrameworkCore;
using Shop.Accounts;

namespace Shop.Tests;

public class AccountTests(SharedShop shop)
{
    [Fact]
    public async Task The_demo_accounts_exist_and_are_named_in_Development_only()
    {
        await using var database = new TestDatabase(Provider.Sqlite);
        await using (var development = new ShopSite(database))
        {
            var page = await SignInAsync(development, "admin", "wrong");
            Assert.Equal([FirstAccounts.DemoPassword, "viewer", "editor", "admin"], page.Texts("code"));
            Assert.Equal("/Order", (await SignInAsync(development, "admin", FirstAccounts.DemoPassword)).Url.AbsolutePath);
        }

        await using var production = new ShopSite(database, "Production", ("Admin:Name", "owner"), ("Admin:Password", "Known-to-1"));
        var refused = await SignInAsync(production, "admin", FirstAccounts.DemoPassword);

        Assert.Contains("The name or password is wrong", refused.Text);
        Assert.DoesNotContain(FirstAccounts.DemoPassword, refused.Html);
        Assert.Equal(["owner"], await production.QueryAsync(db => db.Users.Select(user => user.UserName).ToListAsync()));
        Assert.Equal(20, (await SignInAsync(production, "owner", "Known-to-1")).FirstColumn.Length);
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task Elsewhere_a_new_shop_is_empty_and_guessing_locks_an_account(Provider provider)
    {
        await using var database = new TestDatabase(provider);
        await using var site = new ShopSite(database, "Production", ("Admin:Name", "owner"), ("Admin:Password", "Known-to-1"));

        var list = await SignInAsync(site, "owner", "Known-to-1");
        Assert.Equal(("/Order", 0), (list.Url.AbsolutePath, list.FirstColumn.Length));
        foreach (var name in Enumerable.Repeat("owner", 5).Concat(["", new string('o', 300)]))
        {
            Assert.NotEmpty((await SignInAsync(site, name, "guess")).Texts("[data-fields-summary] li"));
        }

        await SignInAsync(site, "own\0er", "guess", expected: HttpStatusCode.BadRequest);
        Assert.Equal("/Account/Login", (await SignInAsync(site, "owner", "Known-to-1")).Url.AbsolutePath);
    }

    [Theory]
    [InlineData("", "Known-to-1", "no Admin:Name")]
    [InlineData("owner", "", "Passwords must be at least 6 characters")]
    public async Task Half_an_admin_stops_start_up(string name, string password, string reason)
    {
        await using var database = new TestDatabase(Provider.Sqlite);

        var refusal = Record.Exception(() => new ShopSite(database, "Production", ("Admin:Name", name), ("Admin:Password", password)));

        Assert.Contains(reason, refusal?.ToString());
    }

    [Theory]
    [InlineData("//127.0.0.1:1/")]
    [InlineData("/Order?q=é")]
    public async Task Signing_in_leads_home_when_the_return_address_is_no_good(string address)
    {
        var page = await SignInAsync(shop.Site, "viewer", FirstAccounts.DemoPassword, $"/Account/Login?returnUrl={Uri.EscapeDataString(address)}");

        Assert.Equal(shop.Site.Url("/"), page.Url.AbsoluteUri);
    }

    [Fact]
    public async Task Every_page_but_the_sign_in_needs_an_account()
    {
        using var visitor = new Visitor(shop.Site.Address);
        foreach (var path in new[] { "/", "/Order", "/Order/Show/1", "/Order/Export", "/Customer/Edit/1", "/Product?fields-history", "/missing" })
        {
            Assert.Equal(["Sign in"], (await visitor.GetAsync(path)).Expect(HttpStatusCode.OK).Texts("h1"));
        }
    }

    private static async Task<WebPage> SignInAsync(
        ShopSite site, string name, string password, string path = "/Order", HttpStatusCode expected = HttpStatusCode.OK)
    {
        using var visitor = new Visitor(site.Address);
        var form = await visitor.OpenFormAsync(path);

        // The language switch is a form too, with a token and a return address of its own.
        form.Set("__RequestVerificationToken", form["__RequestVerificationToken"][0]).Set("returnUrl");
        return (await form.Set("Name", name).Set("Password", password).SubmitAsync()).Expect(expected);
    }
}
