using System.Net;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>Other ways in which apps guard actions and rows.</summary>
public class GuardKindTests
{
    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task One_scopes_IgnoreQueryFilters_lifts_no_other_entitys_filter(Provider provider)
    {
        var (ann, spy) = (new Writer { Name = "Ann", Tenant = 1 }, new Writer { Name = "Spy", Tenant = 2 });
        await using var site = await StartAsync(
            provider,
            new Volume { Title = "Our book", Writer = ann, Tenant = 1 },
            new Volume { Title = "Their book", Writer = ann, Tenant = 2 },
            new Writer { Name = "Bob", Tenant = 1, Favourite = new() { Title = "Their favourite", Writer = spy, Tenant = 2 } });

        Assert.Equal(["Our book"], (await site.ReadAsync("/Volume?q=book")).FirstColumn);
        Assert.Equal(["Our book"], (await site.ReadAsync("/Volume?sort=Writer")).FirstColumn);
        Assert.Empty((await site.ReadAsync("/Writer?q=favourite")).FirstColumn);
        Assert.Equal(["Ann", "", "1", "Bob", "", "0", "Spy", "", "0"], (await site.ReadAsync("/Writer")).Texts("td"));
        Assert.Equal((await site.ReadAsync("/Writer?sort=Favourite")).FirstColumn.Reverse(), (await site.ReadAsync("/Writer?sort=Favourite&order=desc")).FirstColumn);
    }

    [Fact]
    public async Task A_filter_meets_a_form_and_its_post_under_one_name_and_one_on_the_form_guards_the_post()
    {
        await using var site = await StartAsync(Provider.Sqlite, new Notice { Text = "Kept" });
        var (viewer, editor) = (site.As("viewer"), site.As("editor"));
        var token = (await viewer.OpenFormAsync("/Wish/Create")).Set("Text", "Changed");

        foreach (var url in new[] { "/Notice/Create", "/Notice/Edit/1" })
        {
            (await viewer.GetAsync(url)).Expect(HttpStatusCode.Forbidden);
            (await token.SubmitAsync(url)).Expect(HttpStatusCode.Forbidden);
            (await (await editor.OpenFormAsync(url)).Set("Text", "Edited").SubmitAsync()).ExpectSaved();
        }

        (await token.SubmitAsync("/Notice/Save")).Expect(HttpStatusCode.NotFound);
        (await token.SubmitAsync("/Notice/Update/1")).Expect(HttpStatusCode.NotFound);
    }

    [Fact]
    public async Task A_handler_that_reads_the_route_is_asked_about_the_action_and_row_of_each_link()
    {
        await using var site = await StartAsync(Provider.Sqlite, new Parcel { Name = "One" }, new Parcel { Name = "Two" });

        Assert.Equal(["Parcel", "Edit"], (await site.ReadAsync("/Parcel/Show/1")).Texts(".scaffold-header a"));
        Assert.Equal(["Parcel"], (await site.ReadAsync("/Parcel/Show/2")).Texts(".scaffold-header a"));
    }

    [Fact]
    public async Task Someone_who_may_only_create_is_told_so_and_led_nowhere_else()
    {
        await using var site = await StartAsync(Provider.Sqlite);

        var saved = (await (await site.Visitor.OpenFormAsync("/Wish/Create")).Set("Text", "Rain").SubmitAsync()).ExpectSaved();

        Assert.Equal(("/Wish/Create", "Saved “Rain”."), (saved.Url.AbsolutePath, saved.Message));
        Assert.Empty(saved.Texts("a"));
        (await site.Visitor.GetAsync("/Wish/Edit/1")).Expect(HttpStatusCode.Unauthorized);
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_save_that_leaves_the_descriptions_scope_is_refused_and_a_subclass_keeps_its_rules_under_its_base(Provider provider)
    {
        await using var site = await StartAsync(provider, new Asset { Name = "Van", Site = "here" }, new Safe { Name = "Safe", Site = "here", Code = "1" });

        foreach (var url in new[] { "/Asset/Create", "/Asset/Edit/1" })
        {
            var page = await (await site.Visitor.OpenFormAsync(url)).Set("Name", "Moved").Set("Site", "there").SubmitAsync();
            Assert.Contains("You may not save it with these values.", page.Expect(HttpStatusCode.OK).Text);
            Assert.Equal(["Moved"], page.Form["Name"]);
        }

        var id = await site.QueryAsync(db => db.Set<Safe>().Select(safe => safe.Id).SingleAsync());
        var form = await site.Visitor.OpenFormAsync($"/Asset/Edit/{id}");
        (await form.Set("Code", "2").SubmitAsync()).ExpectSaved();
        (await form.SubmitAsync($"/Asset/Delete/{id}")).Expect(HttpStatusCode.Unauthorized);
        Assert.Equal(["Safe", "Van"], await site.QueryAsync(db => db.Set<Asset>().Select(asset => asset.Name).OrderBy(name => name).ToListAsync()));
        Assert.Equal("1", await site.QueryAsync(db => db.Set<Safe>().Select(safe => safe.Code).SingleAsync()));
    }

    private static Task<ModelSite<GuardedDb>> StartAsync(Provider provider, params object[] rows) => ModelSite.StartAsync<GuardedDb>(
        provider,
        new SiteSetup
        {
            IsGuarded = true,
            Services = services => services.AddAuthorizationBuilder().AddPolicy("ByRoute", policy => policy.RequireAssertion(context =>
                context.Resource is HttpContext { Request.RouteValues: var route } && (route["action"], route["id"]) is ("Index" or "Show", _) or ("Edit", "1"))),
        },
        rows);

    public class Writer
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public int Tenant { get; set; }

        public Volume? Favourite { get; set; }

        public List<Volume> Volumes { get; } = [];
    }

