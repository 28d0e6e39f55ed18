// Measures a scaffold's list beside one written by hand. See docs/scaffold-performance.md.
// Arguments: `sqlite` or `postgres`, numbers of rows, and names of pages.
// `keep` leaves the lists' databases for the next run, and `serve` leaves their site up for a profiler.
// `tenants` measures a list with a role and a scope instead, `forms` a form with inline rows, and `export` the export of the last number of rows.
using ScaffoldBenchmarks;

string[] providers = args.Intersect(["sqlite", "postgres"]).ToArray() is [_, ..] named ? named : ["sqlite", "postgres"];
int[] sizes = args.Where(each => each.All(char.IsAsciiDigit)).Select(int.Parse).ToArray() is [_, ..] given ? given : [100_000, 1_000_000];
foreach (var provider in providers)
{
    var server = provider == "postgres" ? Environment.GetEnvironmentVariable("TEST_POSTGRES") ?? "" : null;
    if (server is "")
    {
        Console.WriteLine("TEST_POSTGRES names no server, so PostgreSQL is left out.");
    }
    else if (args.Contains("forms"))
    {
        await FormBenchmarks.RunAsync(provider, server);
    }
    else if (args.Contains("export"))
    {
        await ExportBenchmarks.RunAsync(provider, server, sizes[^1]);
    }
    else
    {
        foreach (var rows in sizes)
        {
            await (args.Contains("tenants") ? ListBenchmarks.RunTenantsAsync(provider, server, rows, args) : ListBenchmarks.RunAsync(provider, server, rows, args));
        }
    }
}
