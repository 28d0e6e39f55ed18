using System.Text.Json;
using System.Text.RegularExpressions;

namespace FieldEncoding.Audit.Tests;

/// <summary>
/// Each line of a case ends in a comment that begins with <c>=</c>, and gives the verdict and the place of each expression on it.
/// </summary>
public sealed partial class VerdictTests
{
    public static TheoryData<string> Files =>
        [.. Audited.Cases.Project.Views.Where(view => !view.IsImports).Select(view => view.Path[1..]).Append("Cases/App.cs")];

    [Theory]
    [MemberData(nameof(Files))]
    public void Each_expression_has_the_verdict_and_the_place_that_its_line_says(string path)
    {
        var audit = Audited.Cases;
        var findings = audit.Findings.Where(finding => finding.Path == path)
            .Select(finding => (finding.Site, Verdict: finding.Rule.Id + (finding.Reason is null ? "" : " ignored"), finding.Places));
        var others =
            audit.Ledger.Entries.Where(entry => entry.Value.Assessment.Rule is null && audit.Request.RelativePath(entry.Key.File) == path)
            .Select(entry => (Site: entry.Key, Verdict: "same", Places: (IReadOnlyCollection<string>)entry.Value.Places));
        var found = findings.Concat(others).OrderBy(item => item.Site.Column)
            .ToLookup(item => item.Site.Line, item => $"{item.Verdict}, {string.Join(" or ", item.Places)}".TrimEnd(',', ' '));

        var wrong = File.ReadLines(audit.Request.FullPath(path))
            .Select((line, index) =>
                (Number: index + 1, Expected: Expectation().Match(line).Groups[1].Value, Found: string.Join("; ", found[index + 1])))
            .Where(line => line.Expected != line.Found)
            .Select(line => $"{path}:{line.Number} expected \"{line.Expected}\", found \"{line.Found}\"");
        Assert.True(!wrong.Any(), string.Join('\n', wrong));
    }

    [Theory]
    [InlineData("Views/Verdicts/Raw.cshtml", "Html.Raw(Model.Text)",
        "Write `@Model.Text` for text, or `@Model.Text.EncodeAsSanitize()` for rich text.")]
    [InlineData("Views/Verdicts/Raw.cshtml", "Html.Raw(ViewBag.Text)", "`@(((object)ViewBag.Text).EncodeAsSanitize())`")]
    [InlineData("Views/Verdicts/Raw.cshtml", "Html.Raw(Model.Flag ? Rule : Model.Text)", "Write its markup or code in the view")]
    [InlineData("Views/Verdicts/Raw.cshtml", """Html.Raw(Model.Text.Replace("\n", "<br>"))""",
        """pass `System.Net.WebUtility.HtmlEncode(Model.Text).Replace("\n", "<br>")`""")]
    [InlineData("Views/Verdicts/Raw.cshtml", """Html.Raw(Model.Codec?.Replace("\r", "").Replace("\n", "<br>"))""",
        """.HtmlEncode(Model.Codec)?.Replace("\r", "").Replace("\n", "<br>")`""")]
    [InlineData("Views/Verdicts/Raw.cshtml", """Html.Raw(ViewBag.Text.Replace("\n", "<br>"))""", ".HtmlEncode((string)ViewBag.Text).Replace(")]
    [InlineData("Views/Verdicts/Raw.cshtml", "Html.Raw(Model.Escaped)", "`WebUtility.HtmlEncode` on line 38 of App.cs, and write `@Model.Escaped`.")]
    [InlineData("Views/Verdicts/Raw.cshtml", "Html.Raw(Model.Codec)", "`JSON.parse('@Model.Codec.EncodeAsJavaScript()')` if it holds JSON")]
    [InlineData("Views/Verdicts/Raw.cshtml", "Html.Raw(Model.Empty)", "Write `@Model.Empty`, or `@Model.Empty.EncodeAsJavaScript()` if")]
    [InlineData("Views/Verdicts/Raw.cshtml", "Html.Raw(Model.Names[0])", "Write `@Model.Names[0]`, which is escaped for this place.")]
    [InlineData("Views/Verdicts/Changes.cshtml", "ViewBag.Text", "stock Razor's output, with `@* audit-ignore FE105:")]
    [InlineData("Views/Verdicts/Changes.cshtml", "slashed", "Remove the call to `Model.Text.Replace` on line 36,")]
    [InlineData("Views/Verdicts/Changes.cshtml", "more", "Write `&@more` if it holds more parameters")]
    [InlineData("Views/Verdicts/Changes.cshtml", "query", "Remove the call to `Uri.EscapeDataString` on line 5,")]
    [InlineData("Views/Verdicts/Changes.cshtml", "ViewData[\"Back\"]", "`WebUtility.UrlEncode` on line 55 of App.cs")]
    [InlineData("Views/Policy/Unencoded.cshtml", "Model.Text", "`none`, from FieldEncoding:Pages:/Views/Policy/Unencoded.")]
    [InlineData("Views/Verdicts/Depends.cshtml", "ViewBag.Text", "`@(((object)ViewBag.Text).EncodeAsJavaScript())`")]
    [InlineData("Views/Flow/Goto.cshtml", "Goto.cshtml", "it has a goto")]
    [InlineData("Cases/App.cs", "output.Content.SetHtmlContent(Text)", "Call `SetContent(Text)` for text")]
    public void A_warning_gives_the_edit_for_its_own_expression(string path, string expression, string edit) =>
        Assert.Contains(edit, Audited.Cases.Findings.First(finding => finding.Path == path && finding.Site.Text == expression).Message);

