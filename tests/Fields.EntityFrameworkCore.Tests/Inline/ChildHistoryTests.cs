using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>What a parent's history says of inline children that are only marked as deleted, or have a history and rules of their own.</summary>
public class ChildHistoryTests
{
    private const string Edit = "/Trip/Edit/1";
    private const string History = "/Trip/Show/1?fields-history";

    public static TheoryData<Provider> Providers => ModelSite.Providers;

    [Theory, MemberData(nameof(Providers))]
    public async Task A_soft_deleted_child_has_left_its_parent_on_whichever_page(Provider provider)
    {
        await using var site = await StartAsync(provider);
        var admin = site.As("admin");

        (await (await admin.OpenFormAsync(Edit)).RemoveRow("Calls", 0).SubmitAsync()).ExpectSaved();
        var port = await site.QueryAsync(db => db.Set<PortCall>().SingleAsync());
        (await (await admin.OpenFormAsync($"/PortCall/Delete/{port.Id}")).SubmitAsync()).ExpectSaved();

        Assert.Equal(["Calls|Name: Bergen|–", "Calls|Name: Oslo|–"], (await admin.GetAsync(History)).Changes().Order());
        Assert.Equal(["Deleted Bergen", "Deleted Oslo"], Headings(await admin.GetAsync("/PortCall?fields-history")).Order());
        Assert.Equal(2, (await site.ReadAsync(History)).Changes().Length);
        Assert.DoesNotMatch("Oslo|Bergen", (await site.ReadAsync(History)).Html);
    }

    [Fact]
    public async Task A_child_that_is_replaced_under_its_key_is_changed()
    {
        await using var site = await StartAsync(Provider.Sqlite);
        var admin = site.As("admin");

        (await (await admin.OpenFormAsync(Edit)).RemoveRow("Fares", 0).AddRow("Fares", 1, ("Code", "Y"), ("Amount", 9)).SubmitAsync()).ExpectSaved();

        Assert.Equal(["Changed Y"], Headings(await admin.GetAsync("/Fare?fields-history")));
        Assert.Equal(["Fares: Y: Amount|5|9"], (await admin.GetAsync(History)).Changes());
    }

    [Fact]
    public async Task The_policy_of_a_childs_own_history_holds_in_its_parents_also_for_a_reader_of_all_rows()
    {
        await using var site = await StartAsync(Provider.Sqlite);
        var editor = site.As("editor");

        (await (await editor.OpenFormAsync(Edit)).Set("Name", "Fjords").Set("Fares[0].Amount", 6).SubmitAsync()).ExpectSaved();

        Assert.Equal(["Name|Coast|Fjords", "Fares: Y: Amount|5|6"], (await site.As("admin").GetAsync(History)).Changes());
        Assert.Equal(["Name|Coast|Fjords"], (await editor.GetAsync(History)).Changes());
        Assert.Equal(["Name|Coast|Fjords"], (await site.ReadAsync(History)).Changes());
    }

    private static IEnumerable<string> Headings(WebPage page) =>
        page.Texts("h2").Select(text => string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)));

    private static Task<ModelSite<TripsDb>> StartAsync(Provider provider) => ModelSite.StartAsync<TripsDb>(
        provider, new Trip { Name = "Coast", Calls = { new() { Name = "Oslo" }, new() { Name = "Bergen" } }, Fares = { new() { Code = "Y", Amount = 5 } } });

    public class TripsDb(DbContextOptions<TripsDb> options) : DbContext(options)
    {
        protected override void OnModelCreating(ModelBuilder modelBuilder)
        {
            modelBuilder.AddScaffoldHistory().Entity<Trip>();
            modelBuilder.Entity<PortCall>().HasQueryFilter(call => !call.IsDeleted);
        }
    }

    public class Trip
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public List<PortCall> Calls { get; } = [];

        public List<Fare> Fares { get; } = [];
    }

    public class PortCall
    {
        public int Id { get; set; }

        public int TripId { get; set; }

        public string Name { get; set; } = "";

        public bool IsDeleted { get; set; }
    }

    [PrimaryKey(nameof(TripId), nameof(Code))]
    public class Fare
    {
        public int TripId { get; set; }

        public string Code { get; set; } = "";

        public int Amount { get; set; }
    }

    public class Descriptions : IScaffoldDescription<Trip>, IScaffoldDescription<PortCall>, IScaffoldDescription<Fare>
    {
        public void Describe(ScaffoldBuilder<Trip> scaffold) => scaffold.Inline(trip => trip.Calls).Inline(trip => trip.Fares).History(allRows: "Editor");

        public void Describe(ScaffoldBuilder<PortCall> scaffold) =>
            scaffold.History(allRows: "Editor").Hide(call => call.IsDeleted).SoftDelete((call, _) => call.IsDeleted = true);

        public void Describe(ScaffoldBuilder<Fare> scaffold) => scaffold.History(policy: "Admin");
    }

    public class TripController : ScaffoldController<Trip>;

    public class PortCallController : ScaffoldController<PortCall>;

    public class FareController : ScaffoldController<Fare>;
}
