using FieldEncoding.Audit.Outline;
using FieldEncoding.RawOutput;

namespace FieldEncoding.Audit.Findings;

/// <summary>The files that authors wrote, for their lines and their <c>audit-ignore</c> comments.</summary>
internal sealed class SourceFiles(Request request)
{
    private readonly Dictionary<string, (string[] Lines, List<IgnoreComment> Comments)> _files = [];

    public string[] LinesOf(string file) => Read(file).Lines;

    public List<AuditFinding> ToFindings(Ledger ledger, IEnumerable<string> views)
    {
        var findings = ledger.Entries.Where(pair => pair.Value.Assessment.Rule is not null)
            .Select(
                pair => Finding(pair.Key, pair.Value.Assessment.Rule!, pair.Value.Place, pair.Value.Assessment.Detail, pair.Value.Places))
            .ToList();
        var unexplained = from file in views.Union(findings.Select(finding => finding.Site.File))
                          from comment in Read(file).Comments
                          where comment.Reason.Length == 0
                          select Finding(new(file, comment.Line, comment.Column, comment.Text), FindingRule.NoReason, null, "", []);
        return
        [
            .. findings.Concat(unexplained)
                .OrderBy(finding => finding.Path, StringComparer.Ordinal)
                .ThenBy(finding => finding.Site.Line).ThenBy(finding => finding.Site.Column),
        ];
    }

    private AuditFinding Finding(Site site, FindingRule rule, string? place, string detail, SortedSet<string> places)
    {
        var (lines, comments) = Read(site.File);
        return new()
        {
            Rule = rule,
            Site = site,
            Path = request.RelativePath(site.File),
            Message = rule.Describe(site.Text, place, detail),
            Places = places,
            Line = lines.ElementAtOrDefault(site.Line - 1) ?? "",
            Reason = comments.Find(comment => comment.Suppresses(rule, site.Line))?.Reason,
        };
    }

    private (string[] Lines, List<IgnoreComment> Comments) Read(string file)
    {
        if (!_files.TryGetValue(file, out var source))
        {
            // A #line directive can name any file.
            var text = File.Exists(request.FullPath(file)) ? File.ReadAllText(request.FullPath(file)).ReplaceLineEndings("\n") : "";
            _files[file] = source = (text.Split('\n'), IgnoreComment.In(text));
        }

        return source;
    }
}
