using System.Collections.Concurrent;
using System.Security.Claims;
using Microsoft.AspNetCore.Builder;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Testing;

[assembly: AssemblyFixture(typeof(Fields.EntityFrameworkCore.Tests.ShopSites))]

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>One running shop for each provider. Tests share it, each as a team of its own.</summary>
public sealed class ShopSites : IAsyncDisposable
{
    private readonly ConcurrentDictionary<Provider, Lazy<Task<ShopSite>>> _sites = new();

    public Task<ShopSite> GetAsync(Provider provider)
    {
        TestDatabase.SkipIfMissing(provider);
        return _sites.GetOrAdd(provider, _ => new(() => ShopSite.StartAsync(provider))).Value;
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var site in _sites.Values)
        {
            await (await site.Value).DisposeAsync();
        }
    }
}

public sealed class ShopSite(TestSite site, TestDatabase database, Meter meter) : IAsyncDisposable
{
    public TestSite Site => site;

    public Meter Meter => meter;

    public static async Task<ShopSite> StartAsync(Provider provider, Action<DbContextOptionsBuilder>? configure = null)
    {
        var (database, meter) = (new TestDatabase(provider), new Meter());
        var site = await TestSite.StartAsync(
            typeof(ShopSite).Assembly,
            builder => AddShop(builder, options =>
            {
                _ = provider == Provider.Sqlite ? options.UseSqlite(database.ConnectionString) : options.UseNpgsql(database.ConnectionString);
                configure?.Invoke(options.AddInterceptors(meter).ConfigureWarnings(warnings => warnings.Ignore(CoreEventId.ManyServiceProvidersCreatedWarning)));
            }),
            app =>
            {
                app.UseDeveloperExceptionPage();
                app.Use((context, next) =>
                {
                    context.Response.Headers.ContentSecurityPolicy = "default-src 'self'";

                    // The header stands in for signing in.
                    context.User = new(new ClaimsIdentity([new Claim("team", context.Request.Headers["Team"].ToString())]));
                    return next(context);
                });
                app.UseStaticFiles();
                app.MapRazorPages();
                app.MapDefaultControllerRoute().AllowAnonymous();
            });
        var shop = new ShopSite(site, database, meter);
        await shop.QueryAsync(db => db.Database.EnsureCreatedAsync());
        return shop;
    }

    public static void AddShop(WebApplicationBuilder builder, Action<DbContextOptionsBuilder> database)
    {
        builder.Services.AddDbContext<ShopDb>(database).ConfigureDbContext<ShopDb>(SecondModel.Use);
        builder.Services.AddControllersWithViews();
        builder.Services.AddRazorPages();
        builder.Services.AddFields().AddEntityFrameworkCore<ShopDb>();
    }

    public async Task<T> QueryAsync<T>(Func<ShopDb, Task<T>> query)
    {
        await using var scope = site.App.Services.CreateAsyncScope();
        return await query(scope.ServiceProvider.GetRequiredService<ShopDb>());
    }

    public async ValueTask DisposeAsync()
    {
        await site.DisposeAsync();
        await database.DisposeAsync();
    }
}
