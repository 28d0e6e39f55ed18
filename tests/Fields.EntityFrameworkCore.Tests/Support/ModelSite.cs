using System.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Testing;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>A site and a database for one test. Its controllers are the classes nested beside the context, which no other site finds.</summary>
public sealed class ModelSite<TContext>(TestSite site, TestDatabase database, Meter meter) : IAsyncDisposable
    where TContext : DbContext
{
    private readonly List<Visitor> _others = [];

    public Visitor Visitor { get; } = new(site.Client.BaseAddress!);

    public TestSite Site => site;

    public TestDatabase Database => database;

    public Meter Meter => meter;

    public LogCapture Logs => site.Logs;

    public async Task<T> QueryAsync<T>(Func<TContext, Task<T>> query)
    {
        await using var scope = site.App.Services.CreateAsyncScope();
        return await query(scope.ServiceProvider.GetRequiredService<TContext>());
    }

    /// <summary>A new visitor, who is signed in with a role unless that is blank.</summary>
    public Visitor As(string role, string team = "")
    {
        _others.Add(new(site.Client.BaseAddress!, team) { Headers = { ["Role"] = role } });
        return _others[^1];
    }

    public async Task<WebPage> ReadAsync(string url) => (await Visitor.GetAsync(url)).Expect(System.Net.HttpStatusCode.OK);

    public async ValueTask DisposeAsync()
    {
        Visitor.Dispose();
        _others.ForEach(visitor => visitor.Dispose());
        await site.DisposeAsync();
        await database.DisposeAsync();
    }
}

/// <summary>What a test's app does differently.</summary>
public sealed record SiteSetup
{
    /// <summary>Whether the controllers and descriptions say who may use them. If not, everyone may.</summary>
    public bool IsGuarded { get; init; }

    public ServiceLifetime Lifetime { get; init; } = ServiceLifetime.Scoped;

    public Action<IServiceProvider, DbContextOptionsBuilder>? Database { get; init; }

    public Action<IServiceCollection>? Services { get; init; }

    public Action<WebApplication>? Pipeline { get; init; }
}

public static class ModelSite
{
    public static TheoryData<Provider> Providers => [Provider.Sqlite, Provider.Postgres];

    public static Task<ModelSite<TContext>> StartAsync<TContext>(Provider provider, params object[] rows)
        where TContext : DbContext => StartAsync<TContext>(provider, new SiteSetup(), rows);

    public static async Task<ModelSite<TContext>> StartAsync<TContext>(Provider provider, SiteSetup setup, params object[] rows)
        where TContext : DbContext
    {
        var (database, meter) = (new TestDatabase(provider), new Meter());
        var site = await TestSite.StartAsync(
            typeof(TContext).Assembly,
            builder =>
            {
                builder.Services.AddDbContext<TContext>(
                    (services, options) =>
                    {
                        _ = provider == Provider.Sqlite ? options.UseSqlite(database.ConnectionString) : options.UseNpgsql(database.ConnectionString);
                        options.AddInterceptors(meter).ConfigureWarnings(warnings => warnings.Ignore(CoreEventId.ManyServiceProvidersCreatedWarning));
                        SecondModel.Use(services, options);
                        setup.Database?.Invoke(services, options);
                    },
                    setup.Lifetime);
                builder.Services.AddControllersWithViews()
                    .ConfigureApplicationPartManager(parts => parts.FeatureProviders.Add(new NestedControllers(typeof(TContext).DeclaringType!)));
                builder.Services.AddFields().AddEntityFrameworkCore<TContext>();
                HeaderSignIn.AddTo(builder.Services);
                setup.Services?.Invoke(builder.Services);
            },
            app =>
            {
                app.UseDeveloperExceptionPage();
                app.UseStaticFiles();
                setup.Pipeline?.Invoke(app);
                var route = app.MapDefaultControllerRoute();
                _ = setup.IsGuarded ? route : route.AllowAnonymous();
            });
        var started = new ModelSite<TContext>(site, database, meter);
        await started.QueryAsync(async db =>
        {
            await db.Database.EnsureCreatedAsync();
            db.AddRange(rows);
            return await db.SaveChangesAsync();
        });
        return started;
    }

    public sealed class NestedControllers(Type outer) : IApplicationFeatureProvider<ControllerFeature>
    {
        public void PopulateFeature(IEnumerable<ApplicationPart> parts, ControllerFeature feature)
        {
            feature.Controllers.Clear();
            foreach (var type in outer.GetNestedTypes().Where(type => type.IsSubclassOf(typeof(Controller)) && !type.IsAbstract))
            {
                feature.Controllers.Add(type.GetTypeInfo());
            }
        }
    }
}
