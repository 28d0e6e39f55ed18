using System.Reflection;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore.Tests;

public class DescriptionCheckTests
{
    private static readonly Dictionary<string, Action<ScaffoldBuilder<Deal>>> Mistakes = new()
    {
        ["Search of Deal 'NumberDate', and it takes only a property that is stored text, a whole number or a to-one association. The nearest is 'Number'."] =
            deals => deals.Search(deal => deal.NumberDate),
        ["OrderBy of Deal 'Buyer.FullName', and it takes only a property that the database can sort by. The nearest is 'Buyer.Name'."] =
            deals => deals.OrderBy(deal => deal.Buyer.FullName),
        ["Columns of Deal 'deal => deal.Number.Trim()', which is not a property or a path of properties. The nearest is 'Number'."] =
            deals => deals.Columns(deal => deal.Number.Trim()),
        ["Include of Deal 'BuyerId', which is not a path of associations. The nearest is 'Buyer'."] = deals => deals.Include(deal => deal.BuyerId),
        ["Hide of Deal 'Buyer.Name', and it takes only a property that is the class's own, and not its key. The nearest is 'Buyer'."] =
            deals => deals.Hide(deal => deal.Buyer.Name),
        ["Label of Deal 'Number', which is hidden."] = deals => deals.Label(deal => $"No. {deal.Number}").Hide(deal => deal.Number, "Admin"),
        ["Label of Deal 'NumberDate', which is hidden."] = deals => deals.Label(deal => deal.Caption()).Hide(deal => deal.NumberDate, "Admin"),
        ["names the policy 'Amdin' for Deal, and the app has no such policy."] = deals => deals.Require(ScaffoldOperation.Delete, "Amdin"),
        ["RequireForRow of Deal 'Admin' for List."] = deals => deals.RequireForRow(ScaffoldOperation.All, "Admin"),
        ["Anyone could use these scaffold actions: DealController.Create, DealController.Save."] = deals => deals.Require(ScaffoldOperation.Read, "Admin"),
    };

    public static TheoryData<string> Messages => [.. Mistakes.Keys];

    [Theory, MemberData(nameof(Messages))]
    public async Task A_mistake_stops_start_up_and_is_named(string message)
    {
        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => StartAsync(Mistakes[message], typeof(Given<int>)));

        Assert.Contains(message, error.Message);
    }

    [Fact]
    public async Task So_does_a_second_description()
    {
        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => StartAsync(_ => { }, typeof(Given<int>), typeof(Given<long>)));

        Assert.Contains("Deal is described by", error.Message);
    }

    private static Task<ModelSite<DealDb>> StartAsync(Action<ScaffoldBuilder<Deal>> describe, params Type[] descriptions) => ModelSite.StartAsync<DealDb>(
        Provider.Sqlite,
        new SiteSetup { IsGuarded = true, Services = services => services.AddSingleton(describe).AddMvcCore().PartManager.ApplicationParts.Add(new Part(descriptions)) });

    public class Deal
    {
        public int Id { get; set; }

        public string Number { get; set; } = "";

        public DateOnly NumberDate { get; set; }

        public int BuyerId { get; set; }

        public Buyer Buyer { get; set; } = null!;

        public string Caption() => $"{Number} of {NumberDate.Year}";
    }

    public class Buyer
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public string FullName => Name;
    }

    public class DealDb(DbContextOptions<DealDb> options) : DbContext(options)
    {
        public DbSet<Deal> Deals => Set<Deal>();
    }

    public class DealController : ScaffoldController<Deal>;

    /// <summary>Generic, so that only a site that is handed it finds it.</summary>
    public class Given<T>(Action<ScaffoldBuilder<Deal>> describe) : IScaffoldDescription<Deal>
    {
        public void Describe(ScaffoldBuilder<Deal> scaffold) => describe(scaffold);
    }

    private sealed class Part(Type[] types) : ApplicationPart, IApplicationPartTypeProvider
    {
        public override string Name => "Descriptions";

        public IEnumerable<TypeInfo> Types => types.Select(type => type.GetTypeInfo());
    }
}
