namespace Benchmarks;

/// <summary>Server CPU for each request. The two sides take turns, so a slow spell of the machine falls on both.</summary>
internal static class PageBenchmarks
{
    private const int WarmUpSeconds = 4;
    private const int Rounds = 7;

    public static async Task RunAsync(string[] names)
    {
        using ServerProcess stock = new(Side.Stock), encoded = new(Side.Encoded), filtered = new(Side.Filtered);
        ServerProcess[] servers = [stock, encoded, filtered];
        HashSet<ServerProcess> warm = [];
        Console.WriteLine("| Page | Baseline, µs | Ours, µs | Ratio | Lowest to highest round |\n|---|--:|--:|--:|--:|");
        foreach (var page in Scenario.All.Where(page => names.Length == 0 || names.Contains(page.Name)))
        {
            var (baseline, ours) = (servers[(int)page.Baseline], servers[(int)page.Measured]);

            // A server's first page also has the whole framework to compile.
            await baseline.MeasureAsync(page.BaselineUrl, warm.Add(baseline) ? 3 * WarmUpSeconds : WarmUpSeconds);
            await ours.MeasureAsync(page.Url, warm.Add(ours) ? 3 * WarmUpSeconds : WarmUpSeconds);

            List<(double Baseline, double Ours)> rounds = [];
            while (rounds.Count < Rounds)
            {
                rounds.Add((await baseline.MeasureAsync(page.BaselineUrl, 1), await ours.MeasureAsync(page.Url, 1)));
            }

            var ratios = rounds.Select(round => round.Ours / round.Baseline).ToList();
            Console.WriteLine(FormattableString.Invariant(
                $"| {page.Name} | {Median(rounds.Select(round => round.Baseline)):F0} | {Median(rounds.Select(round => round.Ours)):F0} | {Median(ratios):F2} | {ratios.Min():F2} to {ratios.Max():F2} |"));
        }
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(Rounds / 2);
}
