using System.Net;
using System.Security.Claims;
using Microsoft.AspNetCore.Http;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>A page's query brings the related rows with it, where that is a look-up by key.</summary>
public class ListJoinTests
{
    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_list_is_a_count_and_one_query_however_its_rows_are_linked(Provider provider)
    {
        await using var site = await StartAsync(provider);

        var (list, queries) = await MeterAsync(site, site.Visitor, "/Voyage");

        Assert.Equal(["Home", "Oslo", "Cork", "Fram", "Out"], list.Texts("tbody tr:nth-child(1) td"));
        Assert.Equal(["Out", "Cork", "Oslo", "Fram", ""], list.Texts("tbody tr:nth-child(2) td"));
        Assert.Equal(["Trial", "Cork", "", "", ""], list.Texts("tbody tr:nth-child(3) td"));
        Assert.Equal(("/Port/Show/1", "/Port/Show/2", "/Voyage/Show/1"), (list.LinkTo("Cork"), list.LinkTo("Oslo"), list.LinkTo("Out")));
        Assert.Equal(2, queries);
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_column_with_a_path_comes_with_the_same_query(Provider provider)
    {
        await using var site = await StartAsync(provider);

        var (list, queries) = await MeterAsync(site, site.Visitor, "/Manifest");

        Assert.Equal(["Home", "Oslo", "12", "402", "Out", "Cork", "9", "402", "Trial", "Cork", "9", ""], list.Texts("td"));
        Assert.Equal(2, queries);
        Assert.DoesNotContain("Chart", string.Concat(site.Meter.Commands), StringComparison.Ordinal);
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_list_of_one_related_row_names_it_from_the_page_or_else_looks_it_up(Provider provider)
    {
        await using var site = await StartAsync(provider);

        var (some, queries) = await MeterAsync(site, site.Visitor, "/Voyage?FromId=1");
        var (none, both) = (await site.ReadAsync("/Voyage?FromId=3"), await site.ReadAsync("/Voyage?FromId=2&FromId=3"));

        Assert.Equal(["Out", "Trial"], some.FirstColumn);
        Assert.Equal(["From: Cork"], some.Texts(".scaffold-filters span"));
        Assert.Equal(2, queries);
        Assert.Empty(some.Texts(".scaffold-filter-bar"));
        Assert.Empty(none.FirstColumn);
        Assert.Equal(["From: Vigo"], none.Texts(".scaffold-filters span"));
        Assert.Equal(["Home"], both.FirstColumn);
        Assert.Matches("Oslo.*Vigo", both.Texts(".scaffold-filters span").Single());
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_row_whose_required_link_leads_nowhere_is_still_listed(Provider provider)
    {
        await using var site = await StartAsync(provider);
        var orphan = (provider == Provider.Sqlite ? "PRAGMA foreign_keys = OFF;" : "SET session_replication_role = replica;")
            + """UPDATE "Voyage" SET "FromId" = 99 WHERE "Name" = 'Trial'""";
        await site.QueryAsync(db => db.Database.ExecuteSqlRawAsync(orphan));

        Assert.Equal(["Trial", "", "", "", ""], (await site.ReadAsync("/Voyage")).Texts("tbody tr:nth-child(3) td"));
        var missing = await site.ReadAsync("/Voyage?FromId=99");
        Assert.Empty(missing.FirstColumn);
        Assert.Single(missing.Texts("[role=alert]"));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_related_row_that_is_hidden_from_one_user_stays_so_after_another_has_seen_it(Provider provider)
    {
        var (ours, theirs) = (new Charterer { Name = "Ours", Team = "a" }, new Charterer { Name = "Theirs", Team = "b" });
        await using var site = await ModelSite.StartAsync<FleetDb>(
            provider,
            new Cargo { Name = "Salt", Charterer = ours, Insurer = new() { Name = "Lloyd" } },
            new Cargo { Name = "Tea", Charterer = theirs, Insurer = new() { Name = "Wound up", IsClosed = true } });
        var (admin, clerk) = (site.As("admin"), site.As("clerk", "a"));

        for (var round = 0; round < 2; round++)
        {
            Assert.Equal(["Salt", "Ours", "Lloyd", "Tea", "Theirs", ""], (await admin.GetAsync("/Cargo")).Texts("td"));
            Assert.Equal(["Salt", "Ours", "Lloyd", "Tea", "", ""], (await clerk.GetAsync("/Cargo")).Texts("td"));
        }

        var (hidden, missing) = (await MeterAsync(site, clerk, $"/Cargo?ChartererId={theirs.Id}"), await MeterAsync(site, clerk, "/Cargo?ChartererId=9"));
        Assert.Empty(hidden.Page.FirstColumn);
        Assert.Equal(missing.Page.Text.Replace("9", $"{theirs.Id}", StringComparison.Ordinal), hidden.Page.Text);
        Assert.Equal(missing.Queries, hidden.Queries);
        Assert.Empty((await clerk.GetAsync("/Cargo?Insurer=2")).FirstColumn);
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_scope_and_a_query_filter_on_a_related_tables_own_columns_cost_no_query(Provider provider)
    {
        var (ours, lloyd) = (new Charterer { Id = 1, Name = "Ours", Team = "a" }, new Insurer { Name = "Lloyd" });
        await using var site = await ModelSite.StartAsync<FleetDb>(
            provider, new Cargo { Name = "Salt", Charterer = ours, Insurer = lloyd }, new Cargo { Name = "Tea", Insurer = lloyd }, new Charterer { Id = 2, Team = "b" });
        var clerk = site.As("clerk", "a");

        var (all, some) = (await MeterAsync(site, clerk, "/Cargo"), await MeterAsync(site, clerk, "/Cargo?ChartererId=1"));

        Assert.Equal(["Salt", "Ours", "Lloyd", "Tea", "", "Lloyd"], all.Page.Texts("td"));
        Assert.Equal(["Salt", "Ours", "Lloyd"], some.Page.Texts("td"));
        Assert.Equal((2, 2), (all.Queries, some.Queries));

        // The count finds nothing, not even the row that has no charterer, so only the charterer is then asked for.
        var hidden = await MeterAsync(site, clerk, "/Cargo?ChartererId=2");
        Assert.Equal((0, 2), (hidden.Page.FirstColumn.Length, hidden.Queries));
    }

    [Fact]
    public async Task A_text_key_finds_its_rows_in_any_spelling_that_the_database_takes_for_it()
    {
        await using var site = await ModelSite.StartAsync<FleetDb>(Provider.Sqlite, new Crew { Name = "Ann", Flag = new() { Id = "NO", Name = "Norway" } });

        var list = await site.ReadAsync("/Crew?FlagId=no");

        Assert.Equal(["Ann", "Norway"], list.Texts("td"));
        Assert.Equal(["Flag: Norway"], list.Texts(".scaffold-filters span"));
    }

    private static Task<ModelSite<FleetDb>> StartAsync(Provider provider)
    {
        var (cork, oslo, fram) = (new Port { Id = 1, Name = "Cork", Depth = 9 }, new Port { Id = 2, Name = "Oslo", Depth = 12 }, new Ship { Name = "Fram", Tons = 402 });
        var outward = new Voyage { Id = 1, Name = "Out", From = cork, To = oslo, Ship = fram };
        return ModelSite.StartAsync<FleetDb>(
            provider,
            new Voyage { Id = 2, Name = "Home", From = oslo, To = cork, Ship = fram, Follows = outward },
            new Voyage { Id = 3, Name = "Trial", From = cork },
            new Port { Id = 3, Name = "Vigo" });
    }

    private static async Task<(WebPage Page, int Queries)> MeterAsync(ModelSite<FleetDb> site, Visitor visitor, string url)
    {
        site.Meter.Commands.Clear();
        return ((await visitor.GetAsync(url)).Expect(HttpStatusCode.OK), site.Meter.Commands.Count);
    }

    public class Voyage
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public int FromId { get; set; }

        public Port From { get; set; } = null!;

        public Port? To { get; set; }

        public Ship? Ship { get; set; }

        public Voyage? Follows { get; set; }
    }

    public class Port
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public int Depth { get; set; }

        public byte[]? Chart { get; set; }
    }

    public class Ship
    {
        public Guid Id { get; set; }

        public string Name { get; set; } = "";

        public int Tons { get; set; }
    }

    public class Cargo
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public int? ChartererId { get; set; }

        public Charterer? Charterer { get; set; }

        public Insurer Insurer { get; set; } = null!;
    }

    public class Charterer
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public string Team { get; set; } = "";
    }

    public class Insurer
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public bool IsClosed { get; set; }
    }