    public class Volume
    {
        public int Id { get; set; }

        public string Title { get; set; } = "";

        public int Tenant { get; set; }

        public Writer Writer { get; set; } = null!;
    }

    public class Notice
    {
        public int Id { get; set; }

        public string Text { get; set; } = "";
    }

    public class Wish
    {
        public int Id { get; set; }

        public string Text { get; set; } = "";
    }

    public class Parcel
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";
    }

    public class Asset
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public string Site { get; set; } = "";
    }

    public class Safe : Asset
    {
        public string Code { get; set; } = "";
    }

    public class GuardedDb(DbContextOptions<GuardedDb> options) : DbContext(options)
    {
        public int Tenant { get; } = 1;

        protected override void OnModelCreating(ModelBuilder modelBuilder)
        {
            modelBuilder.Entity<Volume>().HasQueryFilter(volume => volume.Tenant == Tenant).HasOne(volume => volume.Writer).WithMany(writer => writer.Volumes);
            modelBuilder.Entity<Writer>().HasQueryFilter(writer => writer.Tenant == Tenant).HasOne(writer => writer.Favourite).WithMany();
            Array.ForEach([typeof(Notice), typeof(Wish), typeof(Parcel), typeof(Asset), typeof(Safe)], type => modelBuilder.Entity(type));
        }
    }

    public class Descriptions : IScaffoldDescription<Wish>, IScaffoldDescription<Asset>
    {
        public void Describe(ScaffoldBuilder<Wish> scaffold) => scaffold.Require(ScaffoldOperation.Read, "Admin");

        public void Describe(ScaffoldBuilder<Asset> scaffold) => scaffold.Scope((asset, _) => asset.Site == "here");
    }

    [AllowAnonymous]
    public class VolumeController : ScaffoldController<Volume>;

    [AllowAnonymous]
    public class WriterController : ScaffoldController<Writer>
    {
        protected override IReadOnlyList<string> Columns => ["Name", "Favourite", "Volumes"];

        protected override IQueryable<Writer> Scope(IQueryable<Writer> rows) => rows.IgnoreQueryFilters();
    }

    [AllowAnonymous]
    public class WishController : ScaffoldController<Wish>;

    [Authorize(Policy = "ByRoute")]
    public class ParcelController : ScaffoldController<Parcel>;

    [AllowAnonymous]
    public class AssetController : ScaffoldController<Asset>;

    [AllowAnonymous]
    public class SafeController : ScaffoldController<Safe>
    {
        protected override IReadOnlyList<string> ReadOnlyProperties => ["Code"];

        [NonAction]
        public override Task<IActionResult> ConfirmDelete(string? id) => base.ConfirmDelete(id);

        [NonAction]
        public override Task<IActionResult> Delete(string? id) => base.Delete(id);
    }

    [Authorize]
    public class NoticeController : ScaffoldController<Notice>
    {
        [EditorsOnly]
        public override Task<IActionResult> Edit(string? id) => base.Edit(id);

        public override void OnActionExecuting(ActionExecutingContext context) =>
            context.Result = context.ActionDescriptor is ControllerActionDescriptor { ActionName: "Create" } && !User.IsInRole("editor") ? Forbid() : null;
    }

    [AttributeUsage(AttributeTargets.Method)]
    public sealed class EditorsOnlyAttribute : Attribute, IAuthorizationFilter
    {
        public void OnAuthorization(AuthorizationFilterContext context) => context.Result = context.HttpContext.User.IsInRole("editor") ? null : new ForbidResult();
    }
}
