using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace FieldEncoding.Values;

/// <summary>A call that puts data in a page with no escaping.</summary>
/// <param name="argument">What it writes.</param>
/// <param name="edit">What settles it, where it is written between tags.</param>
/// <param name="value">The argument's source text, if the call is in a view and the edit is to write that in its stead.</param>
internal sealed class RawCall(IOperation argument, string edit, string? value = null)
{
    public static SyntaxKind[] Kinds { get; } =
    [
        SyntaxKind.InvocationExpression, SyntaxKind.ObjectCreationExpression, SyntaxKind.ImplicitObjectCreationExpression,
        SyntaxKind.ElementAccessExpression,
    ];

    public IOperation Argument => argument;

    public string Edit => edit;

    public string? Value => value;

    /// <summary>The node as such a call, or null if it is none, or if all that it writes is known to be safe.</summary>
    public static RawCall? Find(SyntaxNode node, SemanticModel model, CancellationToken cancellation)
    {
        if (!IsCandidate(node) || Call.Of(model.GetOperation(node, cancellation)) is not { } call || ArgumentOf(call) is not { } argument)
        {
            return null;
        }

        var outcomes = OutcomeFinder.Of(argument);
        if (!outcomes.Exists(outcome => outcome.Carrier != Carrier.Raw && outcome.Pattern.Contains(Piece.Data)))
        {
            return null;
        }

        var value = FindingRule.OneLine(argument.Syntax.ToString());
        value = value.Length > 100 ? "value" : value;
        var sanitized = FindingRule.WithCall(value, "EncodeAsSanitize", isDynamic: argument.Type?.TypeKind == TypeKind.Dynamic);
        var isInView = node.GetLocation().GetMappedLineSpan().Path.EndsWith(".cshtml", StringComparison.OrdinalIgnoreCase);
        var isBuilt = outcomes.Exists(outcome => outcome.Pattern.IndexOfAny(['<', '\'', '"']) >= 0);
        return call.Name switch
        {
            _ when call.IsOn("IHtmlLocalizer") =>
                new(argument, $"A key that has no resource is written as markup, so call `GetString({value})` instead."),
            _ when EncodedFirst(argument) is { } encoded => new(argument, $"Encode the text before the tags are put in: pass `{encoded}`."),
            "AppendFormat" => new(argument, "The format is written as markup, so make it a constant, with `{0}` for each value."),
            "AppendHtml" or "AppendHtmlLine" or "SetHtmlContent" when !isBuilt =>
                new(argument, $"Call `{call.Name.Replace("Html", "")}({value})` for text, or pass `{sanitized}` for rich text."),
            _ when isBuilt && isInView =>
                new(argument, "Write its markup or code in the view, in `@if` or `@foreach` if need be, with `@` before each value."),
            _ when isInView =>
                new(argument, $"Write `{FindingRule.InView(value)}` for text, or `{FindingRule.InView(sanitized)}` for rich text.", value),
            _ => new(
                argument, "Build the markup with `TagBuilder` or `AppendFormat`, which escape data, or use `EncodeAsSanitize()` for rich text."),
        };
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
        "AppendFormat" when call.IsOn("IHtmlContentBuilder") => call.Arguments.FirstOrDefault(argument => !argument.Type.Is("IFormatProvider")),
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

    /// <summary>
    /// For <c>text.Replace("\n", "&lt;br&gt;")</c> and the like, the same with the text encoded. <c>Html.Encode</c> would encode the line breaks.
    /// </summary>
    private static string? EncodedFirst(IOperation argument)
    {
        var access = argument as IConditionalAccessOperation;
        var (text, addsTags) = (access?.WhenNotNull ?? argument, false);
        while (Call.Of(text) is { Name: "Replace", Arguments.Count: 2, Receiver: { } receiver } call && call.Arguments[1].ConstantText() is { } added)
        {
            (text, addsTags) = (receiver, addsTags || added.Contains("<"));
        }

        text = text is IConditionalAccessInstanceOperation ? access!.Operation : text;
        if (!addsTags || text.Syntax.SpanStart != argument.Syntax.SpanStart)
        {
            return null;
        }

        var cast = text.Type?.TypeKind == TypeKind.Dynamic ? "(string)" : "";
        return FindingRule.OneLine(
            $"System.Net.WebUtility.HtmlEncode({cast}{text.Syntax}){argument.Syntax.ToString().Substring(text.Syntax.Span.Length)}");
    }

    private static bool IsCandidate(SyntaxNode node) => node switch
    {
        InvocationExpressionSyntax call => NameOf(call) switch
        {
            "EncodeAsRaw" or "EncodeAs" => true,
            "WriteLiteral" => TakesData(call.ArgumentList) && !IsRazors(call),
            "Raw" or "AppendFormat" or "AppendHtml" or "AppendHtmlLine" or "SetHtmlContent" or "GetHtml" => TakesData(call.ArgumentList),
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
