using Microsoft.AspNetCore.Builder;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Testing;

namespace Fields.EntityFrameworkCore.Tests;

public class WordsTests(ShopSites sites) : ShopTest(sites)
{
    [Fact]
    public async Task A_display_name_is_what_an_entity_is_called()
    {
        await StartAsync(Provider.Sqlite);

        Assert.Equal(["New Agency worker"], (await Visitor.GetAsync("/Contractor/Create")).Texts("h1"));
    }

    [Fact]
    public async Task The_apps_resource_replaces_names_and_phrases()
    {
        await using var site = await TestSite.StartAsync(
            typeof(ShopDb).Assembly,
            builder =>
            {
                ShopSite.AddShop(builder, options => options.UseSqlite());
                builder.Services.AddLocalization();
            },
            app => app.MapDefaultControllerRoute().AllowAnonymous());

        var page = await site.GetDocumentAsync("/Country/Create");

        Assert.Equal(["Länder", "Land anlegen", "Create"], page.QuerySelectorAll(".scaffold-back, h1, button").Select(element => element.TextContent));
    }
}
