using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace FieldEncoding.Audit.Tests;

public sealed class BuildOutputTests : IDisposable
{
    private readonly Audited _audit = new();

    private static int OpenCount => Audited.Cases.Findings.Count(finding => finding.IsOpen);

    public void Dispose() => _audit.Dispose();

    [Fact]
    public void Only_the_two_worst_verdicts_and_the_audits_own_troubles_are_warnings()
    {
        var lines = _audit.Run();

        Assert.Equal(0, _audit.ExitCode);
        Assert.All(lines[..^1], line => Assert.Matches(@"\.(cshtml|cs)\(\d+,\d+\): warning FE([12]0\d|50[23]): `.+` .+\.$", line));
        Assert.Contains(
            lines, line => line.Contains("Changes.cshtml(10,14): warning FE201: `Model.Text` in a JavaScript value becomes a string"));
        Assert.Contains($": {lines.Length - 1} to settle, 4 accepted. Report: {_audit.Report}", lines[^1]);
    }

    [Theory]
    [InlineData("allAsErrors=true", "error", "error")]
    [InlineData("asErrors=CS8600,FE101", "error", "warning")]
    [InlineData("allAsErrors=true|notAsErrors=FE101", "warning", "error")]
    [InlineData("allAsErrors=true|noWarn=1701, fe101", "", "error")]
    public void The_projects_warning_settings_apply(string options, string raw, string code)
    {
        var lines = _audit.Run(options.Split('|'));

        Assert.Equal((raw, code, 1), (LevelOf("FE101"), LevelOf("FE201"), _audit.ExitCode));

        string LevelOf(string id) => string.Concat(lines.Select(line => Regex.Match(line, $@"\): (\w+) {id}:").Groups[1].Value).Distinct());
    }

    [Fact]
    public void A_baseline_accepts_what_is_there_wherever_its_lines_move()
    {
        Assert.Single(_audit.Run("updateBaseline=true", "allAsErrors=true"));
        Assert.Equal(OpenCount, File.ReadLines(_audit.Baseline).Count(line => line.StartsWith("FE", StringComparison.Ordinal)));

        // Git on Windows, and a new line in a view that has no comments to stay in step with.
        File.WriteAllText(_audit.Baseline, File.ReadAllText(_audit.Baseline).ReplaceLineEndings("\r\n"));
        _audit.Outline = Regex.Replace(_audit.Outline, """(?<=Changes.cshtml" line=")\d+""", line => $"{int.Parse(line.Value, null) + 1}");

        Assert.Contains(": 0 to settle", Assert.Single(_audit.Run("allAsErrors=true")));
        Assert.Equal(0, _audit.ExitCode);
    }

    [Fact]
    public void Of_equal_expressions_it_is_the_new_one_that_is_shown()
    {
        _audit.Run("updateBaseline=true");
        var added = Audited.Cases.Findings.First(finding => finding.Key == "FE101\tViews/Verdicts/Raw.cshtml\tHtml.Raw(Model.Text)");
        File.WriteAllLines(_audit.Baseline, File.ReadAllLines(_audit.Baseline).Where(line => line != $"{added.Key}\t{added.LineHash}"));

        Assert.Contains($"Raw.cshtml({added.Site.Line},2): warning FE101", Assert.Single(_audit.Run()[..^1]));
    }

    [Fact]
    public void An_entry_that_is_no_longer_found_is_counted_and_accepts_nothing_else()
    {
        File.WriteAllText(_audit.Baseline, "FE101\tViews/Gone.cshtml\tHtml.Raw(Model.Text)\t00000000\n");

        Assert.Contains($"{OpenCount} to settle, 4 accepted, 1 in the baseline but no longer found", _audit.Run()[^1]);
    }

    [Fact]
    public void A_baseline_with_a_merge_conflict_is_an_error()
    {
        File.WriteAllText(_audit.Baseline, "# accepted\n<<<<<<< HEAD\n");

        Assert.Contains("error FE900: The audit could not run: Line 2 of", Assert.Single(_audit.Run()));
        Assert.Equal(1, _audit.ExitCode);
    }

    [Theory]
    [InlineData("""{ "FieldEncoding": { "Codec": {} } }""", "'FieldEncoding:Codec' is not a setting")]
    [InlineData("""{ "FieldEncoding": """, "settings.json")]
    public void Settings_that_would_stop_the_app_stop_the_audit(string json, string reason)
    {
        Assert.Contains(reason, Assert.Single(_audit.Run(_audit.Settings(json))));
        Assert.Equal(1, _audit.ExitCode);
    }

    [Theory]
    [InlineData("""{ "ScriptStrings": "Intact" }""", "Depends.cshtml(1,17): warning FE104", true)]
    [InlineData("""{ "Codecs": { "Expression": "raw" } }""", "Same.cshtml(1,5): warning FE102", true)]
    [InlineData("""{ "Mode": "Report" }""", "Changes.cshtml(10,14): warning FE201", true)]
    [InlineData("""{ "FilteringCodecForContentType": { "text/*": "html" } }""", "Unencoded.cshtml(1,5): warning FE102", false)]
    [InlineData("""{ "Plugins": { "Encoding.Audit.Tests": { "Codecs": { "Expression": "raw" } } } }""", "Same.cshtml(1,5): warning FE102", false)]
    public void The_verdicts_follow_the_settings(string section, string warning, bool isShown) =>
        Assert.Equal(isShown, _audit.Run(_audit.Settings($$"""{ "FieldEncoding": {{section}} }""")).Any(line => line.Contains(warning)));

    [Fact]
    public void A_librarys_views_take_only_its_own_settings()
    {
        _audit.Outline = _audit.Outline.Replace("""library="false""", """library="true""");
        var lines = _audit.Run(
            _audit.Settings("""{ "FieldEncoding": { "Plugins": { "Encoding.Audit.Tests": { "ScriptStrings": "Intact" } } } }"""));

        Assert.Contains(lines, line => line.Contains("Depends.cshtml(1,17): warning FE104"));
        Assert.DoesNotContain(lines, line => line.Contains("Unencoded.cshtml(1,5)"));
    }

    [Fact]
    public void The_SARIF_has_every_finding_with_its_rule_its_place_in_the_repository_and_its_suppression()
    {
        _audit.Run();
        var log = JsonNode.Parse(File.ReadAllText(Path.ChangeExtension(_audit.Report, ".sarif")))!;
        var run = log["runs"]![0]!;
        var results = run["results"]!.AsArray().Select(result => result!).ToList();
        var root = new Uri((string)run["originalUriBaseIds"]!["SRCROOT"]!["uri"]!);

        Assert.Equal("2.1.0", (string?)log["version"]);
        Assert.Equal(
            Audited.Cases.Findings.Count, results.DistinctBy(result => (string?)result["partialFingerprints"]!["expression/v1"]).Count());
        Assert.Equal(
            OpenCount, results.Count(result => (string?)result["level"] == "warning" && result["suppressions"]!.AsArray().Count == 0));
        Assert.Contains(
            results, result => (string?)result["suppressions"]!.AsArray().FirstOrDefault()?["justification"] == "editors are trusted");
        Assert.All(results, result =>
        {
            Assert.Equal((string?)result["ruleId"], (string?)run["tool"]!["driver"]!["rules"]![(int)result["ruleIndex"]!]!["id"]);
            Assert.True(
                File.Exists(new Uri(root, (string)result["locations"]![0]!["physicalLocation"]!["artifactLocation"]!["uri"]!).LocalPath));
        });
    }
}
