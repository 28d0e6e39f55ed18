using System.Diagnostics;
using System.Reflection;

namespace Fuzz;

/// <summary>One check, run in rounds. Each round has the next seed, and the first failure ends them.</summary>
internal sealed class Target(MethodInfo method)
{
    private ulong _rounds;

    public string Name { get; } = $"{method.DeclaringType!.Name}.{method.Name}";

    public long Cases { get; private set; }

    public TimeSpan Time { get; private set; }

    public bool HasFailed { get; private set; }

    public void RunRound(ulong firstSeed)
    {
        var run = Generated.Current.Value = new(firstSeed + _rounds++);
        var start = Stopwatch.GetTimestamp();
        if (Record.Exception(method.CreateDelegate<Action>(Activator.CreateInstance(method.DeclaringType!))) is { } failure)
        {
            HasFailed = true;
            Console.WriteLine($"Failed. To repeat: --seed {run.Seed} --only {Name}\n{failure.Message}\n");
        }

        Cases += run.Cases;
        Time += Stopwatch.GetElapsedTime(start);
    }
}
