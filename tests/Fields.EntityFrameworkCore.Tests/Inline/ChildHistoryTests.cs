using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>What a parent's history says of inline children: soft deletes, rules of their own, actions and retries.</summary>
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

    [Theory, MemberData(nameof(Providers))]
    public async Task An_action_is_kept_by_its_name_and_read_in_the_apps_words_with_what_it_did_to_children(Provider provider)
    {
        await using var site = await StartAsync(provider, new() { Services = services => services.AddLocalization() });

        (await (await site.Visitor.OpenFormAsync("/Trip/CutFares/1")).SubmitAsync()).ExpectSaved();

        var page = await site.As("admin").GetAsync(History);
        Assert.Equal(["Preise senken"], Headings(page));
        Assert.Equal(["Fares: Y: Amount|5|4"], page.Changes());
        Assert.Equal("Cut fares", await site.QueryAsync(db => db.Set<ScaffoldHistoryEntry>().Select(entry => entry.Action).Distinct().SingleAsync()));
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_save_that_is_retried_stores_its_rows_and_its_history_once(Provider provider)
    {
        var fault = new HistoryFault();
        await using var site = await StartAsync(provider, new()
        {
            Database = (_, options) => options.AddInterceptors(fault).ReplaceService<IExecutionStrategyFactory, RetryingFactory>(),
        });
        var admin = site.As("admin");
        var form = (await admin.OpenFormAsync(Edit)).RemoveRow("Fares", 0).AddRow("Calls", 2, ("Name", "Hull"));

        fault.Left = 2;
        (await form.SubmitAsync()).ExpectSaved();

        Assert.Equal(0, fault.Left);
        Assert.Equal(["Calls|–|Name: Hull", "Fares|Code: Y, Amount: 5|–"], (await admin.GetAsync(History)).Changes().Order(StringComparer.Ordinal));
        Assert.Equal((3, 0), await site.QueryAsync(async db => (await db.Set<PortCall>().CountAsync(), await db.Set<Fare>().CountAsync())));
    }

    private static IEnumerable<string> Headings(WebPage page) =>
        page.Texts("h2").Select(text => string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)));

    private static Task<ModelSite<TripsDb>> StartAsync(Provider provider, SiteSetup? setup = null) => ModelSite.StartAsync<TripsDb>(
        provider,
        setup ?? new(),
        new Trip { Name = "Coast", Calls = { new() { Name = "Oslo" }, new() { Name = "Bergen" } }, Fares = { new() { Code = "Y", Amount = 5 } } });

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
        public void Describe(ScaffoldBuilder<Trip> scaffold) => scaffold
            .Inline(trip => trip.Calls).Inline(trip => trip.Fares).History(allRows: "Editor")
            .Action("Cut fares", trip => trip.Fares.ForEach(fare => fare.Amount--));

        public void Describe(ScaffoldBuilder<PortCall> scaffold) =>
            scaffold.History(allRows: "Editor").Hide(call => call.IsDeleted).SoftDelete((call, _) => call.IsDeleted = true);

        public void Describe(ScaffoldBuilder<Fare> scaffold) => scaffold.History(policy: "Admin");
    }

    public class TripController : ScaffoldController<Trip>;

    public class PortCallController : ScaffoldController<PortCall>;

    public class FareController : ScaffoldController<Fare>;

    private sealed class HistoryFault : DbCommandInterceptor
    {
        public int Left { get; set; }

        public override ValueTask<InterceptionResult<DbDataReader>> ReaderExecutingAsync(
            DbCommand command, CommandEventData eventData, InterceptionResult<DbDataReader> result, CancellationToken cancellationToken = default) =>
            Left > 0 && command.CommandText.Contains("INSERT INTO \"ScaffoldHistory\"", StringComparison.Ordinal) && Left-- > 0 ? throw new TimeoutException() : new(result);
    }
}
