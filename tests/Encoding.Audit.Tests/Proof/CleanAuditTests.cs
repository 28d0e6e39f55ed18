namespace FieldEncoding.Audit.Tests;

[Trait("Category", "Build")]
public sealed class CleanAuditTests(AuditedSolution solution)
{
    [Fact]
    public async Task The_samples_and_the_packages_have_nothing_to_settle()
    {
        var shipped = (await solution.Audits).Where(audit => !audit.Key.StartsWith("tests/", StringComparison.Ordinal)).ToDictionary();
        var open = shipped.SelectMany(audit => audit.Value.Findings.Where(finding => finding.IsOpen)
            .Select(finding => $"{audit.Key}/{finding.Path}({finding.Site.Line}): {finding.Rule.Id} {finding.Message}"));

        Assert.True(!open.Any(), string.Join('\n', open));
        Assert.All(
            ["sample/Library", "sample/Blog", "sample/Shop", "src/Fields.EntityFrameworkCore"],
            project => Assert.NotEqual(0, shipped[project].Count(Verdict.SameAsStock)));
    }
}
