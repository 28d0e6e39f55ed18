using System.Data.Common;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace ScaffoldBenchmarks;

/// <summary>A site on loopback with a database of its own. Its controllers are the classes declared beside its context.</summary>
internal sealed class BenchmarkApp<TContext> : IAsyncDisposable
    where TContext : DbContext
{
    private readonly WebApplication _app;
    private readonly AsyncServiceScope _scope;

    /// <param name="server">A PostgreSQL server's connection string, or null for SQLite.</param>
    /// <param name="name">The database's name.</param>
    /// <param name="commands">What counts the commands, if anything does.</param>
    /// <param name="pipeline">Adds middleware.</param>
    public BenchmarkApp(string? server, string name, CommandCounter? commands = null, Action<WebApplication>? pipeline = null)
    {
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Services.AddDbContext<TContext>(options =>
        {
            _ = server is null
                ? options.UseSqlite($"Data Source={Path.Combine(Path.GetTempPath(), name + ".db")}")
                : options.UseNpgsql($"{server};Database={name}");
            _ = commands is null ? options : options.AddInterceptors(commands);
        });
        builder.Services.AddControllersWithViews().ConfigureApplicationPartManager(parts => parts.FeatureProviders.Add(new OwnControllers()));
        builder.Services.AddAuthorizationBuilder().AddPolicy("Staff", policy => policy.RequireRole("staff"));
        builder.Services.AddFields().AddEntityFrameworkCore<TContext>();

        _app = builder.Build();
        pipeline?.Invoke(_app);
        _app.MapDefaultControllerRoute().AllowAnonymous();
        _scope = _app.Services.CreateAsyncScope();
    }

    public TContext Db => _scope.ServiceProvider.GetRequiredService<TContext>();

    /// <summary>Starts the site, and gives a client that follows no redirect.</summary>
    public async Task<HttpClient> StartAsync()
    {
        await _app.StartAsync();
        return new(new HttpClientHandler { AllowAutoRedirect = false }) { BaseAddress = new(_app.Urls.Single()) };
    }

    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync();
        await _scope.DisposeAsync();
        await _app.DisposeAsync();
    }

    private sealed class OwnControllers : IApplicationFeatureProvider<ControllerFeature>
    {
        public void PopulateFeature(IEnumerable<ApplicationPart> parts, ControllerFeature feature)
        {
            feature.Controllers.Clear();
            foreach (var type in typeof(TContext).Assembly.DefinedTypes
                .Where(type => type.IsSubclassOf(typeof(Controller)) && type.DeclaringType == typeof(TContext).DeclaringType))
            {
                feature.Controllers.Add(type);
            }
        }
    }
}

internal sealed class CommandCounter : DbCommandInterceptor
{
    public int Reads { get; private set; }

    public int Writes { get; private set; }

    public override DbCommand CommandInitialized(CommandEndEventData eventData, DbCommand result)
    {
        _ = eventData.CommandSource == CommandSource.SaveChanges ? Writes++ : Reads++;
        return result;
    }
}
