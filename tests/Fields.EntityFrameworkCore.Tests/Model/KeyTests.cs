using System.Net;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests;

public class KeyTests(ShopSites sites) : ShopTest(sites)
{
    [Theory, MemberData(nameof(Providers))]
    public async Task Any_text_works_as_a_key(Provider provider)
    {
        await StartAsync(provider);
        foreach (var code in new[] { "a/b", "..", ".", "a%2Fb", "a,b", "~", "~002f", "a?b#c&d", "a b ", "C:\\x", "день😀", "file.css", "\"><i>" })
        {
            var shown = (await (await Visitor.OpenFormAsync("/Country/Create")).Set("Code", code).Set("Name", "Before").SubmitAsync()).ExpectSaved();
            var form = await Visitor.OpenFormAsync(shown.LinkTo("Edit"));
            Assert.NotNull(form.Page.Document.QuerySelector("[name=Code][readonly]"));

            (await form.Set("Code", "changed").Set("Name", "After").SubmitAsync()).ExpectSaved();
            Assert.Equal("After", await Shop.QueryAsync(db => db.Countries.Where(each => each.Code == code).Select(each => each.Name).SingleAsync()));

            (await (await Visitor.OpenFormAsync(shown.LinkTo("Delete"))).SubmitAsync()).ExpectSaved();
            (await Visitor.GetAsync(shown.Url.AbsoluteUri)).Expect(HttpStatusCode.NotFound);
        }
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_composite_key_is_created_edited_and_chosen(Provider provider)
    {
        await StartAsync(provider);
        var voucher = new Voucher { Id = new(Kettle.Id), Name = "Spring", Percent = 5 };
        await AddAsync(new Country { Code = $"{Team},x", Name = "Oz" }, voucher);
        var create = (await Visitor.OpenFormAsync("/Holiday/Create")).Set("CountryCode", $"{Team},x").Set("Day", "2030-04-01").Set("Name", "Before");

        var shown = (await create.SubmitAsync()).ExpectSaved();
        Assert.Contains("already has this Country + Day", (await create.Set("Name", "Again").SubmitAsync()).ErrorOf("Day"));
        (await (await Visitor.OpenFormAsync(shown.LinkTo("Edit"))).Set("Name", Team).Set("Day", "2031-01-01").SubmitAsync()).ExpectSaved();

        var form = await Visitor.OpenFormAsync($"/Voucher/Edit/{Kettle.Id}");
        var option = form.Page.Document.QuerySelectorAll("[name=Holiday] option").Single(each => each.TextContent == Team).GetAttribute("value")!;
        var saved = await form.Set("Holiday", option).Set("MakerId", Maker.Id).Set("Percent", 100).SubmitAsync();

        Assert.Equal((string[])["Our own page"], form.Page.Texts("h1"));
        Assert.Equal("Voucher Spring", saved.Text);
        var stored = await Shop.QueryAsync(db => db.Vouchers.Include(each => each.Holiday).SingleAsync(each => each.Id == voucher.Id));
        Assert.Equal((new DateOnly(2030, 4, 1), Maker.Id, 5), (stored.Holiday?.Day, stored.MakerId, stored.Percent));
        Assert.Contains(Team, (await Visitor.GetAsync($"/Voucher?q={Team}&sort=Holiday")).Expect(HttpStatusCode.OK).Texts("td"));
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_missing_or_malformed_key_is_404(Provider provider)
    {
        await StartAsync(provider);
        string[] urls =
        [
            "/Product/Show", "/Product/Show/0", "/Product/Edit/abc", "/Product/Delete/99999999999999999999", "/Product/Show/1,2", "/Product/Show/~",
            "/Order/Show/not-a-guid", $"/Order/Edit/{Guid.NewGuid()}", "/Holiday/Show/x", "/Holiday/Show/x,2030-13-45", "/Country/Show/~0000", "/Country/Show/~d800",
            "/Voucher/Show/x",
        ];

        foreach (var url in urls)
        {
            (await Visitor.GetAsync(url)).Expect(HttpStatusCode.NotFound);
        }
    }
}
