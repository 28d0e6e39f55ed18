using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Authorization;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Testing;

namespace Fields.EntityFrameworkCore.Tests;

public class StartupTests
{
    [Theory]
    [InlineData("Production")]
    [InlineData("Staging")]
    public async Task An_unprotected_scaffold_stops_start_up(string environment)
    {
        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => StartAsync(environment, "nothing"));

        Assert.Contains("OrderController.Delete", error.Message);
        Assert.Contains("[AllowAnonymous]", error.Message);
        Assert.DoesNotContain("PlainController", error.Message);
    }

    [Theory]
    [InlineData("Development", "nothing")]
    [InlineData("Production", "route")]
    [InlineData("Production", "fallback")]
    [InlineData("Production", "filter")]
    public async Task Development_or_any_policy_lets_it_start(string environment, string protection)
    {
        await using var site = await StartAsync(environment, protection);

        Assert.True(site.App.Lifetime.ApplicationStarted.IsCancellationRequested);
    }

    [Fact]
    public async Task A_scaffold_of_an_unmapped_class_stops_start_up()
    {
        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => TestSite.StartAsync(
            typeof(ShopDb).Assembly,
            builder =>
            {
                builder.Services.AddDbContext<DbContext>(options => options.UseSqlite()).AddControllersWithViews();
                builder.Services.AddFields().AddEntityFrameworkCore<DbContext>();
            },
            app => app.MapDefaultControllerRoute().AllowAnonymous()));

        Assert.Contains("is not an entity with a key of its own in DbContext", error.Message);
    }

    private static Task<TestSite> StartAsync(string environment, string protection) => TestSite.StartAsync(
        typeof(ShopDb).Assembly,
        builder =>
        {
            ShopSite.AddShop(builder, options => options.UseSqlite());
            if (protection == "fallback")
            {
                builder.Services.Configure<AuthorizationOptions>(options => options.FallbackPolicy = options.DefaultPolicy);
            }
            else if (protection == "filter")
            {
                builder.Services.Configure<MvcOptions>(options => options.Filters.Add(new AuthorizeFilter()));
            }
        },
        app =>
        {
            var route = app.MapDefaultControllerRoute();
            _ = protection == "route" ? route.RequireAuthorization() : route;
        },
        environment);
}
