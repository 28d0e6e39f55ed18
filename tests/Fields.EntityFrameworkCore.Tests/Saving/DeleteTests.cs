using System.ComponentModel.DataAnnotations;
using System.Net;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests;

public class DeleteTests
{
    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task The_page_counts_each_kind_that_a_delete_reaches_and_the_delete_does_just_that(Provider provider)
    {
        var (euro, badge, north) = (new Currency { Name = "Euro" }, new Badge { Name = "Gold" }, new Region { Name = "North" });
        Shop Shop(int number) => new() { Name = $"Shop {number}", Badges = { badge }, Tills = { new(), new() }, Prices = { new() { Currency = euro } } };
        north.Shops.AddRange(Enumerable.Range(1, 26).Select(Shop));
        north.Shops[0].Tills[0].Probes.Add(new());
        await using var site = await StartAsync<ChainDb>(
            provider, north, new Courier { Name = "Ann", Region = north }, new Region { Name = "Inner", Parent = north, Shops = { Shop(27) } });
        async Task<string[]> ReachOfAsync(string url) => (await site.ReadAsync(url)).Texts(".scaffold-card strong, .scaffold-dependents li");
        var id = north.Id;

        Assert.Equal(["These are deleted too:", "Shops: Prices (27)"], await ReachOfAsync("/Currency/Delete/1"));
        Assert.Equal(["These stay, and lose their link:", "Shops (27)"], await ReachOfAsync("/Badge/Delete/1"));
        Assert.Equal(
            ["Couriers (1)", "Regions (1)", "Shops (27)", "These are deleted too:", "These stay, and lose their link:", "Tills (54)", "other records"],
            (await ReachOfAsync($"/Region/Delete/{id}")).Order(StringComparer.Ordinal));

        (await (await site.Visitor.OpenFormAsync($"/Region/Delete/{id}")).SubmitAsync()).ExpectSaved();
        Assert.Equal((0, 0, 1), await site.QueryAsync(async db => (await db.Shops.CountAsync(), await db.Tills.CountAsync(), await db.Couriers.CountAsync())));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task What_blocks_a_delete_is_told_before_confirming_with_a_count_and_a_link(Provider provider)
    {
        await using var site = await StartAsync<ChainDb>(provider, new Courier { Name = "Ann" });
        var early = await site.Visitor.OpenFormAsync("/Courier/Delete/1");
        await site.QueryAsync(db =>
        {
            db.AddRange(new Round { Name = "Early", CourierId = 1 }, new Round { Name = "Late", CourierId = 1 }, new Round { Name = "Other", Courier = new() });
            return db.SaveChangesAsync();
        });

        var page = await site.ReadAsync("/Courier/Delete/1");

        Assert.Equal(["“Ann” cannot be deleted, because it is still used by: Rounds (2)."], page.Texts("[role=alert]"));
        Assert.Empty(page.Texts("button"));
        Assert.Equal(["Early", "Late"], (await site.ReadAsync(page.LinkTo("Rounds (2)"))).FirstColumn);
        Assert.Equal(page.Texts("[role=alert]"), (await early.SubmitAsync()).Expect(HttpStatusCode.Conflict).Texts("[role=alert]"));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_delete_that_the_context_makes_soft_is_not_blocked_and_spares_the_children(Provider provider)
    {
        await using var site = await StartAsync<MarkingDb>(provider, new Round { Name = "Early", Courier = new() { Name = "Ann", Vans = { new() } } });
        var form = await site.Visitor.OpenFormAsync("/Courier/Delete/1");

        Assert.Contains("Rounds (1)", form.Page.Texts(".scaffold-dependents li"));
        Assert.Equal("Deleted “Ann”.", (await form.SubmitAsync()).Message);
        Assert.Equal((true, 1), await site.QueryAsync(async db => ((await db.Couriers.SingleAsync()).IsDeleted, await db.Set<Van>().CountAsync())));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_descriptions_soft_delete_marks_the_row_and_warns_of_nothing(Provider provider)
    {
        await using var site = await StartAsync<ChainDb>(provider, new Round { Name = "Early", Courier = new(), Route = new() { Name = "Coast" } });
        var form = await site.Visitor.OpenFormAsync("/Route/Delete/1");

        var list = await form.SubmitAsync();

        Assert.Equal(["Delete “Coast”?"], form.Page.Texts("form p"));
        Assert.Equal(("Deleted “Coast”.", 0), (list.Message, list.FirstColumn.Length));
        Assert.True(await site.QueryAsync(db => db.Rounds.Select(round => round.Route!.IsDeleted).SingleAsync()));
    }

    private static async Task<ModelSite<TContext>> StartAsync<TContext>(Provider provider, params object[] rows)
        where TContext : DbContext
    {
        var site = await ModelSite.StartAsync<TContext>(provider, rows);
        await site.QueryAsync(db => db.Database.ExecuteSqlAsync($"""CREATE VIEW "Sizes" AS SELECT "Id" AS "RegionId" FROM "Regions" """));
        return site;
    }

    public class Region
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        [DeleteBehavior(DeleteBehavior.Cascade)]
        public Region? Parent { get; set; }

        public List<Shop> Shops { get; } = [];
    }

    public class Shop
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public int RegionId { get; set; }

        public List<Till> Tills { get; } = [];

        public List<Badge> Badges { get; } = [];

        public List<Price> Prices { get; } = [];
    }

    public class Till
    {
        public int Id { get; set; }

        public int ShopId { get; set; }

        public List<Probe> Probes { get; } = [];
    }

    public class Probe
    {
        public int Id { get; set; }

        public int TillId { get; set; }
    }

    public class Badge
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";
    }

