namespace FieldEncoding.Audit.Reports;

/// <summary>What an audit does not cover.</summary>
internal static class Gaps
{
    /// <summary>Each kind of gap that the project has, with its instances. Text between backticks is code.</summary>
    public static IEnumerable<(string Title, string Explanation, string[] Items)> Of(ProjectAudit audit)
    {
        var (project, request) = (audit.Project, audit.Request);
        var compiled = project.Views.Select(view => request.RelativePath(view.File)).ToHashSet();
        (string, string, string[] Items)[] gaps =
        [
            ("Files that could not be read", "The expressions in them have no verdict.",
                [.. audit.Findings.Where(finding => finding.Rule == FindingRule.Unreadable).Select(finding => $"`{finding.Path}`")]),
            ("Precompiled views", "They come from other assemblies. Audit those projects too, if they are yours.",
                [.. project.Precompiled.Select(other => $"`{other.Assembly}`: {BuildLog.Counted(other.Views, "view")}, "
                    + (other.IsCovered ? "built with the library" : "built without the library, so escaped as in stock Razor"))]),
            ("Views that the build does not compile", "A view that is compiled at run time is neither audited nor under the policy.",
                [.. request.All("view").Select(request.RelativePath).Where(path => !compiled.Contains(path)).Select(path => $"`{path}`")]),
            ("Views with the stock base class", "They were audited as stock Razor runs them: every value is escaped for HTML.",
                [.. project.Views.Where(view => !view.IsCovered && !view.IsImports).Select(view => $"`{request.RelativePath(view.File)}`")]),
            ("Razor components", "Blazor renders them, and the library has no part in that.",
                [.. request.All("component").Select(path => $"`{request.RelativePath(path)}`")]),
            ("Includes that were not followed",
                "Each is taken to end in the place where it began. A view of this project was audited by itself.",
                [.. audit.Ledger.Unfollowed.Select(include => $"`{include.View.TrimStart('/')}`: the {include.What}")]),
            ("Settings made in code",
                "The audit reads only settings files. Repeat these in a file, and name it in `FieldEncodingAuditSettings`.",
                [.. project.Configured.Select(site => $"`{request.RelativePath(site.File)}`, line {site.Line}")]),
        ];
        return gaps.Where(gap => gap.Items.Length > 0);
    }
}
