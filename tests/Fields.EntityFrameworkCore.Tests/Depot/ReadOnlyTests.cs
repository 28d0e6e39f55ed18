using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests.Depot;

public class ReadOnlyTests(DepotSite depot) : DepotTest(depot)
{
    [Fact]
    public async Task An_association_with_no_public_setter_is_shown_and_cannot_be_posted()
    {
        var other = await AddAsync(new Keeper());
        var lease = await AddAsync(new Lease(new() { Name = "First owner" }));
        var form = await EditFormAsync(lease);
        Array.ForEach(["OwnerId", "Owner", "Founder", "AuditorId", "Witnesses", "TenantId", "AgentId"], name => form.Set(name, other.Id));

        (await form.SubmitAsync()).ExpectSaved();

        Assert.Equal(["Name", "TenantId", "AgentId"], Controls(form));
        Assert.Contains(form.Page.Texts("fieldset"), text => text.Contains("First owner", StringComparison.Ordinal));
        var stored = await StoredAsync<Lease>(rows => rows.Include(row => row.Founder).Include(row => row.Witnesses));
        Assert.Equal((lease.OwnerId, null, null, 0), (stored.OwnerId, stored.Founder, stored.AuditorId, stored.Witnesses.Count));
        Assert.Equal((other.Id, other.Id), (stored.TenantId, stored.AgentId));
    }

    private static IEnumerable<string?> Controls(WebForm form) =>
        form.Page.Document.QuerySelectorAll("form [name]:not([type=hidden])").Select(control => control.GetAttribute("name"));
}
