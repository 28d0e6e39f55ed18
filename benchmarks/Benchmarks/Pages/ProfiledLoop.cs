namespace Benchmarks;

/// <summary>Makes one request over and over without a server, for a profiler to attach to. It stops by itself.</summary>
internal static class ProfiledLoop
{
    private const int Seconds = 120;

    public static async Task RunAsync(Target target)
    {
        var request = DirectServer.For(target);
        await Compilation.SettleHereAsync(request);
        Console.WriteLine($"Process {Environment.ProcessId} is warm.");
        for (var second = 0; second < Seconds; second++)
        {
            var (start, count) = (Environment.CpuUsage.TotalTime, 0);
            for (; count % 64 != 0 || Environment.CpuUsage.TotalTime - start < TimeSpan.FromSeconds(1); count++)
            {
                await request();
            }

            Console.WriteLine(FormattableString.Invariant($"{(Environment.CpuUsage.TotalTime - start).TotalMicroseconds / count:F1} µs"));
        }
    }
}
