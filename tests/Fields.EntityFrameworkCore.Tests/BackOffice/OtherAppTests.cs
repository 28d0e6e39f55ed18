using System.ComponentModel.DataAnnotations;
using System.Net;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore.Tests.BackOffice;

/// <summary>Actions and exports in an app with text keys, a subclass, attribute routes, filters of its own and the final filter.</summary>
public class OtherAppTests
{
    private const string List = "/desk/Index";

    private static readonly AsyncLocal<string?> Branch = new();

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task Any_text_can_be_a_ticked_key(Provider provider)
    {
        string[] keys = ["a b", "a,b", "A", "a", "ü/..", "<b>&\"", "~0020"];
        await using var site = await StartAsync(provider, [.. keys.Select(key => new Parcel { Id = key }), new Parcel { Id = "b" }]);
        var ticks = (await site.As("editor").GetAsync(List)).Document.QuerySelectorAll("[name=fields-rows]").Select(tick => tick.GetAttribute("value")!);

        var refused = await ActionTests.PressAsync(site.As("editor"), List, "Stamp", [.. ticks.Where(tick => tick != "b"), "~0000", "a,b,c"]);

        Assert.Equal(["Nothing was changed: 2 of 9 refused."], refused.Texts("[role=alert]"));
        Assert.Equal("Stamp: 7 done.", (await refused.Form.SubmitAsync()).Message);
        Assert.Equal(keys.Order(), (await site.QueryAsync(db => db.Parcels.Where(parcel => parcel.Stamps == 1).Select(parcel => parcel.Id).ToListAsync())).Order());
    }

    [Fact]
    public async Task A_subclass_keeps_its_own_action_and_export_policy_in_the_list_of_its_base()
    {
        await using var site = await StartAsync(Provider.Sqlite, new Parcel { Id = "plain" }, new Valuable { Id = "gold" });
        async Task<string> ExportedAsync(string role) =>
            string.Join(' ', ExportTests.Parse((await ExportTests.DownloadAsync(site, role, "/desk/Export")).Text).Skip(1).Select(row => row[0]).Order());

        var page = await ActionTests.PressAsync(site.As("editor"), List, "Stamp", "plain", "gold");

        Assert.EndsWith("This action does not apply to it.", Assert.Single(page.Expect(HttpStatusCode.Conflict).Texts(".scaffold-refusals li")));
        Assert.DoesNotContain("Stamp", (await site.As("editor").GetAsync("/desk/Show/gold")).Texts(".scaffold-header .scaffold-button"));
        Assert.Equal(0, await site.QueryAsync(db => db.Parcels.SumAsync(parcel => parcel.Stamps)));
        Assert.Equal(("plain", "gold plain"), (await ExportedAsync("editor"), await ExportedAsync("admin")));
    }

