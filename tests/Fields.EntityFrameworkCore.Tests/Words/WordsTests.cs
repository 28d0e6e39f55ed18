using System.Collections;
using System.Resources;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Testing;

namespace Fields.EntityFrameworkCore.Tests;

public class WordsTests(ShopSites sites) : ShopTest(sites)
{
    public static TheoryData<string> Languages => ["de", "fr", "es", "pt", "it", "nl", "ru", "ja", "zh", "ar"];

    [Fact]
    public async Task A_display_name_is_what_an_entity_is_called()
    {
        await StartAsync(Provider.Sqlite);

        Assert.Equal(["New Agency worker"], (await Visitor.GetAsync("/Contractor/Create")).Texts("h1"));
    }

    [Theory, MemberData(nameof(Languages))]
    public void Each_language_has_each_phrase_with_its_placeholders(string language)
    {
        var words = new ResourceManager("Fields.EntityFrameworkCore.Words.ScaffoldWords", typeof(ScaffoldPage).Assembly);
        IEnumerable<string> Shapes(string culture) => words.GetResourceSet(new(culture), createIfNotExists: true, tryParents: false)!.Cast<DictionaryEntry>()
            .Select(entry => $"{entry.Key}{string.Concat(Regex.Matches((string)entry.Value!, "{[^}]*}").Select(hole => hole.Value).Order())}").Order();

        Assert.Equal(Shapes(""), Shapes(language));
    }

    [Fact]
    public async Task The_pages_follow_the_requests_language()
    {
        await using var site = await Ledger.StartAsync(Provider.Sqlite, new()
        {
            Pipeline = app => app.UseRequestLocalization("en", "de-AT"),
        });
        site.Visitor.Headers["Accept-Language"] = "de-AT";

        var form = await site.Visitor.OpenFormAsync("/Sticker/Edit/1");

        Assert.Equal(["Speichern", "Abbrechen"], form.Page.Texts(".scaffold-button"));
        Assert.Equal("„Gelb“ wurde gespeichert.", (await form.Set("Name", "Gelb").SubmitAsync()).Message);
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
