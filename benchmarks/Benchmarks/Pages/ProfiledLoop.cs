namespace Benchmarks;

/// <summary>Makes one request over and over without a server, for a profiler to attach to. It stops by itself after two minutes of CPU.</summary>
internal static class ProfiledLoop
{
    private const int Seconds = 120;
    private const int WarmUpSeconds = 5;

    public static async Task RunAsync(Target target)
    {
        var request = DirectServer.For(target);
        for (var second = 1; second <= Seconds; second++)
        {
            var (start, count) = (Environment.CpuUsage.TotalTime, 0);
            for (; count % 64 != 0 || Environment.CpuUsage.TotalTime - start < TimeSpan.FromSeconds(1); count++)
            {
                await request();
            }

            var time = (Environment.CpuUsage.TotalTime - start).TotalMicroseconds / count;
            Console.WriteLine(FormattableString.Invariant($"{time:F1} µs, {(second < WarmUpSeconds ? "compiling" : "warm")}, process {Environment.ProcessId}"));
        }
    }
}
