using System.Text.Json;
using System.Text.Json.Serialization;
using FieldEncoding.Audit.Findings;

namespace FieldEncoding.Audit.Reports;

/// <summary>Writes the findings as SARIF 2.1.0, for code scanning services and editors.</summary>
internal static class SarifReport
{
    private const string Schema = "https://json.schemastore.org/sarif-2.1.0.json";
    private const string RootId = "SRCROOT";

    private static readonly JsonSerializerOptions Json = new() { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    public static void Write(ProjectAudit audit, string file)
    {
        var root = RootOf(audit.Request.Folder);
        var rules = audit.Findings.Select(finding => finding.Rule).Distinct().OrderBy(rule => rule.Id, StringComparer.Ordinal).ToList();
        var run = new
        {
            tool = new
            {
                driver = new
                {
                    name = "FieldEncoding audit",
                    version = typeof(SarifReport).Assembly.GetName().Version?.ToString(3),
                    rules = rules.Select(Rule),
                },
            },
            automationDetails = new { id = $"field-encoding/{audit.Project.Name}/" },
            originalUriBaseIds = new Dictionary<string, object> { [RootId] = new { uri = $"file:///{Escaped(root).TrimStart('/')}/" } },
            columnKind = "utf16CodeUnits",
            results = audit.Findings.GroupBy(finding => finding.Key).SelectMany(same => same.Select((finding, index) =>
                Result(finding, index, rules.IndexOf(finding.Rule), Path.GetRelativePath(root, audit.Request.FullPath(finding.Site.File))))),
        };

        var log = new Dictionary<string, object> { ["$schema"] = Schema, ["version"] = "2.1.0", ["runs"] = new[] { run } };
        using var stream = File.Create(file);
        JsonSerializer.Serialize(stream, log, Json);
    }

    /// <summary>Code scanning services want paths from the root of the repository.</summary>
    private static string RootOf(string project)
    {
        var folder = project;
        while (folder is not null && !Path.Exists(Path.Combine(folder, ".git")))
        {
            folder = Path.GetDirectoryName(folder);
        }

        return folder ?? project;
    }

    private static string Escaped(string path) =>
        string.Join('/', path.TrimEnd('/', '\\').Split('/', '\\').Select(part => part is [_, ':'] ? part : Uri.EscapeDataString(part)));

    private static string LevelOf(FindingRule rule) => rule.IsWarning ? "warning" : "note";

    private static object Rule(FindingRule rule) => new
    {
        id = rule.Id,
        shortDescription = new { text = rule.Title },
        defaultConfiguration = new { level = LevelOf(rule) },
        properties =
            new { verdict = FindingRule.NameOf(rule.Verdict), tags = rule.Verdict == Verdict.Unprotected ? (string[])["security"] : null },
    };

    private static object Result(AuditFinding finding, int occurrence, int ruleIndex, string path) => new
    {
        ruleId = finding.Rule.Id,
        ruleIndex,
        level = LevelOf(finding.Rule),

        // Square brackets begin a link, and braces a placeholder.
        message = new { text = finding.Message.Replace("[", @"\[").Replace("]", @"\]").Replace("{", "{{").Replace("}", "}}") },
        locations = new[]
        {
            new
            {
                physicalLocation = new
                {
                    artifactLocation = new { uri = Escaped(path), uriBaseId = RootId },
                    region = new
                    {
                        startLine = finding.Site.Line,
                        startColumn = finding.Site.Column,
                        endColumn = Math.Max(
                            finding.Site.Column, Math.Min(finding.Site.Column + finding.Site.Text.Length, finding.Line.Length + 1)),
                    },
                },
            },
        },
        partialFingerprints = new Dictionary<string, string> { ["expression/v1"] = $"{AuditFinding.Hash(finding.Key)[..32]}:{occurrence}" },
        suppressions = finding.Reason is not null ? [new { kind = "inSource", justification = finding.Reason }]
            : finding.IsInBaseline ? [new { kind = "external", justification = "It is in the baseline." }]
            : Array.Empty<object>(),
        properties = new { places = finding.Places },
    };
}
