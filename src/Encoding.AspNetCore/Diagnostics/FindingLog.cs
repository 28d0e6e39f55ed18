using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FieldEncoding.AspNetCore;

/// <summary>Counts each value that was, or would be, written other than as it stands, and logs each such place once. No value is ever logged.</summary>
internal sealed partial class FindingLog
{
    private const int MostPlaces = 10_000;

    /// <summary>Users choose the schemes, and must not be able to fill the log with them.</summary>
    private const int MostSchemesInOnePlace = 8;

    private readonly ConcurrentDictionary<(EncodingMode, string, string?, int, string, string, FindingRule), List<string?>> _logged = new();
    private readonly IHostEnvironment? _environment;
    private readonly ILogger _logger;
    private readonly Counter<long> _counter;
    private int _count;

    public FindingLog(ILoggerFactory loggers, IMeterFactory meters, IHostEnvironment? environment = null)
    {
        _environment = environment;
        _logger = loggers.CreateLogger("FieldEncoding.Findings");
        _counter = meters.Create("FieldEncoding").CreateCounter<long>(
            "field_encoding.findings", "{value}", "Values that were blocked or replaced, or that Enforce would write with another meaning.");
    }

    public IFindingSink For(EncodingMode mode) => new Sink(this, mode);

    public void Report(EncodingMode mode, string kind, string place, Remedy remedy, in ValueSource source, string? scheme = null)
    {
        var view = (source.Origin as ViewPlan)?.Path ?? source.Origin as string ?? "(a tag helper)";
        _counter.Add(1, new("kind", kind), new("view", view), new("mode", mode == EncodingMode.Report ? "report" : "enforce"));
        var key = (mode, view, source.Expression, source.Line, kind, place, remedy.Rule);
        if (_count >= MostPlaces || !TryAdd(_logged.GetOrAdd(key, _ => []), scheme))
        {
            return;
        }

        Interlocked.Increment(ref _count);
        var location = source.Line > 0 ? $"{view}:{source.Line}" : source.Offset is { } offset ? Locate(view, offset) : view;
        var (id, verdict) = (remedy.Rule.Id, FindingRule.NameOf(remedy.Rule.Verdict));
        var advice = remedy.For(source.Expression) + (scheme is null ? "" : $" The scheme is '{scheme}'.");
        var expression = source.Expression ?? "(an expression without source text)";
        if (mode == EncodingMode.Report)
        {
            LogReported(_logger, location, id, verdict, kind, expression, place, advice);
        }
        else
        {
            LogEnforced(_logger, location, id, verdict, kind, expression, place, advice);
        }
    }

    /// <summary>An attribute's line and column, if the view's source is at hand, as it is during development.</summary>
    private string Locate(string view, int offset)
    {
        try
        {
            if (_environment?.ContentRootFileProvider.GetFileInfo(view) is { Exists: true } file)
            {
                using var reader = new StreamReader(file.CreateReadStream());
                if (reader.ReadToEnd() is var text && text.IndexOf('@', Math.Min(offset, text.Length)) is >= 0 and var at)
                {
                    return $"{view}:{text.AsSpan(0, at).Count('\n') + 1}:{at - text.LastIndexOf('\n', at) + 1}";
                }
            }
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // The offset alone still tells the attributes apart.
        }

        return $"{view}, character {offset + 1}";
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

    [LoggerMessage(20, LogLevel.Warning, "{View}: {Id} {Verdict} ({Kind}): `{Expression}` in {Place} {Remedy}", EventName = "ValueReplaced")]
    private static partial void LogEnforced(
        ILogger logger, string view, string id, string verdict, string kind, string expression, string place, string remedy);

    [LoggerMessage(
        21, LogLevel.Warning, "{View}: {Id} {Verdict} ({Kind}): under Enforce, `{Expression}` in {Place} {Remedy}",
        EventName = "ValueWouldChange")]
    private static partial void LogReported(
        ILogger logger, string view, string id, string verdict, string kind, string expression, string place, string remedy);

    private sealed class Sink(FindingLog log, EncodingMode mode) : IFindingSink
    {
        public void Report(in Finding finding, in ValueSource source) =>
            log.Report(mode, finding.Kind.ToString(), finding.Place, finding.Remedy, source, finding.Scheme);
    }
}
