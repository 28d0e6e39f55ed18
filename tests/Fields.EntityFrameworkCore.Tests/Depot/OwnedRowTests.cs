using System.Net;

namespace Fields.EntityFrameworkCore.Tests.Depot;

public class OwnedRowTests(DepotSite depot) : DepotTest(depot)
{
    [Theory]
    [InlineData("Cart/Edit")]
    [InlineData("Own/Cart")]
    public async Task Rows_that_make_their_own_keys_can_be_added_at_any_depth(string action)
    {
        var cart = await AddAsync(new Cart { Items = { new() { Text = "Tea", Extras = { new() { Text = "Milk" } } } } });
        var form = (await EditFormAsync(cart))
            .Set("Items[0].Wrap.Paper", "Red").Set("Items[0].Extras.Index", 0, 1).Set("Items[0].Extras[1].Text", "Sugar")
            .Set("Items.Index", 0, 1).Set("Items[1].Id", "").Set("Items[1].Text", "Cake").Set("Items[1].Wrap.Paper", "Blue")
            .Set("Items[1].Extras.Index", 0).Set("Items[1].Extras[0].Text", "Cream");

        (await form.SubmitAsync($"/{action}/{cart.Id}")).Expect(HttpStatusCode.OK);

        var items = (await StoredAsync<Cart>()).Items;
        Assert.Equal(
            ["Cake Blue Cream", "Tea Red Milk Sugar"],
            items.Select(item => $"{item.Text} {item.Wrap?.Paper} {string.Join(' ', item.Extras.Select(extra => extra.Text).Order())}").Order());
        Assert.Equal(cart.Items[0].Id, items.Single(item => item.Text == "Tea").Id);
    }
}
