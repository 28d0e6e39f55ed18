namespace Benchmarks;

/// <summary>The runtime compiles hot code again, twice, on a thread of its own. Until it has, a figure is mostly the compiler's.</summary>
internal static class Compilation
{
    private const int MostSteps = 120;

    /// <summary>A few methods of the harness itself become hot late.</summary>
    private const int FewMethods = 5;

    /// <summary>Repeats a step of about a second until one passes with next to nothing compiled.</summary>
    /// <param name="step">Loads the code, and returns how many methods its process has compiled so far.</param>
    public static async Task SettleAsync(Func<Task<long>> step)
    {
        var compiled = await step();
        for (var i = 0; i < MostSteps; i++)
        {
            var before = compiled;
            if ((compiled = await step()) - before <= FewMethods)
            {
                return;
            }
        }

        throw new InvalidOperationException("The runtime was still compiling after two minutes.");
    }

    /// <summary>The same, for requests in this process.</summary>
    public static Task SettleHereAsync(params Func<Task>[] requests) => SettleAsync(async () =>
    {
        for (var end = Environment.CpuUsage.TotalTime + TimeSpan.FromSeconds(1); Environment.CpuUsage.TotalTime < end;)
        {
            foreach (var request in requests)
            {
                await request();
            }
        }

        return System.Runtime.JitInfo.GetCompiledMethodCount();
    });
}
