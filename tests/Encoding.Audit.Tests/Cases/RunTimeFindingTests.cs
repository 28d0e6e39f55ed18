using System.Text.RegularExpressions;

namespace FieldEncoding.Audit.Tests;

public sealed partial class RunTimeFindingTests
{
    [Theory]
    [InlineData("Enforce", "Verdicts/Changes", "f()", 10, "FE201")]
    [InlineData("Report", "Verdicts/Changes", "word", 10, "FE201")]
    [InlineData("Enforce", "Verdicts/Changes", "p { top: 0 }", 15, "FE202")]
    [InlineData("Report", "Verdicts/Changes", "&sort=name", 17, "FE203")]
    [InlineData("Report", "Verdicts/Changes", "a+", 27, "FE205")]
    [InlineData("Enforce", "Verdicts/Changes", "word", 30, "FE207")]
    [InlineData("Report", "Verdicts/Mended", "O'Neil", 1, "FE301")]
    [InlineData("Report", "Verdicts/Mended", "a&b", 3, "FE301")]
    [InlineData("Enforce", "Verdicts/Depends", "<i class=mark>", 1, "FE401")]
    [InlineData("Enforce", "Verdicts/Depends", "geo:1,2", 5, "FE402")]
    [InlineData("Enforce", "Verdicts/Depends", "a=b", 9, "FE403")]
    [InlineData("Enforce", "Verdicts/Depends", "red; top: 0", 11, "FE404")]
    [InlineData("Report", "Verdicts/Depends", "word", 13, "FE405")]
    [InlineData("Report", "Policy/Intact", "<i>", 1, "FE104")]
    public async Task The_log_has_the_audits_ID_verdict_and_words_on_the_same_line(
        string mode, string view, string text, int line, string id)
    {
        await using var site = await RenderingTests.StartAsync(mode);
        var path = $"Views/{view}.cshtml";
        var audited = Audited.Cases.Findings.First(finding => finding.Path == path && finding.Site.Line == line);

        await site.GetAsync($"/case/{path}?text={Uri.EscapeDataString(text)}");

        var messages = site.Logs.Entries.Where(entry => entry.Category == "FieldEncoding.Findings").Select(entry => entry.Message).ToList();
        var logged = messages.Select(message => Logged().Match(message))
            .FirstOrDefault(match => match.Groups["at"].Value == $"/{path}:{line}");
        Assert.True(logged is not null, string.Join('\n', messages));
        Assert.Equal(id, audited.Rule.Id);
        Assert.Equal($"{id} {FindingRule.NameOf(audited.Rule.Verdict)}", logged.Groups["verdict"].Value);
        Assert.StartsWith(audited.Message, logged.Groups["words"].Value);
    }

    [Fact]
    public async Task Each_attribute_is_logged_at_the_audits_line_and_column()
    {
        await using var site = await RenderingTests.StartAsync("Report");

        await site.GetAsync("/case/Views/Verdicts/Mended.cshtml?text=a%26b");

        Assert.Equal(
            Audited.Cases.Findings.Where(finding => finding is { Path: "Views/Verdicts/Mended.cshtml", Site.Line: 4 })
                .Select(finding => $"{finding.Site.Column}"),
            site.Logs.Entries.Select(entry => Logged().Match(entry.Message))
                .Where(match => match.Groups["at"].Value.EndsWith(":4", StringComparison.Ordinal))
                .Select(match => match.Groups["column"].Value));
    }

    [GeneratedRegex(@"^(?<at>\S+?:\d+)(:(?<column>\d+))?: (?<verdict>FE\d+ [\w ]+) \(\w+\): (under Enforce, )?(?<words>.*)$")]
    private static partial Regex Logged();
}
