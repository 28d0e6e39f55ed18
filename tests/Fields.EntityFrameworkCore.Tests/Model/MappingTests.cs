using System.Net;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests;

public class MappingTests(ShopSites sites) : ShopTest(sites)
{
    [Theory, MemberData(nameof(Providers))]
    public async Task A_derived_entity_is_created_by_its_own_scaffold_and_edited_by_its_bases(Provider provider)
    {
        await StartAsync(provider);
        var boss = new Employee { Team = Team, Name = "Ada" };
        await AddAsync(boss);

        var form = (await Visitor.OpenFormAsync("/Contractor/Create")).Set("Name", "Bo").Set("Agency", "Temps").Set("Boss", boss.Id);
        (await form.Set("Grade", "Senior").Set("Preferences.Drink", "Tea").Set("Badge", "forged").Set("Discriminator", "Employee").SubmitAsync()).ExpectSaved();
        var id = (await StoredAsync("Bo")).Id;
        (await (await Visitor.OpenFormAsync($"/Employee/Edit/{id}")).Set("Agency", "Others").Set("Preferences.Drink", "Milk").SubmitAsync()).ExpectSaved();

        var stored = Assert.IsType<Contractor>(await StoredAsync("Bo"));
        Assert.Equal(("Others", "Ada", Grade.Senior, "Milk", "BO"), (stored.Agency, stored.Boss?.Name, stored.Grade, stored.Preferences.Drink, stored.Badge));
        Assert.Equal(["Bo", "Ada"], (await Visitor.GetAsync("/Employee?sort=Grade&order=desc")).FirstColumn);
        Assert.Equal(["Bo"], (await Visitor.GetAsync("/Contractor?q=ada&sort=Boss")).FirstColumn);
        (await Visitor.GetAsync($"/Contractor/Show/{boss.Id}")).Expect(HttpStatusCode.NotFound);
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_row_links_to_its_own_kind_and_to_itself(Provider provider)
    {
        await StartAsync(provider);
        var (ada, bo) = (new Employee { Team = Team, Name = "Ada" }, new Employee { Team = Team, Name = "Bo" });
        await AddAsync(ada, bo);

        (await (await Visitor.OpenFormAsync($"/Employee/Edit/{bo.Id}")).Set("Boss", ada.Id).SubmitAsync()).ExpectSaved();
        var shown = (await (await Visitor.OpenFormAsync($"/Employee/Edit/{ada.Id}")).Set("Boss", ada.Id).SubmitAsync()).ExpectSaved();
        var delete = await Visitor.OpenFormAsync($"/Employee/Delete/{ada.Id}");

        Assert.Equal(["Ada", "Bo"], shown.Texts(".fields-related li"));
        (await delete.SubmitAsync()).Expect(HttpStatusCode.Conflict);
        (await (await Visitor.OpenFormAsync($"/Employee/Edit/{bo.Id}")).Set("Boss", "").SubmitAsync()).ExpectSaved();
        (await delete.SubmitAsync()).ExpectSaved();
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_one_to_one_partner_is_not_taken_from_another_row(Provider provider)
    {
        await StartAsync(provider);
        var ada = new Employee { Team = Team, Name = "Ada", Desk = new() { Team = Team, Name = "Window" } };
        await AddAsync(ada);

        var page = await (await Visitor.OpenFormAsync("/Desk/Create")).Set("Name", "Door").Set("EmployeeId", ada.Id).SubmitAsync();

        Assert.Equal("Another Desk already has this Employee.", page.Expect(HttpStatusCode.OK).ErrorOf("EmployeeId"));
        Assert.Equal($"/Desk/Show/{ada.Desk.Id}", (await Visitor.GetAsync($"/Employee/Show/{ada.Id}")).LinkTo("Window"));
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_query_filter_hides_a_row_and_its_links_stay(Provider provider)
    {
        await StartAsync(provider);
        var bo = new Employee { Team = Team, Name = "Bo", Boss = new() { Team = Team, Name = "Gone", HasLeft = true } };
        await AddAsync(bo);

        var form = await Visitor.OpenFormAsync($"/Employee/Edit/{bo.Id}");
        (await form.Set("Name", "Beau").SubmitAsync()).ExpectSaved();

        Assert.DoesNotContain("Gone", form.Page.Text);
        Assert.Equal("Gone", (await StoredAsync("Beau")).Boss?.Name);
        (await Visitor.GetAsync($"/Employee/Show/{bo.Boss.Id}")).Expect(HttpStatusCode.NotFound);
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_stale_edit_of_a_JSON_column_is_merged(Provider provider)
    {
        await StartAsync(provider);
        var ada = new Employee { Team = Team, Name = "Ada" };
        await AddAsync(ada);
        var (first, second) = (await Visitor.OpenFormAsync($"/Employee/Edit/{ada.Id}"), await Visitor.OpenFormAsync($"/Employee/Edit/{ada.Id}"));

        (await first.Set("Preferences.Drink", "Tea").SubmitAsync()).ExpectSaved();
        var stale = (await second.Set("Name", "Adele").SubmitAsync()).Expect(HttpStatusCode.Conflict);
        (await stale.Form.SubmitAsync()).ExpectSaved();

        Assert.Equal("Tea", (await StoredAsync("Adele")).Preferences.Drink);
    }

    [Fact]
    public async Task A_blank_gets_one_error_however_many_rules_refuse_it()
    {
        await StartAsync(Provider.Sqlite);

        var page = await (await Visitor.OpenFormAsync("/Employee/Create")).Set("Name", "Ada").Set("Shift", "").SubmitAsync();

        Assert.Equal(["The Shift field is required."], page.Texts(".fields-summary a"));
    }

    private Task<Employee> StoredAsync(string name) =>
        Shop.QueryAsync(db => db.Set<Employee>().IgnoreQueryFilters().Include(each => each.Boss).SingleAsync(each => each.Team == Team && each.Name == name));
}
