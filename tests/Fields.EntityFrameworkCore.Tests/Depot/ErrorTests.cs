namespace Fields.EntityFrameworkCore.Tests.Depot;

public class ErrorTests(DepotSite depot) : DepotTest(depot)
{
    [Fact]
    public async Task A_blank_row_is_refused_unless_its_type_is_nullable()
    {
        string[] rows = ["Words[4]", "Codes[0]", "Labels[2].Value"];
        var form = (await CreateFormAsync<Slot>()).Set("Words.Index", 1, 4).Set("Words[1]", "a").Set("Words[4]", " ").Set("Codes.Index", 0).Set("Codes[0]", "")
            .Set("Labels.Index", 2).Set("Labels[2].Key", "k").Set("Labels[2].Value", "").Set("Gaps.Index", 0).Set("Gaps[0]", "");

        var page = await form.SubmitAsync();
        (await rows.Aggregate(page.Form, (again, row) => again.Set(row, "b")).SubmitAsync()).ExpectSaved();

        Assert.All(rows, row => Assert.Equal("Enter a value, or remove the row.", page.ErrorOf(row)));
        Assert.Equal(3, page.Texts("[data-fields-summary] a").Length);
        Assert.Equal((true, false), (page.Document.QuerySelector("[name='Words[1]']")!.HasAttribute("required"), page.Document.QuerySelector("[name='Gaps[0]']")!.HasAttribute("required")));
        var stored = await StoredAsync<Slot>();
        Assert.Equal(["a", "b", "b", "b"], stored.Words.Concat(stored.Codes).Append(stored.Labels["k"]));
        Assert.Null(Assert.Single(stored.Gaps));
    }

    [Theory]
    [InlineData(1, "Another Slot already has this Name + Aisle.")]
    [InlineData(13, "No such place.")]
    public async Task An_error_over_two_fields_is_on_both_and_once_in_the_summary(int aisle, string error)
    {
        await AddAsync(new Slot { Aisle = 1 });

        var page = await (await CreateFormAsync<Slot>()).Set("Aisle", aisle).SubmitAsync();

        Assert.Equal((error, error), (page.ErrorOf("Name"), page.ErrorOf("Aisle")));
        Assert.Equal([error], page.Texts("[data-fields-summary] li"));
    }
}