    [Fact]
    public void Each_finding_points_at_its_expression_in_the_source() => Assert.All(
        Audited.Cases.Findings.Where(finding => finding.Rule.Verdict != Verdict.NotKnown),
        finding => Assert.StartsWith(finding.Site.Text, finding.Line[(finding.Site.Column - 1)..]));

    [Fact]
    public void The_analyzer_suggests_what_the_audit_warns_of_as_raw_output()
    {
        using var log = JsonDocument.Parse(File.ReadAllText(Path.Combine(Audited.Intermediate, "compiler.sarif")));
        var results = log.RootElement.GetProperty("runs")[0].GetProperty("results").EnumerateArray()
            .Where(result => result.GetProperty("ruleId").GetString() == "FE101")
            .ToList();
        var suggested = results.Select(result => result.GetProperty("locations")[0].GetProperty("physicalLocation")).Select(location => (
            Path: Audited.Cases.Request.RelativePath(
                new Uri(location.GetProperty("artifactLocation").GetProperty("uri").GetString()!).LocalPath),
            Line: location.GetProperty("region").GetProperty("startLine").GetInt32(),
            Column: location.GetProperty("region").GetProperty("startColumn").GetInt32()));
        var warned = Audited.Cases.Findings.Where(finding => finding is { IsOpen: true, Rule.Id: "FE101" })
            .Select(finding => (finding.Path, finding.Site.Line, finding.Site.Column));

        // Only the tracker knows that this view is plain text.
        Assert.Equal(warned.Order(), suggested.Where(item => item.Path != "Views/Policy/Mail.cshtml").Order());
        Assert.NotEmpty(results);
        Assert.All(results, result => Assert.Equal("note", result.GetProperty("level").GetString()));
    }

    [Fact]
    public void Each_ID_has_its_entry_in_the_docs()
    {
        var docs = File.ReadAllLines(Path.Combine(Audited.Checkout, "docs", "findings.md"));
        var rules = typeof(FindingRule).GetFields().Select(field => field.GetValue(null)).OfType<FindingRule>();

        Assert.Equal(
            rules.Select(rule => $"### {rule.Id} {rule.Title}").Append("### FE900 The audit could not run"),
            docs.Where(line => line.StartsWith("### ", StringComparison.Ordinal)));
    }

    [GeneratedRegex(@"(?:@\*|//)= (.*?)(?: \*@|$)")]
    private static partial Regex Expectation();
}
