using System.Net;
using static Fields.EntityFrameworkCore.Tests.Office;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>Every route of the office and of the clinic, by every method, as every role.</summary>
public class MatrixTests
{
    /// <summary>The posts that may change anything. An action that is not listed must change nothing for anyone but an admin.</summary>
    private static readonly string[] EditorsWrites =
    [
        "/Department/Create", "/Department/Edit/1", "/Memo/Create", "/Memo/Delete/1", "/Memo/Delete/3", "/Memo/Edit/1", "/Memo/Edit/3", "/Payment/Create",
        "/Payment/Delete/1", "/Payment/Delete/3", "/Payment/Edit/1", "/Payment/Edit/3", "/Department/Edit/3", "/Staff/Rename",
        "/Worker/Create", "/Worker/Edit/1", "/Worker/Edit/2", "/Worker/Promote/1", "/Worker/Promote/2",
    ];

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task No_answer_holds_or_depends_on_what_its_user_may_not_see_and_only_allowed_posts_write(Provider provider)
    {
        await using var one = await StartAsync(provider, secret: "a");
        await using var other = await StartAsync(provider, secret: "z");
        var matrix = new RouteMatrix<OfficeDb>(one, other)
        {
            FormUrl = "/Staff/Card",
            ListQueries = ["?sort=Department.Name", "?sort=Worker", "?sort=LastWarning", "?Warnings=1", "?Payments=2"],
        };

        await matrix.CheckAsync("", writes: []);
        await matrix.CheckAsync("viewer", writes: []);
        await matrix.CheckAsync("editor", EditorsWrites);

        await matrix.FindMarksAsync("/Worker", "/Worker/Edit/1", "/Staff/Card", "/Warning", "/Payment/Show/2", "/Worker/Show/1");
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task The_same_holds_for_the_home_page_filters_actions_exports_history_and_files(Provider provider)
    {
        await using var one = await Clinic.StartAsync(provider, secret: "a");
        await using var other = await Clinic.StartAsync(provider, secret: "z");
        var matrix = new RouteMatrix<Clinic.ClinicDb>(one, other)
        {
            FormUrl = "/Patient",
            ListQueries = ["?Fee.from=800000", "?Costly=true", "?Diagnosis=91a", "?Ward.Name=91a", "?WardId.q=91a", "?Incidents=1", "?Troubled=true"],
            FilePages = [("ours", "/Patient/Show/1"), ("ours", "/Incident/Show/1"), ("theirs", "/Patient/Show/3")],
        };
        static string[] Takes(string action) =>
            [$"/Patient/{action}/1", $"/Patient/{action}/2", $"/Patient/{action} with 1", $"/Patient/{action} with all"];
        string[] flags = [.. Takes("Flag"), "/Patient/Flag with 1 3"];

        await matrix.CheckAsync("", writes: []);
        var viewers = await matrix.CheckAsync("viewer", flags);
        var editors = await matrix.CheckAsync(
            "editor", [.. flags, .. Takes("Visit"), .. Takes("Annotate"), "/Patient/Create", "/Patient/Edit/1", "/Patient/Edit/2"]);

        // Each kind of route was reached, and gave what its user may see.
        Assert.Contains("Patients", viewers["GET /Home/Index"].Html);
        Assert.Contains("Ann,North", viewers["GET /Patient/Export"].Html);
        Assert.Contains("Rows that this applies to: 2", viewers["GET /Patient/Flag?fields-all=true"].Html);
        Assert.Contains("assessed", viewers["GET /Patient/Show/1?fields-history="].Html);
        Assert.Equal([Clinic.Photo], viewers.Where(each => each.Key.StartsWith("FILE", StringComparison.Ordinal) && each.Value.Status == HttpStatusCode.OK)
            .Select(each => each.Value.Html));
        foreach (var request in new[] { "GET /Ward/Export", "GET /Ward/Index?fields-history=" })
        {
            Assert.Equal((HttpStatusCode.Forbidden, HttpStatusCode.OK), (viewers[request].Status, editors[request].Status));
        }

        await matrix.FindMarksAsync(
            "/Patient/Export", "/Incident/Export", "/Patient?fields-history=", "/Patient/Show/1?fields-history=", "/Incident/BulkDelete?fields-rows=1");
        Assert.Equal(4, (await matrix.FilesAsync(one)).Count(file => file.IsMarked));
    }

    [Theory]
    [InlineData("viewer")]
    [InlineData("editor")]
    [InlineData("admin")]
    public async Task No_link_leads_to_a_refusal(string role)
    {
        await using var site = await StartAsync(Provider.Sqlite);
        var visitor = site.As(role, "ours");
        var (seen, queue) = (new HashSet<string>(), new Queue<string>(["/Worker", "/Department", "/Memo"]));

        while (queue.TryDequeue(out var url))
        {
            var links = (await visitor.GetAsync(url)).Expect(HttpStatusCode.OK).Document.QuerySelectorAll("a[href^='/']");
            links.Select(link => link.GetAttribute("href")!).Where(link => seen.Add(link.Split('?')[0])).ToList().ForEach(queue.Enqueue);
        }

        Assert.Equal(
            (role != "viewer", role == "admin", role == "editor", role == "admin"),
            (seen.Contains("/Department/Edit/1"), seen.Contains("/Worker/Delete/1"), seen.Contains("/Memo/Edit/1"), seen.Contains("/Warning/Show/1")));
    }
}
