using FieldEncoding.Audit.Findings;

namespace FieldEncoding.Audit.Reports;

/// <summary>Writes the report that a person reads: one file, with no script and nothing to fetch.</summary>
internal sealed class HtmlReport(ProjectAudit audit, DocumentWriter page)
{
    private const int LongestLine = 220;

    private static readonly (Verdict Verdict, string Meaning)[] Verdicts =
    [
        (Verdict.Unprotected, "Data can become markup or script"),
        (Verdict.ChangesMeaning, "Worked one way, now works another"),
        (Verdict.NotKnown, "The audit cannot tell"),
        (Verdict.DependsOnValue, "Some values are changed or blocked"),
        (Verdict.Mended, "Stock Razor could garble it"),
        (Verdict.SameAsStock, "Nothing changes"),
    ];

    public static void Write(ProjectAudit audit, string file)
    {
        using var output = new StreamWriter(file);
        using var page = new DocumentWriter(output);
        new HtmlReport(audit, page).Write();
    }

    private static string Stylesheet()
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!);
        return reader.ReadToEnd();
    }

    private void Write()
    {
        var open = audit.Findings.Count(finding => finding.IsOpen);
        Add($"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>Encoding audit of {audit.Project.Name}</title>
            """);
        page.WriteMarkup($"<style>{Stylesheet()}</style>\n");
        Add($"""
            <main>
            <p class="product">Encoding audit of {audit.Project.Name}</p>
            <h1>{(open == 0 ? "Nothing to settle" : BuildLog.Counted(open, "warning") + " to settle")}</h1>
            <p class="lead">{BuildLog.Counted(audit.Ledger.Entries.Count, "expression")} in {BuildLog.Counted(audit.ViewCount, "view")}
            """);
        var files = audit.Settings.Files.Select(file => $"`{audit.Request.RelativePath(file)}`").DefaultIfEmpty("the default settings");
        Prose($", under {string.Join(" and ", files)}"
            + (audit.Settings.IsReportMode ? ". `Mode` is `Report` there: these verdicts are for `Enforce`." : "."));
        Add($""" See also <a href="#not-covered">what is not covered</a>.</p>""");
        Totals();
        Kinds();
        Files();
        NotCovered();
        Add($"</main>\n</html>\n");
    }

    private void Totals()
    {
        Add($"""<ul class="totals">""");
        foreach (var (verdict, meaning) in Verdicts)
        {
            var count = audit.Count(verdict);
            var accepted = audit.Findings.Count(finding => finding.Rule.Verdict == verdict && finding.Rule.IsWarning && !finding.IsOpen);
            Add($"""<li class="{(count == 0 ? "none" : verdict)}"><b>{count.ToString("N0", null)}</b> """);
            Add($"<strong>{FindingRule.NameOf(verdict)}</strong> ");
            Add($"<span>{meaning}</span><span>{(accepted == 0 ? "" : $"{accepted:N0} accepted")}</span></li>");
        }

        Add($"</ul>\n");
    }

    private void Kinds()
    {
        if (audit.Findings.Count == 0)
        {
            return;
        }

        Add($"""<h2>By kind</h2><table><thead><tr><th>Kind<th>Verdict<th class="count">Found<th class="count">To settle</thead>""");
        var kinds = audit.Findings.GroupBy(finding => finding.Rule).OrderBy(kind => kind.Key.Id, StringComparer.Ordinal);
        foreach (var kind in kinds.OrderByDescending(kind => kind.Key.Verdict))
        {
            Add($"""<tr class="{kind.Key.Verdict}"><td><span class="id">{kind.Key.Id}</span> {kind.Key.Title}""");
            Add($"""<td>{FindingRule.NameOf(kind.Key.Verdict)}<td class="count">{kind.Count()}""");
            Add($"""<td class="count">{(kind.Key.IsWarning ? kind.Count(finding => finding.IsOpen) : "–")}""");
        }

        Add($"</table>\n<h2>By view</h2>\n");
    }

    private void Files()
    {
        var files = audit.Findings.GroupBy(finding => finding.Path)
            .OrderByDescending(file => file.Max(finding => finding.IsOpen ? (int)finding.Rule.Verdict : 0));
        foreach (var file in files)
        {
            var (open, others) = (file.Where(finding => finding.IsOpen).ToList(), file.Where(finding => !finding.IsOpen).ToList());
            Add($"""<details class="file" {(open.Count > 0 ? "open" : "")}><summary><span class="path">{file.Key}</span>""");
            foreach (var verdict in file.CountBy(finding => finding.Rule.Verdict).OrderByDescending(verdict => verdict.Key))
            {
                Add($""" <span class="badge {verdict.Key}">{verdict.Value} {FindingRule.NameOf(verdict.Key).ToLowerInvariant()}</span>""");
            }

            Add($"</summary>\n");
            open.ForEach(Finding);
            Add($"""<details class="others" {(open.Count == 0 ? "open" : "")} {(others.Count == 0 ? "hidden" : "")}>""");
            Add($"<summary {(open.Count == 0 ? "hidden" : "")}>{others.Count} more, with nothing to settle</summary>");
            others.ForEach(Finding);
            Add($"</details></details>\n");
        }
    }

    private void Finding(AuditFinding finding)
    {
        var (file, line, column, text) = finding.Site;
        Add($"""<article class="{finding.Rule.Verdict}"><h3><span class="id">{finding.Rule.Id}</span> {finding.Rule.Title} """);
        Add($"<small>line {line}{(finding.Places.Count > 1 ? ", in " + string.Join(" or ", finding.Places) : "")}</small></h3>");
        if (finding.Rule != FindingRule.Unreadable)
        {
            var lines = audit.Sources.LinesOf(file);
            var around = finding.IsOpen ? 1 : 0;
            var shown = Enumerable.Range(line - around, (2 * around) + 1)
                .Where(number => !string.IsNullOrWhiteSpace(lines.ElementAtOrDefault(number - 1))).ToList();
            var indent = shown.Select(number => lines[number - 1].Length - lines[number - 1].TrimStart().Length).DefaultIfEmpty().Min();
            Add($"<pre>");
            foreach (var number in shown)
            {
                var (start, length) = number == line ? (Math.Max(0, column - 1 - indent), text.Length) : (0, 0);
                SourceLine(number, lines[number - 1][indent..], start, length);
            }

            Add($"</pre>");
        }

        Add($"<p>");
        Prose(finding.Message);
        Add($"</p>");
        if (finding.Reason is not null || finding.IsInBaseline)
        {
            Add($"""<p class="accepted">{(finding.Reason is null ? "Accepted in the baseline." : "Suppressed: " + finding.Reason)}</p>""");
        }

        Add($"</article>\n");
    }

    /// <summary>A line with a part of it marked. Of a long one, the text around the mark.</summary>
    private void SourceLine(int number, string line, int start, int length)
    {
        start = Math.Min(start, line.Length);
        var end = Math.Min(start + Math.Min(length, LongestLine), line.Length);
        var (from, to) = line.Length <= LongestLine
            ? (0, line.Length)
            : (Math.Max(0, start - (LongestLine / 3)), Math.Min(line.Length, end + (LongestLine / 3)));
        Add($"""<span class="line"><i>{number}</i><span>{(from > 0 ? "…" : "")}{line[from..start]}""");
        Add($"<mark>{line[start..end]}</mark>{line[end..to]}{(to < line.Length ? "…" : "")}</span></span>");
    }

    private void NotCovered()
    {
        Add($"""<h2 id="not-covered">What is not covered</h2>""");
        foreach (var (title, explanation, items) in Gaps.Of(audit))
        {
            Add($"""<details class="gap" {(items.Length <= 10 ? "open" : "")}><summary>{title} ({items.Length})</summary><p>""");
            Prose(explanation);
            Add($"</p><ul>");
            foreach (var item in items)
            {
                Add($"<li>");
                Prose(item);
            }

            Add($"</ul></details>\n");
        }

        Add($"""
            <p>Markup that the audit cannot see, from a helper or from raw data, is taken to close what it opens.
            A view that no view is seen to include is taken to start as HTML, unless it or its action names a content type.
            What a script does with a value is not followed.</p>
            """);
    }

    /// <summary>Text in which backticks mark code.</summary>
    private void Prose(string text)
    {
        foreach (var (index, part) in text.Split('`').Index())
        {
            page.WriteMarkup(index % 2 == 1 ? "<code>" : "").WriteValue(part).WriteMarkup(index % 2 == 1 ? "</code>" : "");
        }
    }

    /// <summary>Writes the literal parts as markup, and each hole as a value.</summary>
    private void Add(FormattableString html)
    {
        foreach (var (index, part) in html.Format.Split('{', '}').Index())
        {
            _ = index % 2 == 0 ? page.WriteMarkup(part) : page.WriteValue(html.GetArgument(index / 2), expression: null);
        }
    }
}
