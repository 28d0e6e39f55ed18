namespace Benchmarks;

/// <summary>Server CPU for each request. The two sides take turns, so a slow spell of the machine falls on both.</summary>
internal static class PageBenchmarks
{
    private const int Rounds = 5;

    // Two processes of one program differ by several percent for as long as they live, which more rounds would not average out.
    private const int Launches = 3;

    public static async Task RunAsync(string[] names)
    {
        var pages = Scenario.Named(names).ToDictionary(page => page, _ => new List<Round>());
        for (var launch = 1; launch <= Launches; launch++)
        {
            Console.Error.WriteLine($"Launch {launch} of {Launches}");
            await MeasureAsync(pages);
        }

        Console.WriteLine("| Page | Baseline, µs | Ours, µs | Ratio | Lowest to highest launch |\n|---|--:|--:|--:|--:|");
        foreach (var (page, rounds) in pages)
        {
            var launches = rounds.Chunk(Rounds).Select(launch => Median(launch, round => round.Ratio)).ToList();
            Console.WriteLine(FormattableString.Invariant(
                $"| {page.Name} | {Median(rounds, round => round.Baseline):F0} | {Median(rounds, round => round.Ours):F0} | {Median(rounds, round => round.Ratio):F2} | {launches.Min():F2} to {launches.Max():F2} |"));
        }
    }

    private static async Task MeasureAsync(Dictionary<Scenario, List<Round>> pages)
    {
        using ServerProcess stock = new(Side.Stock), encoded = new(Side.Encoded), filtered = new(Side.Filtered);
        ServerProcess[] servers = [stock, encoded, filtered];
        foreach (var (page, rounds) in pages)
        {
            var (baseline, ours) = (servers[(int)page.Baseline.Side], servers[(int)page.Ours.Side]);
            await baseline.WarmAsync(page.Baseline.Path);
            await ours.WarmAsync(page.Ours.Path);
            for (var round = 0; round < Rounds; round++)
            {
                rounds.Add(new(await baseline.MeasureAsync(page.Baseline.Path), await ours.MeasureAsync(page.Ours.Path)));
            }
        }
    }

    private static double Median(IReadOnlyCollection<Round> rounds, Func<Round, double> figure) => rounds.Select(figure).Order().ElementAt(rounds.Count / 2);

    private readonly record struct Round(double Baseline, double Ours)
    {
        public double Ratio => Ours / Baseline;
    }
}
