using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.Logging;

namespace FieldEncoding.AspNetCore;

/// <summary>Counts each value that was, or would be, written other than as it stands, and logs each such place once. No value is ever logged.</summary>
internal sealed partial class FindingLog
{
    private const int MostPlaces = 10_000;

    /// <summary>Users choose the schemes, and must not be able to fill the log with them.</summary>
    private const int MostSchemesInOnePlace = 8;

    private readonly ConcurrentDictionary<(EncodingMode, string, string?, int, string, string), List<string?>> _logged = new();
    private readonly ILogger _logger;
    private readonly Counter<long> _counter;
    private int _count;

    public FindingLog(ILoggerFactory loggers, IMeterFactory meters)
    {
        _logger = loggers.CreateLogger("FieldEncoding.Findings");
        _counter = meters.Create("FieldEncoding").CreateCounter<long>(
            "field_encoding.findings", "{value}", "Values that were blocked or replaced, or that Enforce would write with another meaning.");
    }

    public IFindingSink For(EncodingMode mode) => new Sink(this, mode);

    public void Report(EncodingMode mode, string kind, string place, string remedy, in ValueSource source, string? scheme = null)
    {
        var view = (source.Origin as ViewPlan)?.Path ?? source.Origin as string ?? "(a tag helper)";
        _counter.Add(1, new("kind", kind), new("view", view), new("mode", mode == EncodingMode.Report ? "report" : "enforce"));
        if (_count >= MostPlaces || !TryAdd(_logged.GetOrAdd((mode, view, source.Expression, source.Line, kind, place), _ => []), scheme))
        {
            return;
        }

        Interlocked.Increment(ref _count);
        var location = source.Line > 0 ? $"{view}:{source.Line}" : source.Offset is { } offset ? $"{view}, character {offset + 1}" : view;
        remedy = scheme is null ? remedy : $"The scheme is '{scheme}'. {remedy}";
        var expression = source.Expression ?? "(an expression without source text)";
        if (mode == EncodingMode.Report)
        {
            LogReported(_logger, location, expression, place, kind, remedy);
        }
        else
        {
            LogEnforced(_logger, location, expression, place, kind, remedy);
        }
    }

    private static bool TryAdd(List<string?> schemes, string? scheme)
    {
        lock (schemes)
        {
            if (schemes.Count == MostSchemesInOnePlace || schemes.Contains(scheme))
            {
                return false;
            }

            schemes.Add(scheme);
            return true;
        }
    }

    [LoggerMessage(20, LogLevel.Warning, "{View}: the value of `{Expression}` in {Place} was not written as it stands ({Kind}). {Remedy}", EventName = "ValueReplaced")]
    private static partial void LogEnforced(ILogger logger, string view, string expression, string place, string kind, string remedy);

    [LoggerMessage(21, LogLevel.Warning, "{View}: Enforce would change the meaning of `{Expression}` in {Place} ({Kind}). {Remedy}", EventName = "ValueWouldChange")]
    private static partial void LogReported(ILogger logger, string view, string expression, string place, string kind, string remedy);

    private sealed class Sink(FindingLog log, EncodingMode mode) : IFindingSink
    {
        public void Report(in Finding finding, in ValueSource source) =>
            log.Report(mode, finding.Kind.ToString(), finding.Place, finding.Remedy, source, finding.Scheme);
    }
}
