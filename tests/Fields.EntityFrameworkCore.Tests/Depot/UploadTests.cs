using System.Net;

namespace Fields.EntityFrameworkCore.Tests.Depot;

public class UploadTests(DepotSite depot) : DepotTest(depot)
{
    private const string ScanAgain = "Choose the file for Scan again. It was not saved.";
    private const string PinAgain = "Enter Pin again. It was not saved.";

    private static readonly byte[] Large = new byte[(1024 * 1024) + 1];

    [Fact]
    public async Task A_file_outlasts_two_refused_creates()
    {
        var first = await (await CreateFormAsync<Permit>()).Set("Level", 9).SubmitFileAsync("Scan", [1, 2, 3]);
        var second = await first.Form.Set("Level", 8).SubmitAsync();
        (await second.Form.Set("Level", 1).SubmitAsync()).ExpectSaved();

        Assert.Contains("The current file (3 B) is kept", second.Text);
        Assert.Equal([1, 2, 3], (await StoredAsync<Permit>()).Scan);
    }

    [Fact]
    public async Task A_file_outlasts_a_conflict_and_a_password_is_asked_for_again()
    {
        var permit = await AddAsync(new Permit { Scan = [9], Pin = "old-pin" });
        var (first, second) = (await EditFormAsync(permit), await EditFormAsync(permit));
        (await first.Set("Level", 2).SubmitAsync()).ExpectSaved();

        var stale = (await second.Set("Pin", "new-pin").SubmitFileAsync("Scan", [1, 2, 3])).Expect(HttpStatusCode.Conflict);
        (await stale.Form.SubmitAsync()).ExpectSaved();

        Assert.Equal(["3 B", PinAgain, "2"], stale.Texts(".scaffold-conflicts mark"));
        Assert.Equal(PinAgain, stale.ErrorOf("Pin"));
        Assert.DoesNotContain("new-pin", stale.Html);
        var stored = await StoredAsync<Permit>();
        Assert.Equal([1, 2, 3], stored.Scan);
        Assert.Equal(("old-pin", 2), (stored.Pin, stored.Level));
    }

    [Fact]
    public async Task A_large_file_is_asked_for_again_on_its_field_and_in_the_summary()
    {
        var form = await EditFormAsync(await AddAsync(new Permit { Scan = [9] }));

        var page = await form.Set("Level", 9).Set("Pin", "new-pin").SubmitFileAsync("Scan", Large);

        Assert.Equal(ScanAgain, page.ErrorOf("Scan"));
        Assert.Equal([ScanAgain, PinAgain, "The field Level must be between 0 and 5."], page.Texts("[data-fields-summary] a"));
        Assert.DoesNotContain("is kept", page.Text);
    }

    [Fact]
    public async Task The_table_of_conflicts_asks_for_a_large_file_again()
    {
        var permit = await AddAsync(new Permit());
        var (first, second) = (await EditFormAsync(permit), await EditFormAsync(permit));
        (await first.Set("Level", 2).SubmitAsync()).ExpectSaved();

        var stale = (await second.SubmitFileAsync("Scan", Large)).Expect(HttpStatusCode.Conflict);

        Assert.Equal([ScanAgain, "2"], stale.Texts(".scaffold-conflicts mark"));
    }

    [Fact]
    public async Task Neither_a_stored_file_nor_a_refused_one_travels_in_the_form()
    {
        var form = await EditFormAsync(await AddAsync(new Permit { Scan = [9], Stamp = [7] }));

        var page = await form.SubmitFileAsync("Stamp", [1, 2, 3, 4, 5]);
        (await page.Form.SubmitAsync()).ExpectSaved();

        Assert.Contains("Choose the file for Stamp again.", page.ErrorOf("Stamp"));
        Assert.Equal(["file||Scan", "file||Stamp"], page.Form["__Fields"]);
        Assert.Equal([7], (await StoredAsync<Permit>()).Stamp);
    }
}
