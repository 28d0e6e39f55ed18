using System.Collections.Immutable;
using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace FieldEncoding.Generator;

/// <summary>Silences CS0436 (a type in source hides an imported one) for the two generated classes, and for no other type.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class BasePageSuppressor : DiagnosticSuppressor
{
    private static readonly SuppressionDescriptor HidesOnPurpose =
        new("FIELDENC0436", "CS0436", "The generated base pages hide the framework's on purpose, so that views get the encoding policy.");

    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions { get; } = ImmutableArray.Create(HidesOnPurpose);

    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        // The message names the file that declares the type. Reading it saves binding every view again.
        foreach (var diagnostic in context.ReportedDiagnostics)
        {
            if (diagnostic.GetMessage(CultureInfo.InvariantCulture).Contains(BasePageGenerator.FileName))
            {
                context.ReportSuppression(Suppression.Create(HidesOnPurpose, diagnostic));
            }
        }
    }
}
