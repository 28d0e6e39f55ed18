using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>Mappings and set-ups that apps have, and that were not made with a scaffold in mind.</summary>
public class OrdinaryModelTests
{
    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task Column_types_limit_values_and_times_are_saved_however_they_are_mapped(Provider provider)
    {
        await using var site = await ModelSite.StartAsync<OrdinaryDb>(provider);
        var form = (await site.Visitor.OpenFormAsync("/Reading/Create")).Set("Code", "sixsix").Set("Price", 1.239).Set("Taken", "2030-01-02T03:04")
            .Set("Repeats.Index", 0).Set("Repeats[0]", "2031-01-02T03:04");

        var refused = await form.SubmitAsync();
        var shown = (await form.Set("Code", "five5").Set("Price", 1.23).SubmitAsync()).ExpectSaved();
        (await (await site.Visitor.OpenFormAsync(shown.LinkTo("Edit"))).Set("Code", "again").SubmitAsync()).ExpectSaved();

        Assert.Equal(("Use at most 5 characters.", "Use at most 2 decimal places."), (refused.ErrorOf("Code"), refused.ErrorOf("Price")));
        var stored = await site.QueryAsync(db => db.Set<Reading>().SingleAsync());
        Assert.Equal((new DateTime(2030, 1, 2, 3, 4, 0), new DateTime(2031, 1, 2, 3, 4, 0)), (stored.Taken, stored.Repeats.Single()));
        Assert.NotEqual(default, stored.DateCreated);
        Assert.Equal(["again"], (await site.ReadAsync("/Reading?q=AGAI&sort=Version")).FirstColumn);
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task Any_key_can_be_listed_opened_and_chosen_also_with_lowercase_urls(Provider provider)
    {
        await using var site = await ModelSite.StartAsync<OrdinaryDb>(
            provider,
            new SiteSetup { Services = services => services.Configure<RouteOptions>(options => options.LowercaseUrls = options.LowercaseQueryStrings = true) },
            new Purchase
            {
                Client = new() { Id = "FR", ContactTitle = "Owner", CompanyName = "Fromagerie" },
                Serial = new() { Id = 7, Name = "Seven" },
                Moment = new() { Id = new(2030, 1, 2, 3, 4, 5, TimeSpan.Zero), Name = "Dawn" },
            });

        foreach (var (list, label) in new[] { ("/client", "Fromagerie"), ("/serial", "Seven"), ("/moment", "Dawn") })
        {
            var shown = await site.ReadAsync((await site.ReadAsync(list)).LinkTo(label));
            Assert.Equal($"Saved “{label}”.", (await (await site.Visitor.OpenFormAsync(shown.LinkTo("Edit"))).SubmitAsync()).Message);
            Assert.Equal([label], (await site.ReadAsync((await site.ReadAsync("/purchase/show/1")).LinkTo(label))).Texts("h1"));
        }

        var create = await site.Visitor.OpenFormAsync("/purchase/create");
        Assert.Equal(["Choose…", "Fromagerie"], create.Page.Texts("[name=ClientId] option"));
        Assert.Equal("The Client field is required.", (await create.Set("ClientId").SubmitAsync()).ErrorOf("ClientId"));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_filtered_index_is_blamed_only_for_its_own_clashes(Provider provider)
    {
        await using var site = await ModelSite.StartAsync<OrdinaryDb>(provider, new Account { Email = "a@x", Login = "a", IsActive = true });
        var form = (await site.Visitor.OpenFormAsync("/Account/Create")).Set("Email", "a@x");

        var byLogin = await form.Set("Login", "a").Set("IsActive", false).SubmitAsync();
        var byEmail = await form.Set("Login", "b").Set("IsActive", true).SubmitAsync();

        Assert.Equal(["Another Account already has this Login."], byLogin.Texts("[data-fields-summary] li"));
        Assert.Equal(["Another Account already has this Email."], byEmail.Texts("[data-fields-summary] li"));
    }

    [Fact]
    public async Task Guarding_Create_of_an_abstract_class_keeps_its_subclasses_links()
    {
        await using var site = await ModelSite.StartAsync<OrdinaryDb>(Provider.Sqlite);

        Assert.Equal(["New Lorry"], (await site.ReadAsync("/Vehicle")).Texts(".scaffold-header a"));
        (await site.Visitor.GetAsync("/Vehicle/Create")).Expect(HttpStatusCode.NotFound);
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task Each_tenant_can_have_a_database_that_the_request_chooses(Provider provider)
    {
        await using var north = await ModelSite.StartAsync<OrdinaryDb>(provider, new Account { Email = "n", Login = "north" });
        await using var south = await ModelSite.StartAsync<OrdinaryDb>(provider, new Account { Email = "s", Login = "south" });
        await using var site = await Testing.TestSite.StartAsync(
            typeof(OrdinaryDb).Assembly,
            builder =>
            {
                builder.Services.AddScoped<CurrentTenant>();

                // begin-snippet: tenants-database
                builder.Services.AddDbContext<OrdinaryDb>((services, options) =>
                    Connect(options, services.GetRequiredService<CurrentTenant>().ConnectionString));
                // end-snippet
                builder.Services.AddControllersWithViews().ConfigureApplicationPartManager(parts => parts.FeatureProviders.Add(new ModelSite.NestedControllers(typeof(OrdinaryModelTests))));
                builder.Services.AddFields().AddEntityFrameworkCore<OrdinaryDb>();
            },
            app =>
            {
                app.Use((http, next) =>
                {
                    http.RequestServices.GetRequiredService<CurrentTenant>().ConnectionString = (http.Request.Headers["Team"] == "north" ? north : south).Database.ConnectionString;
                    return next(http);
                });
                app.MapDefaultControllerRoute().AllowAnonymous();
            });

        foreach (var tenant in new[] { "north", "south" })
        {
            using var visitor = new Visitor(site.Client.BaseAddress!, tenant);
            var form = await visitor.OpenFormAsync("/Account/Edit/1");
            Assert.Equal([tenant], form["Login"]);
            (await form.Set("Login", $"{tenant}ern").SubmitAsync()).ExpectSaved();
        }

        Assert.Equal("southern", await south.QueryAsync(db => db.Set<Account>().Select(account => account.Login).SingleAsync()));

        void Connect(DbContextOptionsBuilder options, string connection) => _ = provider == Provider.Sqlite ? options.UseSqlite(connection) : options.UseNpgsql(connection);
    }

    public sealed class CurrentTenant
    {
        public string ConnectionString { get => field ?? throw new InvalidOperationException("There is no tenant outside a request."); set; }
    }

    public class Reading
    {
        public int Id { get; set; }

        [Column(TypeName = "varchar(5)")]
        public string Code { get; set; } = "";

        [Column(TypeName = "decimal(18,2)")]
        public decimal Price { get; set; }

        public DateTime Taken { get; set; }

        public List<DateTime> Repeats { get; set; } = [];

        [Column(TypeName = "timestamp")]
        public DateTime DateCreated { get; set; }

        public uint Version { get; set; }
    }

    public class Client
    {
        public string Id { get; set; } = "";

        public string ContactTitle { get; set; } = "";

        public string CompanyName { get; set; } = "";
    }

    public class Serial
    {
        [DatabaseGenerated(DatabaseGeneratedOption.None)]
        public ulong Id { get; set; }

        public string Name { get; set; } = "";
    }

    public class Moment
    {
        public DateTimeOffset Id { get; set; }

        public string Name { get; set; } = "";
    }

    public class Purchase
    {
        public int Id { get; set; }

        public string ClientId { get; set; } = "";

        public Client Client { get; set; } = null!;

        public Serial? Serial { get; set; }

        public Moment? Moment { get; set; }
    }

    [Index(nameof(Login), IsUnique = true)]
    public class Account
    {
        public int Id { get; set; }

        public string Email { get; set; } = "";

        public string Login { get; set; } = "";

        public bool IsActive { get; set; }
    }

    public abstract class Vehicle
    {
        [Key]
        public int Number { get; set; }
    }

    public class Lorry : Vehicle;

    public class OrdinaryDb(DbContextOptions<OrdinaryDb> options) : DbContext(options)
    {
        protected override void OnModelCreating(ModelBuilder modelBuilder)
        {
            Array.ForEach([typeof(Purchase), typeof(Vehicle), typeof(Lorry)], type => modelBuilder.Entity(type));
            modelBuilder.Entity<Account>().HasIndex(account => account.Email).IsUnique().HasFilter("\"IsActive\"");
            var reading = modelBuilder.Entity<Reading>();
            reading.Property(each => each.Taken).HasConversion(time => time, time => DateTime.SpecifyKind(time, DateTimeKind.Utc));
            if (Database.IsNpgsql())
            {
                modelBuilder.HasCollation("loose", locale: "und-u-ks-level2", provider: "icu", deterministic: false);
                reading.Property(each => each.Code).UseCollation("loose");
                reading.Property(each => each.Version).IsRowVersion();
            }
        }
    }

    public class ReadingController : ScaffoldController<Reading>
    {
        protected override IReadOnlyList<string> Columns => ["Code", "Version", "Taken", "Repeats"];
    }

    public class ClientController : ScaffoldController<Client>;

    public class SerialController : ScaffoldController<Serial>;

    public class MomentController : ScaffoldController<Moment>;

    public class PurchaseController : ScaffoldController<Purchase>;

    public class AccountController : ScaffoldController<Account>;

    public class LorryController : ScaffoldController<Lorry>;

    public class VehicleController : ScaffoldController<Vehicle>
    {
        public override Task<IActionResult> Create() => base.Create();
    }
}
