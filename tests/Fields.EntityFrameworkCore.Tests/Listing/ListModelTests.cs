using System.Globalization;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>Lists of models and schemas whose related rows are awkward to read in part, or to join.</summary>
public class ListModelTests
{
    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task Paths_that_meet_one_row_at_several_depths_each_show_its_value(Provider provider)
    {
        var last = Enumerable.Range(1, 4).Aggregate((Clerk?)null, (boss, rank) => new() { Name = $"Clerk {rank}", Age = 20 + rank, Pay = 100 * rank, Boss = boss });
        await using var site = await StartAsync(provider, last!);

        var list = await site.ReadAsync("/Clerk");

        Assert.Equal(["Clerk 3", "21", "22", ""], list.Texts("tbody tr:nth-child(3) td"));
        Assert.Equal(["Clerk 4", "22", "23", "100"], list.Texts("tbody tr:nth-child(4) td"));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task Complex_properties_are_read_for_columns_and_for_labels(Provider provider)
    {
        var plot = new Plot { Name = "North", Size = new() { Width = 30 } };
        await using var site = await StartAsync(provider, new Barn { Name = "Red", Size = new() { Width = 8 }, Plot = plot }, new Barn { Name = "Shed", Size = new() { Width = 2 } });

        Assert.Equal(["Red", "8", "North (30)", "30", "Shed", "2", "", ""], (await site.ReadAsync("/Barn")).Texts("td"));
        Assert.Contains("North (30)", (await site.ReadAsync("/Barn/Create")).Texts("option"));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_schema_that_is_looser_than_its_model_repeats_no_row_and_fails_no_page(Provider provider)
    {
        await using var site = await StartAsync(provider);
        var (guid, postgres) = (Guid.NewGuid(), provider == Provider.Postgres);
        var schema = $"""
            CREATE TABLE "Rack" ("Id" integer PRIMARY KEY, "Name" text, "Code" integer);
            CREATE TABLE "Tool" ("Id" integer PRIMARY KEY, "Name" text, "RackCode" integer, "MakeId" text COLLATE {(postgres ? "\"C\"" : "NOCASE")}, "LockerId" text);
            INSERT INTO "Rack" VALUES (1, 'Wall', 5), (2, 'Wall', 5);
            INSERT INTO "Make" ("Id", "Name") VALUES ('m', 'Small'), ('M', 'Capital');
            INSERT INTO "Locker" ("Id", "Name") VALUES ('{guid.ToString().ToUpperInvariant()}', 'Left');
            INSERT INTO "Tool" VALUES (1, 'Axe', 5, 'm', '{guid}'), (2, 'Saw', NULL, 'M', NULL);
            """;
        await site.QueryAsync(db => db.Database.ExecuteSqlRawAsync(schema));

        Assert.Equal(["Axe", "Wall", "Small", "Left", "Saw", "", "Capital", ""], (await site.ReadAsync("/Tool")).Texts("td"));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_converter_meets_no_null_of_a_missing_row_and_an_enum_key_with_no_name_is_refused(Provider provider)
    {
        await using var site = await StartAsync(provider, new Sack { Name = "Full", Grade = new() { Id = Quality.Fine, Name = "Fine", Points = 9 } }, new Sack { Name = "Loose" });

        Assert.Equal(["Full", "9", "Loose", ""], (await site.ReadAsync("/Sack")).Texts("td"));
        foreach (var query in new[] { "GradeId=7", "GradeId=Fine&GradeId=7" })
        {
            Assert.Contains("“7”", (await site.ReadAsync($"/Sack?{query}")).Texts("[role=alert]").Single(), StringComparison.Ordinal);
        }
    }

    private static Task<ModelSite<FarmDb>> StartAsync(Provider provider, params object[] rows) => ModelSite.StartAsync<FarmDb>(provider, rows);

    public enum Quality
    {
        Plain,
        Fine,
    }

    public class Clerk
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public int Age { get; set; }

        public int Pay { get; set; }

        public Clerk? Boss { get; set; }
    }

    public class Size
    {
        public int Width { get; set; }
    }

    public class Plot
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public Size Size { get; set; } = new();

        private Size Fence { get; set; } = new();

        public override string ToString() => $"{Name} ({Size.Width + Fence.Width})";
    }

    public class Barn
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public Size Size { get; set; } = new();

        public Plot? Plot { get; set; }
    }

    public class Tool
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public Rack? Rack { get; set; }

        public Make? Make { get; set; }

        public Guid? LockerId { get; set; }

        public Locker? Locker { get; set; }
    }

    public class Rack
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public int Code { get; set; }
    }

    public class Make
    {
        public string Id { get; set; } = "";

        public string Name { get; set; } = "";
    }

    public class Locker
    {
        public Guid Id { get; set; }

        public string Name { get; set; } = "";
    }

    public class Sack
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public Quality? GradeId { get; set; }

        public Grade? Grade { get; set; }
    }

    public class Grade
    {
        public Quality Id { get; set; }

        public string Name { get; set; } = "";

        public int Points { get; set; }
    }

    public class FarmDb(DbContextOptions<FarmDb> options) : DbContext(options)
    {
        protected override void OnModelCreating(ModelBuilder modelBuilder)
        {
            Array.ForEach([typeof(Clerk), typeof(Sack)], type => modelBuilder.Entity(type));
            modelBuilder.Entity<Barn>().ComplexProperty(barn => barn.Size);
            modelBuilder.Entity<Plot>().ComplexProperty(plot => plot.Size);
            modelBuilder.Entity<Plot>().ComplexProperty<Size>("Fence");
            modelBuilder.Entity<Rack>().ToTable("Rack", table => table.ExcludeFromMigrations());
            modelBuilder.Entity<Tool>().ToTable("Tool", table => table.ExcludeFromMigrations());
            modelBuilder.Entity<Tool>().HasOne(tool => tool.Rack).WithMany().HasPrincipalKey(rack => rack.Code);
            modelBuilder.Entity<Tool>().Property(tool => tool.LockerId).HasConversion<string>();
            modelBuilder.Entity<Tool>().HasOne(tool => tool.Locker).WithMany().HasForeignKey(tool => tool.LockerId);
            modelBuilder.Entity<Make>().Property(make => make.Id).UseCollation(Database.IsNpgsql() ? "POSIX" : null);
#pragma warning disable EF1001 // EF offers converters of nulls, but marks them internal.
            modelBuilder.Entity<Grade>().Property(grade => grade.Points).HasConversion(new ValueConverter<int, string>(
                points => points.ToString(CultureInfo.InvariantCulture), text => int.Parse(text, CultureInfo.InvariantCulture), convertsNulls: true));
#pragma warning restore EF1001
        }
    }

    public class ClerkController : ScaffoldController<Clerk>
    {
        protected override IReadOnlyList<string> Columns => ["Name", "Boss.Boss.Age", "Boss.Age", "Boss.Boss.Boss.Pay"];
    }

    public class BarnController : ScaffoldController<Barn>
    {
        protected override IReadOnlyList<string> Columns => ["Name", "Size.Width", "Plot", "Plot.Size.Width"];
    }

    public class ToolController : ScaffoldController<Tool>;

    public class SackController : ScaffoldController<Sack>
    {
        protected override IReadOnlyList<string> Columns => ["Name", "Grade.Points"];
    }
}
