using System.Net;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests.BackOffice;

public class MenuTests
{
    [Fact]
    public async Task Home_and_menu_have_what_each_user_may_open_and_run_no_query()
    {
        await using var site = await Store.StartAsync(Provider.Sqlite);
        site.Meter.Queries = 0;

        var (admin, viewer) = (await site.As("admin").GetAsync("/"), await site.As("viewer").GetAsync("/"));

        Assert.Equal(["Corner shop", "Sales"], admin.Texts("main :is(h1, h2)"));
        Assert.Equal(["Coupons", "Sales", "Orders", "Customers"], admin.Texts(".scaffold-menu :is(p, a)"));
        Assert.Equal(["Coupons", "New Coupon", "Orders", "To ship", "Mine", "Thin", "Fat", "New Order", "Customers", "New Customer"], admin.Texts("main a"));
        Assert.Equal(["Orders", "To ship", "Mine", "Customers", "New Customer"], viewer.Texts("main a"));
        Assert.Equal(0, site.Meter.Queries);
        Assert.Equal("A1 A2", (await viewer.Visitor.GetAsync(viewer.LinkTo("To ship"))).Listed());
        Assert.Equal(["Orders"], (await viewer.Visitor.GetAsync("/Order/Show/1")).Texts(".scaffold-menu [aria-current]"));
        (await site.Visitor.GetAsync("/")).Expect(HttpStatusCode.Unauthorized);
    }

    [Fact]
    public async Task A_page_of_the_apps_own_gets_the_menu_from_the_view_component()
    {
        await using var site = await Store.StartAsync(Provider.Sqlite);

        var page = await site.As("viewer").GetAsync("/Notice");

        Assert.Equal(["/Order", "/Customer"], page.Document.QuerySelectorAll("nav a").Select(link => link.GetAttribute("href")));
        Assert.Empty((await site.ReadAsync("/Notice")).Texts("nav"));
    }

    [Fact]
    public async Task An_app_that_asks_for_nothing_gets_no_menu_no_checkboxes_and_no_routes()
    {
        await using var site = await ModelSite.StartAsync<PlainDb>(Provider.Sqlite, new Pebble { Name = "Grey" });

        Assert.Equal(["New Pebble", "Search", "Name", "Grey"], (await site.ReadAsync("/Pebble")).Texts("a, button, [type=checkbox]"));
        foreach (var url in new[] { "/Pebble/Export", "/Pebble/ExportRows", "/Pebble/BulkDelete", "/Pebble/RunDescribedAction" })
        {
            (await site.Visitor.GetAsync(url)).Expect(HttpStatusCode.NotFound);
            (await site.Visitor.PostAsync(url, null)).Expect(HttpStatusCode.NotFound);
        }
    }

    public class Pebble
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";
    }

    public class PlainDb(DbContextOptions<PlainDb> options) : DbContext(options)
    {
        public DbSet<Pebble> Pebbles => Set<Pebble>();
    }

    public class PebbleController : ScaffoldController<Pebble>;
}
