using System.Net;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests;

public class ContextOptionsTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Lazy_loading_and_no_tracking_defaults_change_nothing(bool proxies)
    {
        await using var shop = await ShopSite.StartAsync(
            Provider.Sqlite, options => _ = proxies ? options.UseLazyLoadingProxies(lazy => lazy.IgnoreNonVirtualNavigations()) : options.UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking));
        using var visitor = new Visitor(shop.Site.Client.BaseAddress!);
        await shop.QueryAsync(db =>
        {
            var (maker, label) = (new Maker { Name = "Acme" }, new Label { Name = "Red" });
            db.AddRange(Enumerable.Range(1, 500).Select(number => new Product { Name = $"Item {number}", Maker = maker, Labels = { label } }));
            return db.SaveChangesAsync();
        });

        shop.Meter.Rows = 0;
        Assert.Contains("500 in all", (await visitor.GetAsync("/Maker/Show/1")).Expect(HttpStatusCode.OK).Text);
        Assert.InRange(shop.Meter.Rows, 1, 20);

        // Too many members to send through a form: they are listed, and a post leaves them alone.
        (await (await visitor.OpenFormAsync("/Label/Edit/1")).Set("Name", "Crimson").Set("Products", 1).SubmitAsync()).ExpectSaved();
        (await (await visitor.OpenFormAsync("/Product/Edit/1")).Set("Name", "Renamed").Set("Labels").SubmitAsync()).ExpectSaved();

        Assert.Equal(["Renamed"], (await visitor.GetAsync("/Product?q=renamed")).FirstColumn);
        Assert.Equal(499, await shop.QueryAsync(db => db.Labels.Where(label => label.Name == "Crimson").SelectMany(label => label.Products).CountAsync()));
    }
}
