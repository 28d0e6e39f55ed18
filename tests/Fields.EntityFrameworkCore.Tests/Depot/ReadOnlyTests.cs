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

    [Fact]
    public async Task Values_that_no_post_can_set_are_shown_and_kept()
    {
        var pallet = await AddAsync(new Pallet { Price = new(4321), Place = new(77, 88), Sku = new("SKU-9"), Layers = { new() } }.Seal("B-12", "Foil"));
        var form = await EditFormAsync(pallet);
        Array.ForEach(["Batch", "Price.Amount", "Place.Row", "Sku.Text", "Seals[0].Paper", "Layers[0].Code", "Layers[0].Boxes"], name => form.Set(name, 5));

        (await form.SubmitAsync()).ExpectSaved();

        Assert.Equal(["Name", "Layers[0].Boxes"], Controls(form));
        Assert.All(["B-12", "4321", "77", "88", "SKU-9", "Foil", pallet.Layers[0].Code], text => Assert.Contains(text, form.Page.Texts("form")[0]));
        Assert.DoesNotContain("hunter2", form.Page.Html);
        pallet.Layers[0].Boxes = 5;
        Assert.Equivalent(pallet, await StoredAsync<Pallet>());
    }

    [Fact]
    public async Task A_create_form_leaves_them_out_and_the_log_says_why_once()
    {
        await CreateFormAsync<Pallet>();
        var form = await CreateFormAsync<Pallet>();

        (await form.SubmitAsync()).ExpectSaved();

        Assert.Equal(["Layers"], form.Page.Texts("legend"));
        string Reason(string property) => Assert.Single(Site.Logs.Entries, entry => entry.Message.StartsWith($"Pallet.{property} has no control", StringComparison.Ordinal)).Message;
        Assert.Contains("it has no public setter", Reason("Batch"));
        Assert.Contains("struct", Reason("Price"));
        Assert.Contains("struct", Reason("Place"));
        Assert.Contains("Sku has no property with a public setter", Reason("Sku"));
        Assert.Contains("collection", Reason("Seals"));
    }

    private static IEnumerable<string?> Controls(WebForm form) =>
        form.Page.Document.QuerySelectorAll("form [name]:not([type=hidden])").Select(control => control.GetAttribute("name"));
}
