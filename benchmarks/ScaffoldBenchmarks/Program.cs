// Measures a scaffold's list beside one written by hand. See docs/scaffold-performance.md.
// Arguments: `sqlite` or `postgres`, and numbers of rows. `seed` only fills the databases, and `keep` leaves them for the next run.
// `forms` measures a form with inline rows instead, and `export` the export of the last number of rows.
using Microsoft.EntityFrameworkCore;
using ScaffoldBenchmarks;

string[] providers = args.Intersect(["sqlite", "postgres"]).ToArray() is [_, ..] named ? named : ["sqlite", "postgres"];
int[] sizes = args.Where(each => each.All(char.IsAsciiDigit)).Select(int.Parse).ToArray() is [_, ..] given ? given : [100_000, 1_000_000];
var server = Environment.GetEnvironmentVariable("TEST_POSTGRES");
if (providers.Contains("postgres") && string.IsNullOrEmpty(server))
{
    Console.WriteLine("TEST_POSTGRES names no server, so PostgreSQL is left out.");
    providers = [.. providers.Except(["postgres"])];
}

if (args.Contains("forms"))
{
    foreach (var provider in providers)
    {
        await FormBenchmarks.RunAsync(provider, server);
    }

    return;
}

if (args.Contains("export"))
{
    foreach (var provider in providers)
    {
        await ExportBenchmarks.RunAsync(provider, server, sizes[^1]);
    }

    return;
}

foreach (var (provider, rows) in providers.SelectMany(_ => sizes, (provider, rows) => (provider, rows)))
{
    var builder = WebApplication.CreateBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
    builder.Logging.ClearProviders();
    builder.WebHost.UseUrls("http://127.0.0.1:0");
    builder.Services.AddDbContext<CatalogDb>(options => _ = provider == "postgres"
        ? options.UseNpgsql($"{server};Database=scaffold_benchmark_{rows}")
        : options.UseSqlite($"Data Source={Path.Combine(Path.GetTempPath(), $"scaffold-benchmark-{rows}.db")}"));
    builder.Services.AddControllersWithViews();
    builder.Services.AddFields().AddEntityFrameworkCore<CatalogDb>();

    await using var app = builder.Build();
    var leaving = new LeavingClient();
    app.Use(leaving.WatchAsync);
    app.MapDefaultControllerRoute().AllowAnonymous();
    await using var scope = app.Services.CreateAsyncScope();
    var db = scope.ServiceProvider.GetRequiredService<CatalogDb>();
    await db.SeedAsync(rows);
    if (args.Contains("seed"))
    {
        continue;
    }

    await app.StartAsync();
    using var client = new HttpClient { BaseAddress = new(app.Urls.Single()) };
    Console.WriteLine($"\n{provider}, {rows:N0} books\n");
    await ListBenchmarks.TimeAsync(client, rows);
    await ListBenchmarks.WeighAsync(client, db);
    await leaving.TimeAsync(client);
    await app.StopAsync();
    await (args.Contains("keep") ? Task.CompletedTask : db.Database.EnsureDeletedAsync());
}
