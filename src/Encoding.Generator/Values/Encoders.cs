using Microsoft.CodeAnalysis;

namespace FieldEncoding.Values;

/// <summary>The encoders, serializers and sanitizers whose results are known.</summary>
internal static class Encoders
{
    private const string CodecPrefix = "EncodeAs";

    /// <summary>Whether a method of this name could be one. It saves binding all the others.</summary>
    public static bool MayEncodeForPlace(string name) =>
        name.Contains("Encode") || name == "Replace" || name.StartsWith("Escape", StringComparison.Ordinal)
            || name.StartsWith("Serialize", StringComparison.Ordinal);

    /// <summary>The codec that one of the library's <c>EncodeAs…</c> methods applies.</summary>
    public static string? CodecOf(Call call) =>
        call.Owner?.Name != "EncodeExtensions" || !call.Name.StartsWith(CodecPrefix, StringComparison.Ordinal) ? null
        : call.Name == CodecPrefix ? call.First.ConstantText() ?? ""
        : call.Name.Substring(CodecPrefix.Length).ToLowerInvariant();

    /// <summary>The <see cref="Piece"/> that the call's text is, if it is known.</summary>
    public static char? ResultOf(Call call) => (call.Owner?.Name, call.Name) switch
    {
        (_, "EscapeDataString" or "UrlEncode") or ("UrlEncoder", "Encode") => Piece.UrlEscaped,
        (_, "JavaScriptStringEncode") when call.Arguments.Count == 2 && call.Arguments[1].ConstantValue.Value is true => Piece.Json,
        (_, "JavaScriptStringEncode" or "JavaScriptEncode") or ("JavaScriptEncoder", "Encode") => Piece.ScriptEscaped,
        (_, "HtmlEncode" or "HtmlAttributeEncode") or ("HtmlEncoder" or "IHtmlHelper", "Encode") => Piece.HtmlEscaped,

        // The method is declared on the encoders' base class.
        ("TextEncoder", "Encode") => call.Receiver?.Type?.Name switch
        {
            "UrlEncoder" => Piece.UrlEscaped,
            "JavaScriptEncoder" => Piece.ScriptEscaped,
            "HtmlEncoder" => Piece.HtmlEscaped,
            _ => null,
        },
        ("JsonSerializer", "Serialize") or ("JsonNode", "ToJsonString") => HasOptions(call) ? Piece.LooseJson : Piece.Json,
        ("JsonConvert", "SerializeObject" or "ToString") => Piece.LooseJson,
        (_, "Sanitize" or "SanitizeHtml") or ("TagHelperContent", "GetContent") => Piece.Markup,
        ("Convert", "ToBase64String" or "ToHexString" or "ToHexStringLower") or ("WebEncoders", "Base64UrlEncode") => Piece.Word,
        (_, "Action" or "Page" or "RouteUrl" or "ActionLink" or "PageLink" or "Link") when call.IsOn("IUrlHelper") => Piece.Route,
        _ => null,
    };

    /// <summary>The encoding that a <c>Replace</c> stands in for. Its result is still data, but can be encoded twice.</summary>
    public static char? ImitatedBy(Call? call) => call is not { Name: "Replace", Arguments.Count: 2 } ? null
        : (call.First.ConstantText(), call.Arguments[1].ConstantText()) switch
        {
            ("'", "\\'") or ("\"", "\\\"") => Piece.ScriptEscaped,
            (" ", "+" or "%20") => Piece.UrlEscaped,
            _ => null,
        };

    /// <summary>Options can name an encoder that leaves <c>&lt;</c> as it is.</summary>
    private static bool HasOptions(Call call) => call.Arguments.Any(argument =>
        argument is { Type.Name: "JsonSerializerOptions", ConstantValue.HasValue: false, IsImplicit: false }
        && argument.Kind != OperationKind.DefaultValue);
}
