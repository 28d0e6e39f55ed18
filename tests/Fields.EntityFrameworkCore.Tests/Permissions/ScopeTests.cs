using System.Net;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests;

public class ScopeTests(ShopSites sites) : ShopTest(sites)
{
    [Theory, MemberData(nameof(Providers))]
    public async Task A_row_out_of_scope_cannot_be_read_changed_or_found(Provider provider)
    {
        await StartAsync(provider);
        var secret = new Product { Team = "other", Name = "Secret", MakerId = Maker.Id, Labels = { Red } };
        await AddAsync(secret);
        var form = (await Visitor.OpenFormAsync(EditKettle)).Set("Name", "Changed");

        foreach (var action in new[] { "Show", "Edit", "Delete" })
        {
            (await Visitor.GetAsync($"/Product/{action}/{secret.Id}")).Expect(HttpStatusCode.NotFound);
        }

        (await form.SubmitAsync($"/Product/Edit/{secret.Id}")).Expect(HttpStatusCode.NotFound);
        (await form.SubmitAsync($"/Product/Delete/{secret.Id}")).Expect(HttpStatusCode.NotFound);
        Assert.Empty((await Visitor.GetAsync("/Product?q=Secret")).Expect(HttpStatusCode.OK).FirstColumn);
        foreach (var url in new[] { "/Product", $"/Product?MakerId={Maker.Id}", $"/Maker/Show/{Maker.Id}", $"/Maker/Edit/{Maker.Id}", $"/Label/Edit/{Red.Id}" })
        {
            var page = await Visitor.GetAsync(url);
            Assert.Contains("Kettle", page.Text);
            Assert.DoesNotContain("Secret", page.Html);
        }

        Assert.Equal(["1"], (await Visitor.GetAsync("/Maker")).Texts("td:nth-child(2)"));
        Assert.True(await Shop.QueryAsync(db => db.Products.AnyAsync(product => product.Id == secret.Id && product.Name == "Secret")));
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task Rows_that_are_no_candidates_are_not_offered_or_stored(Provider provider)
    {
        await StartAsync(provider);
        var (foreign, retired) = (new Maker { Team = "other", Name = $"Foreign {Team}" }, new Maker { Team = Team, Name = $"Retired {Team}", IsRetired = true });
        var label = new Label { Team = "other", Name = "Foreign" };
        await AddAsync(foreign, retired, label);
        Assert.Equal([Maker.Name], (await Visitor.GetAsync(EditKettle)).Texts("[name=MakerId] option"));

        foreach (var (name, value) in new (string, object)[] { ("MakerId", foreign.Id), ("MakerId", retired.Id), ("MakerId", "x"), ("Labels", label.Id), ("Labels", "x") })
        {
            var page = await (await Visitor.OpenFormAsync(EditKettle)).Set(name, value).SubmitAsync();

            Assert.Contains("not available", page.ErrorOf(name));
            Assert.DoesNotContain("Foreign", page.Html);
        }

        Assert.Equal([""], (await Visitor.OpenFormAsync($"/Product/Create?MakerId={foreign.Id}"))["MakerId"]);
        Assert.DoesNotContain("Foreign", (await Visitor.GetAsync($"/Product?MakerId={foreign.Id}")).Html);
        var stored = await StoredKettleAsync();
        Assert.Equal((Maker.Id, "Red"), (stored.MakerId, Assert.Single(stored.Labels).Name));
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task Stored_links_to_rows_out_of_scope_are_hidden_and_kept(Provider provider)
    {
        await StartAsync(provider);
        await Shop.QueryAsync(db => db.Makers.Where(each => each.Id == Maker.Id).ExecuteUpdateAsync(set => set.SetProperty(each => each.Team, "other")));
        await Shop.QueryAsync(db => db.Labels.Where(each => each.Id == Red.Id).ExecuteUpdateAsync(set => set.SetProperty(each => each.Team, "other")));

        foreach (var url in new[] { "/Product", $"/Product/Show/{Kettle.Id}", EditKettle })
        {
            Assert.DoesNotContain("Acme", (await Visitor.GetAsync(url)).Expect(HttpStatusCode.OK).Html);
        }

        Assert.Empty((await Visitor.GetAsync("/Product?q=Acme")).FirstColumn);
        (await (await Visitor.OpenFormAsync(EditKettle)).Set("Labels", Blue.Id).SubmitAsync()).ExpectSaved();

        var stored = await StoredKettleAsync();
        Assert.Equal(Maker.Id, stored.MakerId);
        Assert.Equal(["Blue", "Red"], stored.Labels.Select(label => label.Name));
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task Above_200_candidates_a_search_finds_those_in_scope(Provider provider)
    {
        await StartAsync(provider);
        await AddAsync([.. Enumerable.Range(1, 199).Select(number => new Label { Team = Team, Name = $"Shade {number}" }), new Label { Team = "other", Name = "Shade 199 of theirs" }]);

        var page = await Visitor.GetAsync($"{EditKettle}?fields-search=Product.Labels&fields-q=shade+199");

        Assert.Equal(["Shade 199"], page.Texts(".fields-matches li"));
        Assert.Single(page.Document.QuerySelectorAll("input[name=Labels]"));

        await Shop.QueryAsync(db => db.Labels.Where(each => each.Id == Blue.Id).ExecuteDeleteAsync());
        Assert.Equal(200, (await Visitor.GetAsync(EditKettle)).Document.QuerySelectorAll("input[name=Labels]").Length);
    }
}
