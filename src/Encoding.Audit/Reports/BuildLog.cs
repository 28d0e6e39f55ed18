using FieldEncoding.Audit.Findings;

namespace FieldEncoding.Audit.Reports;

/// <summary>Writes lines in the form that MSBuild takes for warnings and errors.</summary>
internal sealed class BuildLog(Request request, TextWriter output)
{
    public bool HasErrors { get; private set; }

    public static string Counted(int count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    public void Fail(string reason)
    {
        HasErrors = true;
        output.WriteLine($"{request.ProjectFile}: error FE900: The audit could not run: {FindingRule.OneLine(reason)}");
    }

    public void Write(ProjectAudit audit, int stale, string report)
    {
        var open = audit.Findings.Where(finding => finding.IsOpen && !Lists("noWarn", finding)).ToList();
        foreach (var finding in open)
        {
            // MSBuild leaves TreatWarningsAsErrors to each tool.
            var isError = Lists("asErrors", finding) || (request.IsOn("allAsErrors") && !Lists("notAsErrors", finding));
            HasErrors |= isError;
            var (file, line, column, _) = finding.Site;
            var level = isError ? "error" : "warning";
            output.WriteLine($"{request.FullPath(file)}({line},{column}): {level} {finding.Rule.Id}: {FindingRule.OneLine(finding.Message)}");
        }

        var accepted = audit.Findings.Count(finding => finding.Rule.IsWarning && !finding.IsOpen);
        output.WriteLine(
            $"Audited {Counted(audit.ViewCount, "view")} of {audit.Project.Name}: {open.Count:N0} to settle"
            + (accepted == 0 ? "" : $", {accepted:N0} accepted")
            + (stale == 0 ? "" : $", {stale:N0} in the baseline but no longer found")
            + $". Report: {report}");
    }

    private bool Lists(string name, AuditFinding finding) =>
        request.All(name).SelectMany(list => list.Split(',', ' ')).Contains(finding.Rule.Id, StringComparer.OrdinalIgnoreCase);
}
