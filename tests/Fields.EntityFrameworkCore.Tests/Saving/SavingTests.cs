using System.Net;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests;

public class SavingTests(ShopSites sites) : ShopTest(sites)
{
    [Theory, MemberData(nameof(Providers))]
    public async Task A_duplicate_is_an_error_on_its_field(Provider provider)
    {
        await StartAsync(provider);
        var other = new Maker { Team = "other", Name = $"Taken {Team}", Contact = new() { Phone = "1", Email = $"{Team}@example.org" } };
        await AddAsync(other, new Country { Code = Team, Name = "Utopia" });

        var created = await (await Visitor.OpenFormAsync("/Maker/Create")).Set("Name", other.Name).SubmitAsync();
        var edited = await (await Visitor.OpenFormAsync($"/Maker/Edit/{Maker.Id}")).Set("Contact.Email", other.Contact.Email).SubmitAsync();
        var keyed = await (await Visitor.OpenFormAsync("/Country/Create")).Set("Code", Team).Set("Name", "Again").SubmitAsync();

        Assert.Equal("Another Maker already has this Name.", created.Expect(HttpStatusCode.OK).ErrorOf("Name"));
        Assert.Equal(("Another Maker already has this Email.", ""), (edited.Expect(HttpStatusCode.OK).ErrorOf("Contact.Email"), edited.ErrorOf("Name")));
        Assert.Equal("Another Country already has this Code.", keyed.Expect(HttpStatusCode.OK).ErrorOf("Code"));
        (await created.Form.Set("Name", $"Free {Team}").SubmitAsync()).ExpectSaved();
        (await edited.Form.Set("Contact.Email", "").SubmitAsync()).ExpectSaved();
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task Any_other_refusal_keeps_the_form(Provider provider)
    {
        await StartAsync(provider);

        var page = (await (await Visitor.OpenFormAsync(EditKettle)).Set("Stock", 666).SubmitAsync()).Expect(HttpStatusCode.OK);

        Assert.Contains("The database refused this change", page.Text);
        Assert.Equal(["666"], page.Form["Stock"]);
    }
}
