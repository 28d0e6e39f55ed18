using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests;

public class OwnViewTests(ShopSites sites) : ShopTest(sites)
{
    [Theory, MemberData(nameof(Providers))]
    public async Task A_form_with_no_field_tags_saves_its_fields_and_keeps_the_others(Provider provider)
    {
        await StartAsync(provider);
        var desk = new Desk { Team = Team, Name = "Window", Employee = new() { Team = Team, Name = "Ada" } };
        await AddAsync(desk);

        (await (await Visitor.OpenFormAsync($"/Desk/Edit/{desk.Id}")).Set("Name", "Door").SubmitAsync()).ExpectSaved();

        Assert.Equal(("Door", desk.EmployeeId), await StoredAsync(desk));
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_Razor_Page_binds_under_a_prefix_and_within_the_related_scope(Provider provider)
    {
        await StartAsync(provider);
        var (desk, ada, stranger) = (new Desk { Team = Team, Name = "Window" }, new Employee { Team = Team, Name = "Ada" }, new Employee { Team = "other", Name = "Eve" });
        await AddAsync(desk, ada, stranger);
        var form = await Visitor.OpenFormAsync($"/Seating/{desk.Id}");

        Assert.Equal([$"{ada.Id}"], form.Page.Document.QuerySelectorAll("input[type=radio]:not([value=''])").Select(radio => radio.GetAttribute("value")));
        Assert.Contains("That choice is not available", (await form.Set("Desk.EmployeeId", stranger.Id).SubmitAsync()).Text);
        Assert.Equal("Saved 1", (await form.Set("Desk.Name", "Door").Set("Desk.EmployeeId", ada.Id).SubmitAsync()).Text);
        Assert.Equal(("Door", ada.Id), await StoredAsync(desk));
    }

    private async Task<(string, int?)> StoredAsync(Desk desk)
    {
        var stored = await Shop.QueryAsync(db => db.Set<Desk>().SingleAsync(each => each.Id == desk.Id));
        return (stored.Name, stored.EmployeeId);
    }
}
