using System.Collections.Immutable;
using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace FieldEncoding.Generator;

/// <summary>
/// Silences the warnings that the new base pages would bring, and no others: CS0436 for the two generated classes,
/// and CS0108 where a view or a base page already has a member with the name of one of ours, such as <c>Raw</c>.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class BasePageSuppressor : DiagnosticSuppressor
{
    private static readonly SuppressionDescriptor HidesOnPurpose =
        new("FIELDENC0436", "CS0436", "The generated base pages hide the framework's on purpose, so that views get the encoding policy.");

    private static readonly SuppressionDescriptor CameFirst = new("FIELDENC0108", "CS0108", "The app's own member is the one that its views go on calling.");

    private static readonly Regex OurMember = new(@"inherited member 'Encoding(Page|RazorPage<.*>)\.(Raw|WithCodec)\(");

    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions { get; } = ImmutableArray.Create(HidesOnPurpose, CameFirst);

    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        // The message names the file that declares the type. Reading it saves binding every view again.
        foreach (var diagnostic in context.ReportedDiagnostics)
        {
            var message = diagnostic.GetMessage(CultureInfo.InvariantCulture);
            if (diagnostic.Id == HidesOnPurpose.SuppressedDiagnosticId && message.Contains(BasePageGenerator.FileName))
            {
                context.ReportSuppression(Suppression.Create(HidesOnPurpose, diagnostic));
            }
            else if (diagnostic.Id == CameFirst.SuppressedDiagnosticId && OurMember.IsMatch(message))
            {
                context.ReportSuppression(Suppression.Create(CameFirst, diagnostic));
            }
        }
    }
}
