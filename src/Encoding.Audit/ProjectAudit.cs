using FieldEncoding.Audit.Findings;
using FieldEncoding.Audit.Judging;
using FieldEncoding.Audit.Outline;
using FieldEncoding.Audit.Policies;
using FieldEncoding.Audit.Walking;

namespace FieldEncoding.Audit;

/// <summary>The verdict on every expression of one project.</summary>
internal sealed class ProjectAudit
{
    private ProjectAudit(Request request, Project project, Settings settings, Ledger ledger)
    {
        (Request, Project, Settings, Ledger) = (request, project, settings, ledger);
        Sources = new(request);
        Findings = Sources.ToFindings(ledger, project.Views.Select(view => view.File));
    }

    public Request Request { get; }

    public Project Project { get; }

    public Settings Settings { get; }

    public Ledger Ledger { get; }

    public SourceFiles Sources { get; }

    /// <summary>All that is not the same as stock, in the order of files and lines.</summary>
    public IReadOnlyList<AuditFinding> Findings { get; }

    public int ViewCount => Project.Views.Count(view => view.Blocks.Count > 0 && !view.IsImports);

    public static ProjectAudit Run(Request request)
    {
        var project = OutlineParser.Read(request.OutlineFile);
        var settings = new Settings(request, project);
        var ledger = new Ledger();
        var judge = new Judge(project, settings, ledger);
        new ProjectWalker(project, settings, judge, ledger).Walk();
        judge.JudgeCode();
        foreach (var (file, reason) in project.Unreadable)
        {
            ledger.NoteUnreadable(file, reason);
        }

        return new(request, project, settings, ledger);
    }

    public int Count(Verdict verdict) =>
        verdict == Verdict.SameAsStock
            ? Ledger.Entries.Values.Count(entry => entry.Assessment.Rule is null)
            : Findings.Count(finding => finding.Rule.Verdict == verdict);
}
