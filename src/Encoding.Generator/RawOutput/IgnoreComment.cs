using System.Text.RegularExpressions;

namespace FieldEncoding.RawOutput;

/// <summary>A comment that suppresses findings: <c>@* audit-ignore FE101: the reason *@</c>, or the same after <c>//</c>.</summary>
internal sealed class IgnoreComment
{
    private const string Keyword = "audit-ignore";
    private const int LongestTag = 30;

    private static readonly Regex Comment = new(
        $@"@\*\s*{Head}(?s:(?<reason>.*?))\*@|/\*\s*{Head}(?s:(?<reason>.*?))\*/|//[ \t]*{Head}(?<reason>.*)");

    // A start tag that has not reached its ">". Quoted values may hold one.
    private static readonly Regex OpenTag = new("""<[A-Za-z](?>"[^"]*(?:"|$)|'[^']*(?:'|$)|[^<>"'])*$""");

    private readonly string[] _ids;
    private readonly int _firstLine;
    private readonly int _lastLine;

    private IgnoreComment(Match match, string source, string[] lines)
    {
        _ids = [.. match.Groups["id"].Captures.Cast<Capture>().Select(id => id.Value)];
        Reason = FindingRule.OneLine(match.Groups["reason"].Value.TrimStart(':', ' '));
        Line = source.Take(match.Index).Count(c => c == '\n') + 1;
        Column = match.Index - (match.Index == 0 ? -1 : source.LastIndexOf('\n', match.Index - 1));

        var end = Line + match.Value.Count(c => c == '\n');
        if (!IsBlank(lines[Line - 1]) || !IsBlank(lines[end - 1]))
        {
            (_firstLine, _lastLine) = (Line, end);
            return;
        }

        _firstLine = _lastLine = Array.FindIndex(lines, end, line => !IsBlank(line)) + 1;
        while (_firstLine > 0 && _lastLine < Math.Min(lines.Length, _firstLine + LongestTag)
            && OpenTag.IsMatch(string.Join(" ", lines, _firstLine - 1, _lastLine - _firstLine + 1)))
        {
            _lastLine++;
        }
    }

    /// <summary>Empty if it gives none, and then it suppresses nothing.</summary>
    public string Reason { get; }

    public int Line { get; }

    public int Column { get; }

    /// <summary>The comment without its reason.</summary>
    public string Text => $"{Keyword} {string.Join(", ", _ids)}";

    private static string Head => $@"{Keyword}(?:[ \t,]+(?<id>FE\d+))+";

    public static List<IgnoreComment> In(string source)
    {
        if (!source.Contains(Keyword))
        {
            return [];
        }

        var lines = Comment.Replace(source, match => new('\n', match.Value.Count(c => c == '\n'))).Split('\n');
        return [.. Comment.Matches(source).Cast<Match>().Select(match => new IgnoreComment(match, source, lines))];
    }

    /// <summary>It covers its own line or, if it stands alone, the next one and the rest of a start tag that begins there.</summary>
    public bool Suppresses(FindingRule rule, int line) =>
        Reason.Length > 0 && _ids.Contains(rule.Id) && line >= _firstLine && line <= _lastLine;

    private static bool IsBlank(string line) => string.IsNullOrWhiteSpace(line);
}
