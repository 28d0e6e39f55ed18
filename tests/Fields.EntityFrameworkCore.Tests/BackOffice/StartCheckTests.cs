using System.Net;
using System.Reflection;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore.Tests.BackOffice;

/// <summary>Descriptions of an entity whose controller guards its pages in code.</summary>
public class StartCheckTests
{
    private static readonly Dictionary<string, Action<ScaffoldBuilder<Deed>>> Mistakes = new()
    {
        ["DeedController overrides Delete, which BulkDelete would pass by."] = deeds => deeds.BulkDelete(new() { Policy = "Admin" }),
        ["DeedController overrides Update, which the action Sign would pass by."] = deeds => deeds.Action("Sign", deed => deed.Text = "signed"),
        ["DeedController overrides Index, which Export would pass by."] = deeds => deeds.Export().Require(ScaffoldOperation.All, "Staff"),
        ["'Edit', and the scaffold already has an action of that name"] = deeds => deeds.Action("Edit", deed => deed.Text = ""),
        ["'Sign', which is async void"] = deeds => deeds.Action("Sign", async deed => await Task.Yield()),
        ["names the policy 'Amdin' for Deed"] = deeds => deeds.Action("Sign", deed => deed.Text = "", new() { Policy = "Amdin" }),
        ["Filters of Deed 'TextLength', and it takes only"] = deeds => deeds.Filters(deed => deed.TextLength),
        ["Filter of Deed 'Text', which is already the name"] = deeds => deeds.Filter("Text", deed => deed.Text != ""),
    };

    public static TheoryData<string> Messages => [.. Mistakes.Keys];

    [Theory, MemberData(nameof(Messages))]
    public async Task A_mistake_stops_start_up_and_is_named(string message) =>
        Assert.Contains(message, (await Assert.ThrowsAsync<InvalidOperationException>(() => StartAsync(Mistakes[message]))).Message);

    [Fact]
    public async Task So_do_columns_of_an_export_where_a_row_needs_more_than_its_list()
    {
        var error = await Assert.ThrowsAsync<InvalidOperationException>(() =>
            StartAsync<Will>(wills => wills.Export(will => will.Text).RequireForRow(ScaffoldOperation.Show, "Admin")));

        Assert.Contains("Show of Will requires more than its list, which Export would pass by.", error.Message);
    }

    [Fact]
    public async Task A_policy_of_its_own_settles_it()
    {
        await using var site = await StartAsync<Deed>(deeds => deeds
            .Export().Require(ScaffoldOperation.Export, "Admin").Action("Sign", deed => deed.Text = "signed", new() { Policy = "Admin" }));

        (await site.As("admin").GetAsync("/Deed/Export")).Expect(HttpStatusCode.OK);
        (await site.As("editor").GetAsync("/Deed/Export")).Expect(HttpStatusCode.Forbidden);
    }

    private static Task<ModelSite<DeedDb>> StartAsync<TEntity>(Action<ScaffoldBuilder<TEntity>> describe)
        where TEntity : class => ModelSite.StartAsync<DeedDb>(
            Provider.Sqlite,
            new SiteSetup { Services = services => services.AddSingleton(describe).AddMvcCore().PartManager.ApplicationParts.Add(new Given<TEntity>(describe)) });

    public class Deed
    {
        public int Id { get; set; }

        public string Text { get; set; } = "";

        public int TextLength => Text.Length;
    }

    public class Will
    {
        public int Id { get; set; }

        public string Text { get; set; } = "";
    }

    public class DeedDb(DbContextOptions<DeedDb> options) : DbContext(options)
    {
        public DbSet<Deed> Deeds => Set<Deed>();

        public DbSet<Will> Wills => Set<Will>();
    }

    public class DeedController : ScaffoldController<Deed>
    {
        public override async Task<IActionResult> Index() => User.IsInRole("admin") ? await base.Index() : Forbid();

        public override async Task<IActionResult> Update(string? id) => User.IsInRole("admin") ? await base.Update(id) : Forbid();

        public override async Task<IActionResult> Delete(string? id) => User.IsInRole("admin") ? await base.Delete(id) : Forbid();
    }

    public class WillController : ScaffoldController<Will>;

    /// <summary>A description, and the part that hands it to one site.</summary>
    public class Given<TEntity>(Action<ScaffoldBuilder<TEntity>> describe) : ApplicationPart, IApplicationPartTypeProvider, IScaffoldDescription<TEntity>
        where TEntity : class
    {
        public override string Name => "Descriptions";

        public IEnumerable<TypeInfo> Types => [GetType().GetTypeInfo()];

        public void Describe(ScaffoldBuilder<TEntity> scaffold) => describe(scaffold);
    }
}
