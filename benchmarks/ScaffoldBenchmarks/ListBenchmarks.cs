using System.Diagnostics;
using System.Text.RegularExpressions;
using Benchmarks;
using Microsoft.EntityFrameworkCore;

namespace ScaffoldBenchmarks;

internal static partial class ListBenchmarks
{
    private const int LeastRounds = 11;

    private static readonly TimeSpan LeastTime = TimeSpan.FromSeconds(4);

    public static async Task RunAsync(string provider, string? server, int rows, string[] args)
    {
        var leaving = new LeavingClient();
        await using var app = new BenchmarkApp<CatalogDb>(server, $"scaffold_benchmark_{rows}", pipeline: site => site.Use(leaving.WatchAsync));
        await RunAsync(app, CatalogDb.Fill, rows, args, $"{provider}, {rows:N0} books", Pages(rows), async client =>
        {
            var (indexed, sorted) = (await LastToFirstAsync(client, "/Book?sort=Title", rows), await LastToFirstAsync(client, "/Book?sort=Year", rows));
            Console.WriteLine($"\nThe last page takes {indexed:N2} of the first's time, and {sorted:N2} with no index.");
            await WeighAsync(client, app.Db);
            await leaving.TimeAsync(client);
        });
    }

    public static async Task RunTenantsAsync(string provider, string? server, int rows, string[] args)
    {
        await using var app = new BenchmarkApp<Tenants.TenantsDb>(server, $"tenant_benchmark_{rows}", pipeline: site => site.Use(Tenants.SignInAsync));
        await RunAsync(
            app,
            Tenants.TenantsDb.Fill,
            rows,
            args,
            $"{provider}, one tenant's hundredth of {rows:N0} books",
            [("First page", ""), ("Sort, no index", "sort=Year"), ("One author's", "AuthorId=7")],
            _ => Task.CompletedTask);
    }

    /// <summary>Fills the database unless it was kept, times the pages and, if that was all of them, goes on to <paramref name="further"/>.</summary>
    private static async Task RunAsync<TContext>(
        BenchmarkApp<TContext> app, string fill, int rows, string[] args, string title, (string Name, string Query)[] pages, Func<HttpClient, Task> further)
        where TContext : DbContext
    {
        var database = app.Db.Database;
        database.SetCommandTimeout(TimeSpan.FromMinutes(10));
        await database.EnsureCreatedAsync();
        if (!await database.SqlQueryRaw<int>("""SELECT 1 AS "Value" FROM "Books" """).AnyAsync())
        {
            await database.ExecuteSqlRawAsync(fill, rows);
            await database.ExecuteSqlRawAsync(database.IsNpgsql() ? "VACUUM ANALYZE" : "ANALYZE");
        }

        using var client = await app.StartAsync();
        if (args.Contains("serve"))
        {
            Console.WriteLine($"Process {Environment.ProcessId} serves {client.BaseAddress}Book and /ByHand for ten minutes.");
            await Task.Delay(TimeSpan.FromMinutes(10));
        }
        else
        {
            Console.WriteLine($"\n{title}\n");
            var named = Array.FindAll(pages, page => args.Contains(page.Name));
            await TimeAsync(client, named.Length > 0 ? named : pages);
            await (named.Length > 0 ? Task.CompletedTask : further(client));
        }

        await (args.Contains("keep") ? Task.CompletedTask : database.EnsureDeletedAsync());
    }

    private static (string Name, string Query)[] Pages(int rows) =>
    [
        ("First page", ""), ("Middle page", $"page={rows / 40}"), ("Last page", $"page={rows / 20}"), ("Descending", "sort=Title&order=desc"),
        ("Sort, no index", "sort=Year"), ("The same, last page", $"sort=Year&page={rows / 20}"), ("Sort by author", "sort=Author"),
        ("One author's", "AuthorId=7"), ("Search", "q=harbour"), ("Search, Cyrillic", "q=гавань"), ("Search, no match", "q=zorbaz"),
    ];

