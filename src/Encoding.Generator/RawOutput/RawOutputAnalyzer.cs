using System.Collections.Immutable;
using FieldEncoding.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace FieldEncoding.RawOutput;

/// <summary>Shows raw output of data in the editor.</summary>
/// <remarks>It is a suggestion, so a command-line build does not run it. The audit reports the same calls, under its baseline.</remarks>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class RawOutputAnalyzer : DiagnosticAnalyzer
{
    private static readonly DiagnosticDescriptor Rule =
        new(FindingRule.RawOutputId, FindingRule.RawOutput.Title, "{0}", "FieldEncoding", DiagnosticSeverity.Info, isEnabledByDefault: true);

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = ImmutableArray.Create(Rule);

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();

        // Views are generated code.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterSyntaxNodeAction(Analyze, RawCall.Kinds);
    }

    private static void Analyze(SyntaxNodeAnalysisContext context)
    {
        if (RawCall.Find(context.Node, context.SemanticModel, context.CancellationToken) is not { } call)
        {
            return;
        }

        var span = context.Node.GetLocation().GetMappedLineSpan();
        var isView = span.Path.EndsWith(".cshtml", StringComparison.OrdinalIgnoreCase);
        if (context.IsGeneratedCode && !isView)
        {
            return;
        }

        var source = isView
            ? context.Options.AdditionalFiles.FirstOrDefault(file => IsSamePath(file.Path, span.Path))?.GetText(context.CancellationToken)
            : context.Node.SyntaxTree.GetText(context.CancellationToken);
        var comments = IgnoreComment.In(source?.ToString() ?? "");
        if (!comments.Exists(comment => comment.Suppresses(FindingRule.RawOutput, span.StartLinePosition.Line + 1)))
        {
            var message = FindingRule.RawOutput.Describe(context.Node.ToString(), place: null, call.Edit);
            context.ReportDiagnostic(Diagnostic.Create(Rule, context.Node.GetLocation(), message));
        }
    }

    private static bool IsSamePath(string one, string other) =>
        string.Equals(one.Replace('\\', '/'), other.Replace('\\', '/'), StringComparison.OrdinalIgnoreCase);
}