    public class Crew
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public string FlagId { get; set; } = "";

        public Flag Flag { get; set; } = null!;
    }

    public class Flag
    {
        public string Id { get; set; } = "";

        public string Name { get; set; } = "";
    }

    public class FleetDb(DbContextOptions<FleetDb> options) : DbContext(options)
    {
        protected override void OnModelCreating(ModelBuilder modelBuilder)
        {
            Array.ForEach([typeof(Voyage), typeof(Cargo), typeof(Crew)], type => modelBuilder.Entity(type));
            modelBuilder.Entity<Insurer>().HasQueryFilter(insurer => !insurer.IsClosed);
            modelBuilder.Entity<Flag>().Property(flag => flag.Id).UseCollation(Database.IsSqlite() ? "NOCASE" : null);
        }
    }

    public class VoyageController : ScaffoldController<Voyage>;

    public class ManifestController : ScaffoldController<Voyage>
    {
        protected override IReadOnlyList<string> Columns => ["Name", "From", "From.Depth", "Ship.Tons"];
    }

    public class PortController : ScaffoldController<Port>;

    public class CargoController : ScaffoldController<Cargo>;

    public class ChartererController : ScaffoldController<Charterer>
    {
        protected override IQueryable<Charterer> Scope(IQueryable<Charterer> rows) =>
            User.FindFirstValue("tenant") is var team && User.IsInRole("admin") ? rows : rows.Where(row => row.Team == team);
    }

    public class CrewController : ScaffoldController<Crew>;
}
