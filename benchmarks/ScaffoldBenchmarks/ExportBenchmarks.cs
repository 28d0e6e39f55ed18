using System.Diagnostics;
using System.Security.Cryptography;

namespace ScaffoldBenchmarks;

/// <summary>The time and the memory of an export beside a hand-written loop, and the queries of a filtered list.</summary>
internal static class ExportBenchmarks
{
    private const int Rounds = 3;

    public static async Task RunAsync(string provider, string? server, int rows)
    {
        var commands = new CommandCounter();
        await using var app = new BenchmarkApp<Sales.SalesDb>(server, "export_benchmark", commands, site => site.UseRequestLocalization("en-GB"));
        await app.Db.SeedAsync(rows);
        using var client = await app.StartAsync();
        Console.WriteLine($"\n{provider}, {rows:N0} sales\n\n| Export | Rows | By hand, ms | Scaffold, ms | Ratio |\n|---|--:|--:|--:|--:|");
        await TimeAsync(client, "All rows", "/Sale/Export", "");
        await TimeAsync(client, "Filtered and sorted", "/Sale/Export", "Status=Paid&sort=Placed");
        await TimeAsync(client, "With a computed column", "/Computed/Export", "doubled=true");
        await TimeAsync(client, "With one that reads an association", "/Loaded/Export", $"Id.to={rows / 20}");
        await WeighAsync(client, rows);
        await CountAsync(client, commands, rows);
        await app.Db.Database.EnsureDeletedAsync();
    }

    /// <summary>The two take turns, and must send the same bytes.</summary>
    private static async Task TimeAsync(HttpClient client, string name, string url, string query)
    {
        string[] urls = [$"/Loop/Export?{query}", $"{url}?{query}"];
        var files = new List<Download>();
        for (var turn = 0; turn < 2 * Rounds; turn++)
        {
            files.Add(await DownloadAsync(client, urls[turn % 2]));
        }

        if (files.DistinctBy(file => file.Hash).Count() > 1 || files[0].Rows == 0)
        {
            throw new InvalidOperationException($"{name}: the files differ, or are empty.");
        }

        double Median(int side) => files.Where((_, turn) => turn % 2 == side).Select(file => file.Time.TotalMilliseconds).Order().ElementAt(Rounds / 2);
        Console.WriteLine($"| {name} | {files[0].Rows:N0} | {Median(0):N0} | {Median(1):N0} | {Median(1) / Median(0):N2} |");
    }

    /// <summary>The client stops at each fifth of the file, while the server is in the middle of it, for a full collection.</summary>
    private static async Task WeighAsync(HttpClient client, int rows)
    {
        var (before, sizes) = (GC.GetTotalMemory(forceFullCollection: true), new List<string>());
        await DownloadAsync(client, "/Sale/Export", read =>
        {
            if (sizes.Count < 5 && read >= sizes.Count * (rows / 5))
            {
                sizes.Add($"{(GC.GetTotalMemory(forceFullCollection: true) - before) / 1e6:N1} MB at row {read:N0}");
            }
        });
        Console.WriteLine($"\nThe live heap, above its size before the export: {string.Join("; ", sizes)}.");
    }

    private static async Task CountAsync(HttpClient client, CommandCounter commands, int rows)
    {
        var counts = new List<(int Matches, int Queries)>();
        foreach (var last in (int[])[4, 400, rows])
        {
            var (filters, before) = ($"Status=Paid&Placed.from=2020-01-01&CustomerId.q=zoe&Id.to={last}", commands.Reads);
            await client.GetByteArrayAsync($"/Sale?{filters}");
            var count = commands.Reads - before;
            counts.Add(((await DownloadAsync(client, $"/Sale/Export?{filters}")).Rows, count));
        }

        Console.WriteLine($"The queries of a list with four filters: {string.Join("; ", counts.Select(each => $"{each.Queries} where {each.Matches:N0} match"))}.");
        if (counts.DistinctBy(each => each.Queries).Count() > 1)
        {
            throw new InvalidOperationException("The queries of a filtered list depend on the number of rows.");
        }
    }

    private static async Task<Download> DownloadAsync(HttpClient client, string url, Action<int>? progress = null)
    {
        var (start, buffer, rows) = (Stopwatch.GetTimestamp(), new byte[64 * 1024], -1);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        await using var body = await client.GetStreamAsync(url);
        for (int length; (length = await body.ReadAsync(buffer)) > 0;)
        {
            hash.AppendData(buffer, 0, length);
            rows += buffer.AsSpan(0, length).Count((byte)'\n');
            progress?.Invoke(rows);
        }

        return new(rows, Convert.ToHexString(hash.GetCurrentHash()), Stopwatch.GetElapsedTime(start));
    }

    private sealed record Download(int Rows, string Hash, TimeSpan Time);
}
