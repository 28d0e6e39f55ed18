using System.Net;

namespace Fields.EntityFrameworkCore.Tests.Depot;

public class GuardTests(DepotSite depot) : DepotTest(depot)
{
    private const string Invalid = "The value is not valid.";

    [Theory]
    [InlineData("Mark", " ", "The Mark field is required.")]
    [InlineData("Count", "-1", Invalid)]
    [InlineData("Weight", "51", "One person must be able to lift it.")]
    [InlineData("Origin.Code", "toolong", Invalid)]
    [InlineData("Route.Last", "0", Invalid)]
    public async Task A_value_that_the_class_refuses_is_an_error_on_its_field(string field, string typed, string error)
    {
        var crate = await AddAsync(new Crate { Origin = new("ABC") });

        foreach (var form in new[] { await CreateFormAsync<Crate>(), await EditFormAsync(crate) })
        {
            var page = (await form.Set(field, typed).SubmitAsync()).Expect(HttpStatusCode.OK);

            Assert.Equal(error, page.ErrorOf(field));
            Assert.Equal([error], page.Texts("[data-fields-summary] li"));
            Assert.Equal([typed], page.Form[field]);
        }

        Assert.Equivalent(crate, await StoredAsync<Crate>());
    }

    [Fact]
    public async Task A_navigation_that_throws_is_an_error_on_its_field_and_is_logged()
    {
        var crate = await AddAsync(new Crate());
        var lease = new Lease(new() { Name = "Banned" });
        await AddAsync(lease);

        var page = await (await EditFormAsync(crate)).Set("KeeperId", lease.OwnerId!).SubmitAsync();

        Assert.Equal(Invalid, page.Expect(HttpStatusCode.OK).ErrorOf("KeeperId"));
        Assert.Contains(Site.Logs.Entries, entry => entry.Message.Contains("'KeeperId'", StringComparison.Ordinal) && entry.Exception is InvalidOperationException);
    }

    [Fact]
    public async Task A_value_object_that_refuses_blanks_is_made_from_what_was_typed()
    {
        var form = (await CreateFormAsync<Crate>()).Set("Origin.Code", "osl").Set("Origin.Quay", "4").Set("Stops.Index", 0).Set("Stops[0].Code", "x");

        var refused = await form.SubmitAsync();
        (await refused.Form.Set("Stops[0].Code", "ham").SubmitAsync()).ExpectSaved();

        Assert.Equal(Invalid, refused.ErrorOf("Stops[0].Code"));
        var stored = await StoredAsync<Crate>();
        Assert.Equal((new Port("OSL") { Quay = "4" }, new Port("HAM")), (stored.Origin, Assert.Single(stored.Stops)));
    }

    [Fact]
    public async Task An_optional_one_that_is_left_blank_is_absent()
    {
        (await (await CreateFormAsync<Crate>()).SubmitAsync()).ExpectSaved();

        Assert.Null((await StoredAsync<Crate>()).Origin);
    }
}
