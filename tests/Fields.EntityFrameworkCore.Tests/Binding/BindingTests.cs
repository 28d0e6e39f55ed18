using System.Net;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests;

public class BindingTests(ShopSites sites) : ShopTest(sites)
{
    [Theory, MemberData(nameof(Providers))]
    public async Task Create_stores_what_is_offered_and_nothing_else(Provider provider)
    {
        await StartAsync(provider);
        var form = await Visitor.OpenFormAsync("/Product/Create");

        var page = await WithForbidden(form).Set("Name", "Toaster").Set("MakerId", Maker.Id).Set("Price", "12.50").Set("Stock", 0).Set("Labels", Red.Id, Blue.Id).SubmitAsync();

        Assert.Equal(["Saved “Toaster”."], page.ExpectSaved().Texts(".scaffold-message"));
        var stored = await Shop.QueryAsync(db => db.Products.Include(each => each.Labels).SingleAsync(each => each.Team == Team && each.Name == "Toaster"));
        Assert.Equal((Maker.Id, 12.5m, 0, 2), (stored.MakerId, stored.Price, stored.Stock, stored.Labels.Count));
        Assert.Equal((0, 0, false, 1), (stored.Rank, stored.Sold, stored.IsApproved, stored.Version));
        Assert.NotEqual(987654, stored.Id);
        Assert.True(stored.DateCreated.Year > 2020 && stored.LastUpdated == stored.DateCreated);
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task Edit_ignores_ids_audit_dates_and_hidden_properties(Provider provider)
    {
        await StartAsync(provider);

        (await WithForbidden(await Visitor.OpenFormAsync(EditKettle)).Set("Name", "Urn").SubmitAsync()).ExpectSaved();

        var stored = await StoredKettleAsync();
        Assert.Equal(("Urn", Team, 0, 0, false, 1), (stored.Name, stored.Team, stored.Rank, stored.Sold, stored.IsApproved, stored.Version));
        Assert.Equal(Kettle.DateCreated, stored.DateCreated);
        Assert.True(stored.LastUpdated.Year > 2020);
        Assert.Equal((Maker.Name, "Red"), ((await StoredMakerAsync()).Name, Assert.Single(stored.Labels).Name));
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task An_untouched_form_writes_nothing(Provider provider)
    {
        await StartAsync(provider);

        (await (await Visitor.OpenFormAsync(EditKettle)).SubmitAsync()).ExpectSaved();

        Assert.Equal(0, (await StoredKettleAsync()).Version);
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task Many_to_many_members_are_swapped_and_cleared(Provider provider)
    {
        await StartAsync(provider);

        (await (await Visitor.OpenFormAsync(EditKettle)).Set("Labels", Blue.Id).SubmitAsync()).ExpectSaved();
        var swapped = await StoredKettleAsync();
        (await (await Visitor.OpenFormAsync(EditKettle)).Set("Labels").SubmitAsync()).ExpectSaved();

        Assert.Equal(("Blue", 1), (Assert.Single(swapped.Labels).Name, swapped.Version));
        Assert.Empty((await StoredKettleAsync()).Labels);
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_bad_value_is_shown_again_with_its_error(Provider provider)
    {
        await StartAsync(provider);
        (string Name, string Value, string Error)[] cases =
        [
            ("Name", "", "required"), ("Name", new('x', 61), "at most 60"), ("Stock", "abc", "not valid"), ("Stock", "", "required"),
            ("Price", "1.234", "2 decimal places"), ("Price", "10000", "4 digits"), ("MakerId", "", "required"),
        ];

        foreach (var (name, value, error) in cases)
        {
            var page = (await (await Visitor.OpenFormAsync(EditKettle)).Set("Labels", Blue.Id).Set(name, value).SubmitAsync()).Expect(HttpStatusCode.OK);

            Assert.Contains(error, page.ErrorOf(name));
            Assert.Equal([value], page.Form[name]);
            Assert.Equal([$"{Blue.Id}"], page.Form["Labels"]);
            Assert.Equal(["Edit Kettle"], page.Texts("h1"));
        }

        // The framework refuses U+0000 in a URL-encoded form, but not in a multipart one.
        var withNul = (await Visitor.OpenFormAsync(EditKettle)).Set("Name", "a\0b");
        Assert.Contains("cannot be stored", (await withNul.SubmitFileAsync("Unused", [1])).ErrorOf("Name"));
        Assert.Equal(0, (await StoredKettleAsync()).Version);
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task Rules_of_the_class_run_although_navigations_are_not_posted(Provider provider)
    {
        await StartAsync(provider);
        var form = (await Visitor.OpenFormAsync("/Product/Create")).Set("Name", "Mirror").Set("MakerId", Maker.Id).Set("Price", 13).Set("Stock", 13);

        var page = await form.SubmitAsync();

        Assert.Equal("That is too unlucky.", page.ErrorOf("Stock"));
        (await page.Form.Set("Stock", 14).SubmitAsync()).ExpectSaved();
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task An_optional_owned_object_is_changed_removed_and_added(Provider provider)
    {
        await StartAsync(provider);
        async Task<WebPage> PostAsync(string phone, string email) =>
            await (await Visitor.OpenFormAsync($"/Maker/Edit/{Maker.Id}")).Set("Contact.Phone", phone).Set("Contact.Email", email).Set("Contact.Remark", "posted").SubmitAsync();

        (await PostAsync("2", "")).ExpectSaved();
        Assert.Equivalent(new Contact { Phone = "2", Remark = "slow payer" }, (await StoredMakerAsync()).Contact);

        (await PostAsync("", "")).ExpectSaved();
        Assert.Null((await StoredMakerAsync()).Contact);

        Assert.Contains("required", (await PostAsync("", "a@example.org")).ErrorOf("Contact.Phone"));

        (await PostAsync("3", "")).ExpectSaved();
        Assert.Equivalent(new Contact { Phone = "3" }, (await StoredMakerAsync()).Contact);
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task Owned_rows_keep_their_ids_and_hidden_values(Provider provider)
    {
        await StartAsync(provider);
        var order = new Order { Title = "Lines", Lines = { new() { ProductId = Kettle.Id, Quantity = 1, Discount = 10 }, new() { ProductId = Kettle.Id, Quantity = 2, Discount = 20 } } };
        await AddAsync(order);
        var form = await Visitor.OpenFormAsync($"/Order/Edit/{order.Id}");
        var kept = form["Lines[0].Quantity"] is ["2"] ? 0 : 1;
        var indices = form.Page.Document.QuerySelector("[name='Lines.index' i]")!.GetAttribute("name")!;

        var refused = await form.Set(indices, kept, 7).Set($"Lines[{kept}].Quantity", 5).Set($"Lines[{kept}].Discount", 99)
            .Set("Lines[7].Id", 424242).Set("Lines[7].ProductId", Kettle.Id).Set("Lines[7].Quantity", 100).Set("Lines[7].Discount", 99).SubmitAsync();
        Assert.Contains("between 1 and 99", refused.ErrorOf("Lines[7].Quantity"));
        (await refused.Form.Set("Lines[7].Quantity", 9).SubmitAsync()).ExpectSaved();

        var lines = (await StoredAsync(order)).Lines.OrderBy(line => line.Quantity).ToList();
        Assert.Equal([(5, 20), (9, 0)], lines.Select(line => (line.Quantity, line.Discount)));
        Assert.Equal(order.Lines[1].Id, lines[0].Id);
        Assert.NotEqual(424242, lines[1].Id);
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task Times_files_passwords_lists_and_complex_values_survive_an_untouched_edit(Provider provider)
    {
        await StartAsync(provider);
        await AddAsync(new Country { Code = Team, Name = "Erewhon" });
        var form = (await Visitor.OpenFormAsync("/Order/Create")).Set("Title", Team).Set("Country", Team).Set("Shipping.Amount", "4.5").Set("Pin", "secret-pin")
            .Set("Due", "2030-05-06T07:08").Set("Paid", "2030-05-06T07:08:00+05:30").Set("Notes[0]", "fragile").Set("Notes.index", 0).Set("Action");

        var edit = await Visitor.OpenFormAsync((await form.SubmitFileAsync("Scan", [1, 2, 3])).ExpectSaved().LinkTo("Edit"));
        (await edit.SubmitAsync()).ExpectSaved();

        var stored = await Shop.QueryAsync(db => db.Orders.Include(order => order.Country).SingleAsync(order => order.Title == Team));
        Assert.Equal(("Erewhon", new Money(4.5m, "EUR"), "secret-pin", null), (stored.Country?.Name, stored.Shipping, stored.Pin, stored.Action));
        Assert.Equal((new DateTime(2030, 5, 6, 7, 8, 0), new DateTimeOffset(2030, 5, 6, 1, 38, 0, TimeSpan.Zero)), (stored.Due, stored.Paid));
        Assert.Equal([1, 2, 3], stored.Scan);
        Assert.Equal(["fragile"], stored.Notes);
        Assert.Equal(0, Money.Free.Amount);
        Assert.DoesNotContain("secret-pin", edit.Page.Html);

        (await (await Visitor.OpenFormAsync($"/Order/Edit/{stored.Id}")).Set("Country", "").SubmitAsync()).ExpectSaved();
        Assert.Null((await StoredAsync(stored)).Country);
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_post_with_no_token_is_refused(Provider provider)
    {
        await StartAsync(provider);
        var form = (await Visitor.OpenFormAsync(EditKettle)).Set("Name", "Forged").Set("__RequestVerificationToken");

        foreach (var url in new[] { "/Product/Create", EditKettle, $"/Product/Delete/{Kettle.Id}" })
        {
            (await form.SubmitAsync(url)).Expect(HttpStatusCode.BadRequest);
        }

        await Visitor.GetAsync($"/Product/Delete/{Kettle.Id}");
        Assert.Equal(["Kettle"], (await Visitor.GetAsync("/Product")).FirstColumn);
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task An_action_of_the_apps_own_gets_the_same_widgets_and_binding(Provider provider)
    {
        await StartAsync(provider);
        var form = await Visitor.OpenFormAsync($"/Plain/Edit/{Kettle.Id}");
        Assert.Equal(["Blue", "Red"], form.Page.Texts("select[multiple][name=Labels] option"));
        Assert.Equal([$"{Red.Id}"], form["Labels"]);

        Assert.Contains("not available", (await form.Set("MakerId", -1).SubmitAsync()).ErrorOf("MakerId"));
        Assert.Equal("Saved True", (await form.Set("MakerId", Maker.Id).Set("Labels", Blue.Id).Set("Rank", 5).SubmitAsync()).Text);

        var stored = await StoredKettleAsync();
        Assert.Equal(("Blue", 0), (Assert.Single(stored.Labels).Name, stored.Rank));
    }

    private static WebForm WithForbidden(WebForm form) => form
        .Set("Id", 987654).Set("Team", "other").Set("Rank", 5).Set("Sold", 5).Set("IsApproved", true).Set("Version", 40)
        .Set("DateCreated", "1999-01-01").Set("LastUpdated", "1999-01-01").Set("Maker.Name", "Renamed").Set("Labels[0].Name", "Renamed");

    private Task<Order> StoredAsync(Order order) => Shop.QueryAsync(db => db.Orders.Include(each => each.Country).SingleAsync(each => each.Id == order.Id));
}
