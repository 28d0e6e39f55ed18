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
    public Visitor Visitor { get; } = new(site.Client.BaseAddress!);

    public Meter Meter => meter;

    public LogCapture Logs => site.Logs;

    public async Task<T> QueryAsync<T>(Func<TContext, Task<T>> query)
    {
        await using var scope = site.App.Services.CreateAsyncScope();
        return await query(scope.ServiceProvider.GetRequiredService<TContext>());
    }

    public async Task<WebPage> ReadAsync(string url) => (await Visitor.GetAsync(url)).Expect(System.Net.HttpStatusCode.OK);

    public async ValueTask DisposeAsync()
    {
        Visitor.Dispose();
        await site.DisposeAsync();
        await database.DisposeAsync();
    }
}

public static class ModelSite
{
    public static TheoryData<Provider> Providers => [Provider.Sqlite, Provider.Postgres];

    public static async Task<ModelSite<TContext>> StartAsync<TContext>(Provider provider, params object[] rows)
        where TContext : DbContext
    {
        var (database, meter) = (new TestDatabase(provider), new Meter());
        var site = await TestSite.StartAsync(
            typeof(TContext).Assembly,
            builder =>
            {
                builder.Services.AddDbContext<TContext>(options =>
                {
                    _ = provider == Provider.Sqlite ? options.UseSqlite(database.ConnectionString) : options.UseNpgsql(database.ConnectionString);
                    options.AddInterceptors(meter).ConfigureWarnings(warnings => warnings.Ignore(CoreEventId.ManyServiceProvidersCreatedWarning));
                });
                builder.Services.AddControllersWithViews()
                    .ConfigureApplicationPartManager(parts => parts.FeatureProviders.Add(new NestedControllers(typeof(TContext).DeclaringType!)));
                builder.Services.AddFields().AddEntityFrameworkCore<TContext>();
            },
            app =>
            {
                app.UseDeveloperExceptionPage();
                app.MapDefaultControllerRoute().AllowAnonymous();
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

    private sealed class NestedControllers(Type outer) : IApplicationFeatureProvider<ControllerFeature>
    {
        public void PopulateFeature(IEnumerable<ApplicationPart> parts, ControllerFeature feature)
        {
            feature.Controllers.Clear();
            foreach (var type in outer.GetNestedTypes().Where(type => type.IsSubclassOf(typeof(Controller))))
            {
                feature.Controllers.Add(type.GetTypeInfo());
            }
        }
    }
}