    public class Currency
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";
    }

    public class Price
    {
        public int Id { get; set; }

        public Currency Currency { get; set; } = null!;
    }

    public class Courier
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public bool IsDeleted { get; set; }

        [DeleteBehavior(DeleteBehavior.SetNull)]
        public Region? Region { get; set; }

        public List<Round> Rounds { get; } = [];

        public List<Van> Vans { get; } = [];
    }

    public class Van
    {
        public int Id { get; set; }

        public int CourierId { get; set; }
    }

    public class Round
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public int CourierId { get; set; }

        [DeleteBehavior(DeleteBehavior.Restrict)]
        public Courier Courier { get; set; } = null!;

        public Route? Route { get; set; }
    }

    public class Route
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        [ScaffoldColumn(false)]
        public bool IsDeleted { get; set; }
    }

    [Keyless]
    public class Size
    {
        [DeleteBehavior(DeleteBehavior.Restrict)]
        public Region Region { get; set; } = null!;
    }

    public class ChainDb(DbContextOptions options) : DbContext(options)
    {
        public DbSet<Region> Regions => Set<Region>();

        public DbSet<Shop> Shops => Set<Shop>();

        public DbSet<Till> Tills => Set<Till>();

        public DbSet<Courier> Couriers => Set<Courier>();

        public DbSet<Round> Rounds => Set<Round>();

        protected override void OnModelCreating(ModelBuilder modelBuilder)
        {
            modelBuilder.Entity<Shop>().HasMany(shop => shop.Badges).WithMany();
            modelBuilder.Entity<Shop>().OwnsMany(shop => shop.Prices).HasKey(price => price.Id);
            modelBuilder.Entity<Size>().ToView("Sizes");
        }
    }

    public class MarkingDb(DbContextOptions options) : ChainDb(options)
    {
        public override Task<int> SaveChangesAsync(bool acceptAllChangesOnSuccess, CancellationToken cancellationToken = default)
        {
            foreach (var entry in ChangeTracker.Entries<Courier>().Where(entry => entry.State == EntityState.Deleted).ToList())
            {
                (entry.State, entry.Entity.IsDeleted) = (EntityState.Modified, true);
            }

            return base.SaveChangesAsync(acceptAllChangesOnSuccess, cancellationToken);
        }
    }

    // begin-snippet: scaffold-soft-delete
    public class RouteDescription : IScaffoldDescription<Route>
    {
        public void Describe(ScaffoldBuilder<Route> scaffold) => scaffold
            .Scope((route, http) => !route.IsDeleted)
            .SoftDelete((route, delete) => route.IsDeleted = true);
    }
    // end-snippet

    public class Descriptions : IScaffoldDescription<Probe>, IScaffoldDescription<Courier>
    {
        public void Describe(ScaffoldBuilder<Probe> scaffold) => scaffold.Scope((probe, http) => http.User.IsInRole("admin"));

        public void Describe(ScaffoldBuilder<Courier> scaffold) => scaffold.Include(courier => courier.Rounds).Include(courier => courier.Vans);
    }

    public class RegionController : ScaffoldController<Region>;

    public class CurrencyController : ScaffoldController<Currency>;

    public class BadgeController : ScaffoldController<Badge>;

    public class CourierController : ScaffoldController<Courier>;

    public class RoundController : ScaffoldController<Round>;

    public class RouteController : ScaffoldController<Route>;
}
