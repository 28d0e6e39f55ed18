namespace Benchmarks;

/// <summary>
/// CPU and memory for each request, without a server. The two sides take hundreds of short turns in one process,
/// which shows a change of a percent in the library's fixed cost.
/// </summary>
internal static class SteadyBenchmarks
{
    private const int Turns = 201;

    private static readonly TimeSpan Turn = TimeSpan.FromMilliseconds(4);

    public static async Task RunAsync(string[] names)
    {
        Console.WriteLine("| Page | Baseline, µs | Ours, µs | Ratio | Middle half of turns | Baseline, bytes | Ours, bytes |\n|---|--:|--:|--:|--:|--:|--:|");
        foreach (var page in Scenario.Named(names))
        {
            var (baseline, ours) = (DirectServer.For(page.Baseline), DirectServer.For(page.Ours));
            await Compilation.SettleHereAsync(baseline, ours);
            var count = (int)Math.Ceiling(Turn.TotalMicroseconds / (await MeasureAsync(baseline, 20)).Time);
            List<(Cost Baseline, Cost Ours)> turns = [];
            while (turns.Count < Turns)
            {
                turns.Add((await MeasureAsync(baseline, count), await MeasureAsync(ours, count)));
            }

            Console.WriteLine(FormattableString.Invariant($"| {page.Name} | {At(0.5, turn => turn.Baseline.Time):F1} | {At(0.5, turn => turn.Ours.Time):F1} ")
                + FormattableString.Invariant($"| {Ratio(0.5):F3} | {Ratio(0.25):F2} to {Ratio(0.75):F2} ")
                + FormattableString.Invariant($"| {At(0.5, turn => turn.Baseline.Bytes):F0} | {At(0.5, turn => turn.Ours.Bytes):F0} |"));

            double At(double share, Func<(Cost Baseline, Cost Ours), double> figure) => turns.Select(figure).Order().ElementAt((int)(share * Turns));

            double Ratio(double share) => At(share, turn => turn.Ours.Time / turn.Baseline.Time);
        }
    }

    private static TimeSpan CpuTime() => Environment.CpuUsage.TotalTime;

    private static async Task<Cost> MeasureAsync(Func<Task> request, int count)
    {
        var (bytes, time) = (GC.GetTotalAllocatedBytes(), CpuTime());
        for (var i = 0; i < count; i++)
        {
            await request();
        }

        return new((CpuTime() - time).TotalMicroseconds / count, (double)(GC.GetTotalAllocatedBytes() - bytes) / count);
    }

    private readonly record struct Cost(double Time, double Bytes);
}