    [Fact]
    public async Task A_condition_can_read_a_computed_property()
    {
        await using var site = await StartAsync(Provider.Sqlite, new Parcel { Id = "full", Items = { new() } }, new Parcel { Id = "empty" });

        var question = await ActionTests.PressAsync(site.As("editor"), List, "Delete", "full", "empty");
        await question.Form.SubmitAsync();

        Assert.Equal(["full"], await site.QueryAsync(db => db.Parcels.Select(parcel => parcel.Id).ToListAsync()));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task What_an_action_does_to_an_owned_object_or_a_hidden_property_is_validated(Provider provider)
    {
        await using var site = await StartAsync(provider, new Parcel { Id = "a", Note = "York" }, new Parcel { Id = "b", Note = "Liverpool" });
        async Task<string> RefusalAsync(string role, string action) =>
            Assert.Single((await ActionTests.PressAsync(site.As(role), List, action, "b")).Expect(HttpStatusCode.Conflict).Texts(".scaffold-refusals li"));

        Assert.Matches("Town.*5", await RefusalAsync("editor", "Forward"));
        Assert.Matches("Seal.*3", await RefusalAsync("admin", "Seal"));
        Assert.DoesNotMatch("Seal|3", await RefusalAsync("editor", "Seal"));
        (await ActionTests.PressAsync(site.As("editor"), List, "Forward", "a")).ExpectSaved();
        Assert.Equal(["York", "Leeds"], await site.QueryAsync(db => db.Parcels.OrderBy(parcel => parcel.Id).Select(parcel => parcel.To.Town).ToListAsync()));
    }

    [Theory]
    [InlineData(false, "Weigh: 3 done.", "1 1 2")]
    [InlineData(true, "Weigh: 2 done.", "3 3 0")]
    public async Task A_row_that_the_typed_values_refused_stays_for_other_values_unless_it_is_left_out(bool leavesOut, string message, string stamps)
    {
        await using var site = await StartAsync(Provider.Sqlite, new Parcel { Id = "a" }, new Parcel { Id = "b" }, new Parcel { Id = "c", Items = { new() } });
        var question = await ActionTests.PressAsync(site.As("editor"), List, "Weigh", "a", "b", "c");

        var refused = (await question.Form.Set("Kilos", 3).SubmitAsync()).Expect(HttpStatusCode.Conflict);
        var skip = refused.Document.QuerySelector("[name=fields-skip]")!;
        var page = await (leavesOut ? refused.Form.Set("fields-skip", skip.GetAttribute("value")!) : refused.Form.Set("Kilos", 1)).SubmitAsync();

        Assert.Equal("Leave out the refused rows (1)", skip.ParentElement!.TextContent.Trim());
        Assert.Equal(message, page.Message);
        Assert.Equal(stamps, string.Join(' ', await site.QueryAsync(db => db.Parcels.OrderBy(parcel => parcel.Id).Select(parcel => parcel.Stamps).ToListAsync())));
    }

    [Fact]
    public async Task An_action_can_ask_for_a_record_with_a_file()
    {
        await using var site = await StartAsync(Provider.Sqlite, new Parcel { Id = "a" });

        var question = await ActionTests.PressAsync(site.As("editor"), List, "Attach", "a");
        var blank = await question.Form.SubmitFileAsync("Paper", "two"u8.ToArray());
        var page = await blank.Form.Set("Title", "Bill").SubmitFileAsync("Paper", "three"u8.ToArray());

        Assert.Equal("multipart/form-data", question.Document.QuerySelector("main form")!.GetAttribute("enctype"));
        Assert.Contains("required", blank.ErrorOf("Title"));
        page.ExpectSaved();
        Assert.Equal("Bill, 5 bytes", await site.QueryAsync(db => db.Parcels.Select(parcel => parcel.Note).SingleAsync()));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task An_export_is_a_file_to_the_apps_filters_and_keeps_what_they_have_set(Provider provider)
    {
        await using var site = await StartAsync(provider, new Parcel { Id = "a", Note = "Tom & \"Jerry\" <3" }, new Parcel { Id = "b", Branch = "south" });

        var (response, text) = await ExportTests.DownloadAsync(site, "editor", "/desk/Export");

        Assert.Equal([["Id", "Note", "Caption", "Items"], ["a", "Tom & \"Jerry\" <3", "a to Leeds", "0"]], ExportTests.Parse(text));
        Assert.Equal(["north"], response.Headers.GetValues("X-Branch"));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_column_that_a_row_computes_by_itself_takes_no_more_queries(Provider provider)
    {
        await using var site = await StartAsync(provider, [.. Enumerable.Range(100, 500).Select(number => new Valuable { Id = $"{number}", Items = { new() } })]);
        site.Meter.Queries = 0;

        var rows = ExportTests.Parse((await ExportTests.DownloadAsync(site, "admin", "/desk/Export")).Text);

        Assert.Equal(Enumerable.Range(100, 500).Select(number => $"{number} to Leeds, 1"), rows.Skip(1).Select(row => $"{row[2]}, {row[3]}").Order());
        Assert.InRange(site.Meter.Queries, 1, 2);
    }

    [Fact]
    public async Task No_name_of_an_entity_reaches_a_header_or_a_path()
    {
        await using var site = await StartAsync(Provider.Sqlite, new Parcel { Id = "a", Items = { new() } });

        var disposition = (await ExportTests.DownloadAsync(site, "editor", "/Item/Export")).Response.Content.Headers.ContentDisposition!;

        Assert.Matches(@"^Größe-x-exe-Set-Cookie-a-b\w*-\d{4}-\d\d-\d\d\.csv$", disposition.FileNameStar);
        Assert.Matches(@"^[A-Za-z0-9_-]+\.csv$", disposition.FileName);
    }

    private static Task<ModelSite<PostDb>> StartAsync(Provider provider, params Parcel[] parcels) => ModelSite.StartAsync<PostDb>(
        provider,
        new SiteSetup
        {
            Services = services => services.AddFieldEncoding(options => options.FilteringCodecForContentType["text/*"] = "html"),
            Pipeline = app => app.UseFieldEncoding(),
        },
        parcels);

    public class Parcel
    {
        public string Id { get; set; } = "";

        public string? Note { get; set; }

        public string Branch { get; set; } = "north";

        public int Stamps { get; set; }

        public List<Item> Items { get; } = [];

        public Address To { get; set; } = new();

        [MaxLength(3)]
        public string? Seal { get; set; }

        public string Caption => $"{Id} to {To.Town}";

        public bool IsEmpty => Items.Count == 0;
    }

    [Owned]
    public class Address
    {
        [MaxLength(5)]
        public string Town { get; set; } = "Leeds";
    }

    public class Valuable : Parcel;

    [System.ComponentModel.DisplayName("../Größe\u202e\"x.exe\r\nSet-Cookie: a=b")]
    public class Item
    {
        public int Id { get; set; }
    }

    public record Weight(int Kilos);

    public record Attachment([Required] string Title, IFormFile Paper);

    public class PostDb(DbContextOptions<PostDb> options) : DbContext(options)
    {
        public DbSet<Parcel> Parcels => Set<Parcel>();

        public DbSet<Valuable> Valuables => Set<Valuable>();

        public string? CurrentBranch => Database.ProviderName is null ? null : Branch.Value;

        protected override void OnModelCreating(ModelBuilder modelBuilder) =>
            modelBuilder.Entity<Parcel>().HasQueryFilter(parcel => CurrentBranch == null || parcel.Branch == CurrentBranch);
    }

    public class ParcelDescription : IScaffoldDescription<Parcel>
    {
        public void Describe(ScaffoldBuilder<Parcel> scaffold) => scaffold
            .Action("Stamp", parcel => parcel.Stamps++)
            .Action<Attachment>("Attach", (parcel, attachment) => parcel.Note = $"{attachment.Title}, {attachment.Paper.Length} bytes")
            .Action<Weight>("Weigh", (parcel, weight) =>
                parcel.Stamps = weight.Kilos + parcel.Items.Count is <= 3 and var stamps ? stamps : throw new ValidationException("Too heavy."))
            .Action("Forward", parcel => parcel.To.Town = parcel.Note!)
            .Action("Seal", parcel => parcel.Seal = parcel.Note)
            .Hide(parcel => parcel.Seal, unless: "Admin")
            .BulkDelete(new() { When = parcel => parcel.IsEmpty })
            .Export(parcel => parcel.Id, parcel => parcel.Note, parcel => parcel.Caption, parcel => parcel.Items);
    }

    public class ValuableDescription : IScaffoldDescription<Valuable>
    {
        public void Describe(ScaffoldBuilder<Valuable> scaffold) => scaffold
            .Action("Stamp", parcel => parcel.Stamps += 2, new() { Policy = "Admin" })
            .Require(ScaffoldOperation.Export, "Admin");
    }

    public class ItemDescription : IScaffoldDescription<Item>
    {
        public void Describe(ScaffoldBuilder<Item> scaffold) => scaffold.Export();
    }

    [Authorize, Route("desk/[action]/{id?}")]
    public class ParcelController : ScaffoldController<Parcel>
    {
        public override async Task OnActionExecutionAsync(ActionExecutingContext context, ActionExecutionDelegate next)
        {
            Branch.Value = "north";
            await next();
            Response.Headers["X-Branch"] = Branch.Value;
        }
    }

    public class ItemController : ScaffoldController<Item>;
}
