namespace Fields.EntityFrameworkCore.Tests.Depot;

public class DefaultTests(DepotSite depot) : DepotTest(depot)
{
    [Fact]
    public async Task A_create_form_starts_at_the_defaults()
    {
        string[] names = ["Stock", "IsOpen", "Stage", "Note", "KeeperId", "Size.Width"];
        var form = await CreateFormAsync<Shelf>();

        (await form.SubmitAsync()).ExpectSaved();

        Assert.Equal(["10", "true", "Live", "n/a", "-1", "80"], names.Select(name => form[name][0]));
        var stored = await StoredAsync<Shelf>();
        Assert.Equal((10, true, Stage.Live, "n/a", -1, 80), (stored.Stock, stored.IsOpen, stored.Stage, stored.Note, stored.KeeperId, stored.Size.Width));
        Assert.Equal(0, Size.None.Width);
    }

    [Fact]
    public async Task Zero_false_and_blank_are_stored_as_typed()
    {
        var form = (await CreateFormAsync<Shelf>()).Set("Stock", 0).Set("IsOpen", false).Set("Stage", Stage.Draft).Set("Note", "").Set("KeeperId", "")
            .Set("Size.Width", 0).Set("Bins.Index", 0).Set("Bins[0].Slots", 0).Set("Rank", 0);

        (await form.SubmitAsync()).ExpectSaved();

        var stored = await StoredAsync<Shelf>();
        Assert.Equal((0, false, Stage.Draft, null, null, 0), (stored.Stock, stored.IsOpen, stored.Stage, stored.Note, stored.KeeperId, stored.Size.Width));
        Assert.Equal((0, 3), (Assert.Single(stored.Bins).Slots, stored.Rank));
    }

    [Fact]
    public async Task So_is_a_zero_in_a_row_that_an_edit_adds()
    {
        // EF would write the column's default into the shared Size.None.
        var form = await EditFormAsync(await AddAsync(new Shelf { Size = new(1) }));

        (await form.Set("Bins.Index", 0).Set("Bins[0].Slots", 0).SubmitAsync()).ExpectSaved();

        Assert.Equal(0, Assert.Single((await StoredAsync<Shelf>()).Bins).Slots);
    }
}
