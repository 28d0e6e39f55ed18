using System.Net;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests;

public class ConcurrencyTests(ShopSites sites) : ShopTest(sites)
{
    [Theory, MemberData(nameof(Providers))]
    public async Task Two_people_editing_one_row_lose_nothing(Provider provider)
    {
        await StartAsync(provider);
        var (first, second) = (await Visitor.OpenFormAsync(EditKettle), await Visitor.OpenFormAsync(EditKettle));
        (await first.Set("Name", "First's name").Set("Stock", 5).Set("Labels", Blue.Id).SubmitAsync()).ExpectSaved();

        var stale = (await second.Set("Name", "Second's name").Set("Price", 20).SubmitAsync()).Expect(HttpStatusCode.Conflict);

        Assert.Equal(["Name", "Price", "Stock", "Labels"], stale.Texts(".scaffold-conflicts tbody th"));
        Assert.Equal(["First's name", "5", "Blue"], stale.Texts(".scaffold-conflicts tr:not(:nth-child(2)) td:nth-of-type(1)"));
        Assert.Equal(["Second's name", "20.00", "1", "Red"], stale.Texts(".scaffold-conflicts td:nth-of-type(2)"));
        Assert.Contains("First's name", stale.ErrorOf("Name"));
        Assert.Equal("First's name", (await StoredKettleAsync()).Name);

        (await stale.Form.SubmitAsync()).ExpectSaved();

        var stored = await StoredKettleAsync();
        Assert.Equal(("Second's name", 20m, 5, "Blue"), (stored.Name, stored.Price, stored.Stock, Assert.Single(stored.Labels).Name));
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_row_with_no_token_is_protected_too_down_to_its_owned_fields(Provider provider)
    {
        await StartAsync(provider);
        var url = $"/Maker/Edit/{Maker.Id}";
        var (first, second) = (await Visitor.OpenFormAsync(url), await Visitor.OpenFormAsync(url));
        (await first.Set("Contact.Phone", "2").SubmitAsync()).ExpectSaved();

        var stale = (await second.Set("Contact.Email", $"{Team}@example.org").SubmitAsync()).Expect(HttpStatusCode.Conflict);
        (await stale.Form.SubmitAsync()).ExpectSaved();

        Assert.Equivalent(new Contact { Phone = "2", Email = $"{Team}@example.org", Remark = "slow payer" }, (await StoredMakerAsync()).Contact);
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task Rows_that_someone_else_added_are_kept(Provider provider)
    {
        await StartAsync(provider);
        var order = new Order { Title = "Before" };
        await AddAsync(order);
        var (first, second) = (await Visitor.OpenFormAsync($"/Order/Edit/{order.Id}"), await Visitor.OpenFormAsync($"/Order/Edit/{order.Id}"));
        (await first.Set("Lines.index", 0).Set("Lines[0].ProductId", Kettle.Id).Set("Lines[0].Quantity", 3).SubmitAsync()).ExpectSaved();

        var stale = (await second.Set("Title", "After").SubmitAsync()).Expect(HttpStatusCode.Conflict);
        (await stale.Form.SubmitAsync()).ExpectSaved();

        var stored = await Shop.QueryAsync(db => db.Orders.SingleAsync(each => each.Id == order.Id));
        Assert.Equal(("After", 3), (stored.Title, Assert.Single(stored.Lines).Quantity));
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_stale_edit_keeps_a_value_that_does_not_parse(Provider provider)
    {
        await StartAsync(provider);
        var (first, second) = (await Visitor.OpenFormAsync(EditKettle), await Visitor.OpenFormAsync(EditKettle));
        (await first.Set("Stock", 5).SubmitAsync()).ExpectSaved();

        var stale = (await second.Set("Stock", "lots").SubmitAsync()).Expect(HttpStatusCode.Conflict);

        Assert.Equal(["lots"], stale.Form["Stock"]);
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_missing_or_damaged_stamp_counts_as_stale(Provider provider)
    {
        await StartAsync(provider);
        foreach (var stamp in new[] { "", "not a stamp", (await Visitor.OpenFormAsync($"/Maker/Edit/{Maker.Id}"))["__Version"][0] })
        {
            var page = await (await Visitor.OpenFormAsync(EditKettle)).Set("__Version", stamp).Set("Name", "Urn").SubmitAsync();

            Assert.Equal(["Urn"], page.Expect(HttpStatusCode.Conflict).Form["Name"]);
        }

        Assert.Equal("Kettle", (await StoredKettleAsync()).Name);
    }
}