    /// <summary>Prints the median time of a request to each list. The two take turns, and must list the same books.</summary>
    private static async Task TimeAsync(HttpClient client, (string Name, string Query)[] pages)
    {
        // Both lists run most of their code for these, and quickly.
        string[] quick = ["sort=Title&order=desc&page=2", "AuthorId=7", "AuthorId=107&sort=Title&order=desc", "AuthorId=207&sort=Author&page=2"];
        await Compilation.SettleHereAsync(
            [.. quick.SelectMany(query => new[] { $"/ByHand?{query}", $"/Book?{query}" }).Select(url => (Func<Task>)(() => client.GetByteArrayAsync(url)))]);

        Console.WriteLine("| Page | By hand, ms | Scaffold, ms | Ratio | Plain LIKE, ms |\n|---|--:|--:|--:|--:|");
        foreach (var (name, query) in pages)
        {
            string[] urls = [$"/ByHand?{query}", $"/Book?{query}", .. query.StartsWith("q=", StringComparison.Ordinal) ? [$"/ByHand?plain=true&{query}"] : Array.Empty<string>()];
            var (theirs, ours) = (Books(await client.GetStringAsync(urls[0])), Books(await client.GetStringAsync(urls[1])));
            if (!theirs.SequenceEqual(ours) || (ours.Count == 0) != name.EndsWith("no match", StringComparison.Ordinal))
            {
                throw new InvalidOperationException($"{name}: the lists differ. By hand: {string.Join(' ', theirs)}. Scaffold: {string.Join(' ', ours)}.");
            }

            var times = await MediansAsync(client, urls);
            Console.WriteLine($"| {name} | {times[0]:N2} | {times[1]:N2} | {times[1] / times[0]:N2} | {(times.Length > 2 ? $"{times[2]:N1}" : "")} |");
        }
    }

    private static async Task<double> LastToFirstAsync(HttpClient client, string list, int rows)
    {
        var times = await MediansAsync(client, [list, $"{list}&page={rows / 20}"]);
        return times[1] / times[0];
    }

    /// <summary>Prints what the process allocates for a list of 20 rows, as the column that it does not show grows.</summary>
    private static async Task WeighAsync(HttpClient client, CatalogDb db)
    {
        foreach (var size in new[] { 0, 10_000_000 })
        {
            db.AddRange(Enumerable.Range(1, 20).Select(number => new Scan { Name = $"Scan {number}", Image = new byte[size] }));
            await db.SaveChangesAsync();
            db.ChangeTracker.Clear();
            await client.GetByteArrayAsync("/Scan");

            var before = GC.GetTotalAllocatedBytes(precise: true);
            for (var round = 0; round < 20; round++)
            {
                await client.GetByteArrayAsync("/Scan");
            }

            Console.WriteLine($"With {size:N0} unshown bytes in each row, a list allocates {(GC.GetTotalAllocatedBytes(precise: true) - before) / 20_000.0:N0} kB.");
            await db.Scans.ExecuteDeleteAsync();
        }
    }

    private static async Task<double[]> MediansAsync(HttpClient client, string[] urls)
    {
        var (times, total) = (Array.ConvertAll(urls, _ => new List<double>()), Stopwatch.StartNew());
        while (times[0].Count < LeastRounds || total.Elapsed < LeastTime)
        {
            foreach (var (url, list) in urls.Zip(times))
            {
                var start = Stopwatch.GetTimestamp();
                await client.GetByteArrayAsync(url);
                list.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            }
        }

        return Array.ConvertAll(times, list => list.Order().ElementAt(list.Count / 2));
    }

    private static List<string> Books(string html) => [.. BookLink().Matches(html).Select(link => link.Groups[1].Value)];

    [GeneratedRegex(@"/Book/Show/(\d+)")]
    private static partial Regex BookLink();
}
