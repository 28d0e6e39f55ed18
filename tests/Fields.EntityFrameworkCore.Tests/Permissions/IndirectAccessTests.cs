using System.Net;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>What a user may not read or delete is not theirs by way of a computed value, a label or a cascade.</summary>
public class IndirectAccessTests
{
    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task Code_that_reads_a_hidden_property_is_hidden_with_it(Provider provider)
    {
        await using var site = await StartAsync(provider, new Player { Name = "Ann", Wage = 71, Bonus = 5, Club = new() { Name = "Rovers" } });
        var (editor, admin) = (site.As("editor"), site.As("admin"));

        Assert.Equal(["Ann", "ANN"], (await editor.GetAsync("/Player")).Texts("td"));
        Assert.Equal(["Ann", "ANN", "852", "10"], (await admin.GetAsync("/Player")).Texts("td"));
        Assert.Equal(["Name", "Club", "Shirt"], (await editor.GetAsync("/Player/Show/1")).Texts("dt"));
        Assert.Equal(["Name", "Players", "Size"], (await editor.GetAsync("/Club/Show/1")).Texts("dt"));
        Assert.Equal(["Name", "Players", "Size", "Payroll"], (await admin.GetAsync("/Club/Show/1")).Texts("dt"));
        Assert.Equal(["Ann"], (await editor.GetAsync("/Club/Show/1")).Texts(".fields-related li"));
        Assert.Equal(["Rovers"], (await editor.GetAsync("/Club/Show/1")).Texts("h1"));
        Assert.DoesNotMatch("71|852", (await editor.GetAsync("/Player/Edit/1")).Text);
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_cascade_deletes_only_what_the_user_may_delete(Provider provider)
    {
        await using var site = await StartAsync(provider, new Club { Name = "Rovers" });
        var (editor, admin) = (site.As("editor"), site.As("admin"));
        var early = await editor.OpenFormAsync("/Club/Delete/1");
        await site.QueryAsync(db =>
        {
            db.AddRange(new Player { Name = "Ann", ClubId = 1 }, new Chant { Author = "admin", ClubId = 1 }, new Chant { Author = "editor", ClubId = 1 });
            return db.SaveChangesAsync();
        });
        async Task<string> RefusalAsync(Visitor visitor) => (await visitor.GetAsync("/Club/Delete/1")).Texts("[role=alert]").Single();

        (await early.SubmitAsync()).Expect(HttpStatusCode.Conflict);
        Assert.Equal(1, await site.QueryAsync(db => db.Players.CountAsync()));
        Assert.EndsWith("still used by: Chants (2), Players (1).", await RefusalAsync(editor));
        Assert.EndsWith("still used by: Chants (2).", await RefusalAsync(admin));

        await site.QueryAsync(db => db.Chants.Where(chant => chant.Author == "editor").ExecuteDeleteAsync());
        (await (await admin.OpenFormAsync("/Club/Delete/1")).SubmitAsync()).ExpectSaved();
        Assert.Equal(0, await site.QueryAsync(async db => await db.Players.CountAsync() + await db.Chants.CountAsync()));
    }

    private static Task<ModelSite<LeagueDb>> StartAsync(Provider provider, params object[] rows) => ModelSite.StartAsync<LeagueDb>(
        provider,
        new SiteSetup
        {
            Services = services => services.AddAuthorizationBuilder().AddPolicy("Author", policy => policy.RequireAssertion(context =>
                context.Resource is Chant chant && chant.Author == context.User.Identity?.Name)),
        },
        rows);

    public class Club
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public List<Player> Players { get; } = [];

        public int Size => Players.Count;

        public int Payroll => Players.Sum(player => player.Yearly);

        public override string ToString() => $"{Name}, {Payroll}";
    }

    public class Player
    {
        private int _bonus;

        public int Id { get; set; }

        public string Name { get; set; } = "";

        public int Wage { get; set; }

        public int Bonus { get => _bonus; set => _bonus = Math.Max(0, value); }

        public int ClubId { get; set; }

        public Club Club { get; set; } = null!;

        public string Shirt => Name.ToUpperInvariant();

        public int Yearly => Wage * 12;

        public int CupBonus => _bonus * 2;

        public override string ToString() => $"{Name} ({Wage})";
    }

    public class Chant
    {
        public int Id { get; set; }

        public string Author { get; set; } = "";

        public int ClubId { get; set; }

        public Club Club { get; set; } = null!;
    }

    public class LeagueDb(DbContextOptions<LeagueDb> options) : DbContext(options)
    {
        public DbSet<Player> Players => Set<Player>();

        public DbSet<Chant> Chants => Set<Chant>();
    }

    public class PlayerDescription : IScaffoldDescription<Player>
    {
        public void Describe(ScaffoldBuilder<Player> scaffold) => scaffold
            .Columns(player => player.Name, player => player.Shirt, player => player.Yearly, player => player.CupBonus)
            .Hide(player => player.Wage, unless: "Admin")
            .Hide(player => player.Bonus, unless: "Admin")
            .Require(ScaffoldOperation.Delete, "Admin");
    }

    public class ChantDescription : IScaffoldDescription<Chant>
    {
        public void Describe(ScaffoldBuilder<Chant> scaffold) => scaffold.RequireForRow(ScaffoldOperation.Delete, "Author");
    }

    public class ClubController : ScaffoldController<Club>;

    public class PlayerController : ScaffoldController<Player>;
}
