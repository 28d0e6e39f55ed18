using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace FieldEncoding.Values;

/// <summary>A call that puts data in a page with no escaping.</summary>
/// <param name="edit">What settles it.</param>
internal sealed class RawCall(string edit)
{
    public static SyntaxKind[] Kinds { get; } =
    [
        SyntaxKind.InvocationExpression, SyntaxKind.ObjectCreationExpression, SyntaxKind.ImplicitObjectCreationExpression,
        SyntaxKind.ElementAccessExpression,
    ];

    public string Edit => edit;

    /// <summary>The node as such a call, or null if it is none, or if all that it writes is known to be safe.</summary>
    public static RawCall? Find(SyntaxNode node, SemanticModel model, CancellationToken cancellation)
    {
        if (!IsCandidate(node) || Call.Of(model.GetOperation(node, cancellation)) is not { } call || ArgumentOf(call) is not { } argument
            || !OutcomeFinder.Of(argument).Exists(outcome => outcome.Carrier != Carrier.Raw && outcome.Pattern.Contains(Piece.Data)))
        {
            return null;
        }

        var value = FindingRule.OneLine(argument.Syntax.ToString());
        value = value.Length > 100 ? "value" : value;
        var sanitized = FindingRule.WithCall(value, "EncodeAsSanitize", isDynamic: argument.Type?.TypeKind == TypeKind.Dynamic);
        var isInView = node.GetLocation().GetMappedLineSpan().Path.EndsWith(".cshtml", StringComparison.OrdinalIgnoreCase);
        var isBuilt = argument is IInterpolatedStringOperation or IBinaryOperation;
        return new(call.Name switch
        {
            _ when call.IsOn("IHtmlLocalizer") => $"A key that has no resource is written as markup, so call `GetString({value})` instead.",
            "AppendHtml" or "AppendHtmlLine" or "SetHtmlContent" when !isBuilt =>
                $"Call `{call.Name.Replace("Html", "")}({value})` for text, or pass `{sanitized}` for rich text.",
            _ when isBuilt && isInView => "Write the markup in the view, with `@` before each value.",
            _ when isInView => $"Write `{FindingRule.InView(value)}` for text, or `{FindingRule.InView(sanitized)}` for rich text.",
            _ => "Build the markup with `TagBuilder` or `AppendFormat`, which escape data, or use `EncodeAsSanitize()` for rich text.",
        });
    }

    /// <summary>The argument that the call writes, or marks to be written, as it stands.</summary>
    public static IOperation? ArgumentOf(Call call) => call.Name switch
    {
        "Raw" when call.IsOn("IHtmlHelper") || call.IsOn("EncodedValue") || call.IsOn("IEncodingPage") => call.First,
        Call.Constructor when call.IsOn("HtmlString") || call.IsOn("HtmlFormattableString") =>
            call.Arguments.FirstOrDefault(argument => !argument.Type.Is("IFormatProvider")),
        "AppendHtml" or "AppendHtmlLine" or "SetHtmlContent" when call.IsOn("IHtmlContentBuilder")
            && !(call.First?.Type).Is("IHtmlContent") =>
            call.First,
        "WriteLiteral" when call.IsOn("RazorPageBase") => call.First,
        "Write" or "WriteLine" or "WriteAsync" or "WriteLineAsync"
            when call.Receiver is IPropertyReferenceOperation { Property: { Name: "Writer", ContainingType.Name: "ViewContext" } } =>
                call.First,
        Call.Indexer or "GetHtml" when call.IsOn("IHtmlLocalizer") => call.First,
        _ => Encoders.CodecOf(call)?.Trim().ToLowerInvariant() == "raw" ? call.Receiver : null,
    };

    /// <summary>The name of the method that a call names, without binding it.</summary>
    public static string? NameOf(InvocationExpressionSyntax call) => call.Expression switch
    {
        MemberAccessExpressionSyntax member => member.Name.Identifier.ValueText,
        MemberBindingExpressionSyntax member => member.Name.Identifier.ValueText,
        SimpleNameSyntax name => name.Identifier.ValueText,
        _ => null,
    };

    /// <summary>Whether Razor wrote this call around an expression of the view's, as its <c>#line</c> with an offset shows.</summary>
    public static bool IsRazors(InvocationExpressionSyntax call) =>
        call.GetLeadingTrivia().Select(trivia => trivia.GetStructure()).OfType<LineSpanDirectiveTriviaSyntax>().LastOrDefault() is { } line
        && !line.CharacterOffset.IsKind(SyntaxKind.None);

    private static bool IsCandidate(SyntaxNode node) => node switch
    {
        InvocationExpressionSyntax call => NameOf(call) switch
        {
            "EncodeAsRaw" or "EncodeAs" => true,
            "WriteLiteral" => TakesData(call.ArgumentList) && !IsRazors(call),
            "Raw" or "AppendHtml" or "AppendHtmlLine" or "SetHtmlContent" or "GetHtml" => TakesData(call.ArgumentList),
            "Write" or "WriteLine" or "WriteAsync" or "WriteLineAsync" => call.Expression is MemberAccessExpressionSyntax,
            _ => false,
        },
        BaseObjectCreationExpressionSyntax creation => TakesData(creation.ArgumentList),
        ElementAccessExpressionSyntax item => TakesData(item.ArgumentList),
        _ => false,
    };

    // Razor itself passes what it has already escaped to Html.Raw, in this field.
    private static bool TakesData(BaseArgumentListSyntax? list) =>
        list?.Arguments.FirstOrDefault()?.Expression
            is not (null or LiteralExpressionSyntax or IdentifierNameSyntax { Identifier.ValueText: "__tagHelperStringValueBuffer" });
}
