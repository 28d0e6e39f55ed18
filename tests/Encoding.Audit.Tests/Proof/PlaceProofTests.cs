using System.Diagnostics;
using System.Text.Json;
using FieldEncoding.Audit.Findings;
using FieldEncoding.Audit.Outline;
using Packaging.Tests;

namespace FieldEncoding.Audit.Tests;

/// <summary>
/// Runs the other suites, and with them the samples, under a trace of where each value lands, and compares that with the audit.
/// </summary>
[Trait("Category", "Build")]
public sealed class PlaceProofTests(AuditedSolution solution, ITestOutputHelper output)
{
    /// <summary>Places that nothing in a project's code shows. Each is the exception to an assumption that docs/audit.md states.</summary>
    private static readonly (string View, string? Place)[] BeyondSight =
    [
        // The query string chooses the content type.
        ("/Views/Types/Json.cshtml", "a JSON value"),
        ("/Views/Types/Script.cshtml", "a JavaScript value"),
        ("/Views/Types/Style.cshtml", "CSS"),
        ("/Views/Types/Value.cshtml", "plain text"),

        // A view in another assembly includes it.
        ("/Views/Carried/_Value.cshtml", "text"),

        // The content before it opens a script, and leaves it open.
        ("/Views/Rendering/Placeholder.cshtml", "a JavaScript value"),

        // All of their markup is raw data, which a property test generates, so they can meet any place.
        ("/Views/DropIn/Generated.cshtml", null),
        ("/Views/Rendering/_Part.cshtml", null),
    ];

    /// <summary>Values that a tag helper takes over without writing them again, so that the trace has only their first guess.</summary>
    private static readonly (string View, string? Expression, string Place)[] Untraced =
    [
        // They have the codec of their encode-as already.
        ("/Views/Channels/AsHtml.cshtml", "Model.EncodeAsHtml()", "text"),
        ("/Views/Channels/AsScript.cshtml", "Model.EncodeAs(\"js\")", "text"),
    ];

    public static TheoryData<string> Suites => [.. AuditedSolution.Suites];

    [Fact]
    public async Task The_cases_meet_the_places_that_the_audit_gives() =>
        Compare([Audited.Cases], await TraceAsync("Encoding.Audit.Tests", "-class", typeof(RenderingTests).FullName!));

    [Theory]
    [MemberData(nameof(Suites))]
    public async Task The_views_of_a_suite_meet_the_places_that_the_audit_gives(string suite) =>
        Compare([.. (await solution.Audits).Values], await TraceAsync(suite));

    /// <summary>
    /// The compiler gives a running view an attribute's offset, a line and the source text or, for <c>dynamic</c>, nothing.
    /// </summary>
    private static bool CouldBe(Write write, Meeting met) =>
        met.Offset is not null ? write.Offset == met.Offset
        : met.Line > 0 ? write.Site.Line == met.Line && IsSameText(write.Site.Text, met.Expression)
        : write.Offset is null;

    /// <summary>The audit cuts an expression short where it holds a template.</summary>
    private static bool IsSameText(string audited, string? met) =>
        audited == met || (audited is [.. var start, '…'] && met?.StartsWith(start, StringComparison.Ordinal) == true);

    private void Compare(ProjectAudit[] audits, List<Meeting> trace)
    {
        var compared = (from met in trace
                        join audit in audits on met.Assembly equals audit.Project.Name
                        let view = audit.Project.Views.Single(view => view.Path == met.View)
                        where view.Blocks.Count > 0 && !Untraced.Contains((met.View, met.Expression, met.Place))
                        let entries = view.Blocks.SelectMany(Step.WritesIn).Where(write => CouldBe(write, met))
                            .Select(write => audit.Ledger.Entries.GetValueOrDefault(write.Site)).OfType<Ledger.Entry>().ToList()
                        select (Met: met, Places: entries.SelectMany(entry => entry.Places).Distinct().ToList(),
                            IsDoubted: entries.Exists(entry => entry.IsDoubted)))
            .ToList();
        var missed = compared.Where(item => !item.Places.Contains(item.Met.Place)).ToList();
        var wrong = missed.Where(item => !item.IsDoubted)
            .Where(item => !BeyondSight.Contains((item.Met.View, item.Met.Place)) && !BeyondSight.Contains((item.Met.View, null)))
            .ToList();

        output.WriteLine(
            $"{compared.Count} places of expressions, in {compared.DistinctBy(item => item.Met.View).Count()} views. "
            + $"The audit gave just that place for {compared.Count(item => item.Places is [var only] && only == item.Met.Place)}, "
            + $"said that it could not know {missed.Count(item => item.IsDoubted)}, and missed {missed.Count(item => !item.IsDoubted)}.");
        Assert.NotEmpty(compared);
        Assert.True(
            wrong.Count == 0, string.Join('\n', wrong.Select(item => $"{item.Met}: the audit gives [{string.Join(", ", item.Places)}]").Order()));
    }

    private async Task<List<Meeting>> TraceAsync(string suite, params string[] arguments)
    {
        var folder = Directory.CreateDirectory(Path.Combine(solution.Folder, suite)).FullName;
        var program = Path.Combine(Audited.Checkout, "tests", suite, "bin", Audited.Metadata("Configuration"), "net10.0", suite + ".dll");
        var start = new ProcessStartInfo("dotnet", [program, .. arguments]) { RedirectStandardOutput = true };
        start.Environment["DOTNET_STARTUP_HOOKS"] = typeof(StartupHook).Assembly.Location;
        start.Environment[StartupHook.FolderVariable] = folder;

        // A second database shows the same views again.
        start.Environment.Remove("TEST_POSTGRES");
        start.Environment.Remove("CI");

        // Whether its tests pass is for its own run to say. Some count allocations, which the trace adds to.
        using var process = Process.Start(start)!;
        try
        {
            await process.StandardOutput.ReadToEndAsync().WaitAsync(Dotnet.Patience * 3);
            await process.WaitForExitAsync();
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }

        return [.. Directory.GetFiles(folder).SelectMany(file => JsonSerializer.Deserialize<Meeting[]>(File.ReadAllText(file))!).Distinct()];
    }
}
