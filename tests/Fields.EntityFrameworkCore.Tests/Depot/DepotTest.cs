using System.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Testing;

[assembly: AssemblyFixture(typeof(Fields.EntityFrameworkCore.Tests.Depot.DepotSite))]

namespace Fields.EntityFrameworkCore.Tests.Depot;

/// <summary>A site on SQLite for entities that guard, hide or default their values.</summary>
public sealed class DepotSite : IAsyncDisposable
{
    private readonly TestDatabase _database = new(Provider.Sqlite);
    private readonly Lazy<Task<TestSite>> _site;

    public DepotSite() => _site = new(StartAsync);

    public Task<TestSite> GetAsync() => _site.Value;

    public async ValueTask DisposeAsync()
    {
        if (_site.IsValueCreated)
        {
            await (await _site.Value).DisposeAsync();
        }

        await _database.DisposeAsync();
    }

    private async Task<TestSite> StartAsync()
    {
        var site = await TestSite.StartAsync(
            typeof(DepotSite).Assembly,
            builder =>
            {
                builder.Services.AddDbContext<DepotDb>(options => options.UseSqlite(_database.ConnectionString)).ConfigureDbContext<DepotDb>(SecondModel.Use);
                builder.Services.AddControllersWithViews().ConfigureApplicationPartManager(parts => parts.FeatureProviders.Add(new OnlyDepotControllers()));
                builder.Services.AddFields().AddEntityFrameworkCore<DepotDb>();
            },
            app =>
            {
                app.UseDeveloperExceptionPage();
                app.MapDefaultControllerRoute().AllowAnonymous();
            });
        await using var scope = site.App.Services.CreateAsyncScope();
        await scope.ServiceProvider.GetRequiredService<DepotDb>().Database.EnsureCreatedAsync();
        return site;
    }

    private sealed class OnlyDepotControllers : IApplicationFeatureProvider<ControllerFeature>
    {
        public void PopulateFeature(IEnumerable<ApplicationPart> parts, ControllerFeature feature)
        {
            feature.Controllers.Clear();
            Array.ForEach(typeof(DepotControllers).GetNestedTypes(), type => feature.Controllers.Add(type.GetTypeInfo()));
        }
    }
}

public abstract class DepotTest(DepotSite depot) : IAsyncLifetime
{
    /// <summary>A name that no other test's rows have.</summary>
    protected string Name { get; } = Guid.NewGuid().ToString("N");

    protected TestSite Site { get; private set; } = null!;

    protected Visitor Visitor { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        Site = await depot.GetAsync();
        Visitor = new(Site.Client.BaseAddress!);
    }

    public ValueTask DisposeAsync()
    {
        Visitor.Dispose();
        GC.SuppressFinalize(this);
        return default;
    }

    protected async Task<WebForm> CreateFormAsync<T>() => (await Visitor.OpenFormAsync($"/{typeof(T).Name}/Create")).Set("Name", Name);

    protected Task<WebForm> EditFormAsync(DepotRow row) => Visitor.OpenFormAsync($"/{row.GetType().Name}/Edit/{row.Id}");

    protected async Task<T> AddAsync<T>(T row)
        where T : DepotRow
    {
        await using var scope = Site.App.Services.CreateAsyncScope();
        var db = scope.ServiceProvider.GetRequiredService<DepotDb>();
        row.Name = Name;
        db.Add(row);
        await db.SaveChangesAsync();
        return row;
    }

    protected async Task<T> StoredAsync<T>(Func<IQueryable<T>, IQueryable<T>>? include = null)
        where T : DepotRow
    {
        await using var scope = Site.App.Services.CreateAsyncScope();
        var rows = scope.ServiceProvider.GetRequiredService<DepotDb>().Set<T>().Where(row => row.Name == Name);
        return await (include?.Invoke(rows) ?? rows).SingleAsync();
    }
}
