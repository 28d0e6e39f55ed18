using System.Diagnostics;
using System.Globalization;
using System.Reflection;

namespace Fuzz;

/// <summary>One check, run in rounds. Each round has the next seed, and the first failure ends them.</summary>
internal sealed class Target(MethodInfo method)
{
    private readonly InlineDataAttribute[] _rows = [.. method.GetCustomAttributes<InlineDataAttribute>()];

    public string Name { get; } = $"{method.DeclaringType!.Name}.{method.Name}";

    public ulong Rounds { get; private set; }

    public long Cases { get; private set; }

    public TimeSpan Time { get; private set; }

    public bool HasFailed { get; private set; }

    public void RunRound(ulong firstSeed)
    {
        // A theory's rows take turns.
        var arguments = _rows.Length == 0 ? [] : _rows[(firstSeed + Rounds) % (ulong)_rows.Length].Data;
        var culture = CultureInfo.CurrentCulture;
        var run = Generated.Current.Value = new(firstSeed + Rounds++);
        var start = Stopwatch.GetTimestamp();
        if (Record.Exception(() => method.Invoke(Activator.CreateInstance(method.DeclaringType!), BindingFlags.DoNotWrapExceptions, null, arguments, null)) is { } failure)
        {
            HasFailed = true;
            Console.WriteLine($"Failed. To repeat: --seed {run.Seed} --only {Name}\n{failure.Message}\n");
        }

        CultureInfo.CurrentCulture = culture;
        Cases += run.Cases;
        Time += Stopwatch.GetElapsedTime(start);
    }
}
