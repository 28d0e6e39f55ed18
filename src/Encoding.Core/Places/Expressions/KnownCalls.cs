namespace FieldEncoding.Expressions;

/// <summary>Recognizes the encoders that views call by hand.</summary>
internal static class KnownCalls
{
    public static Form FormOf(ReadOnlySpan<SourceToken> tokens)
    {
        // These leave an encoded text encoded, and a replacement can be an encoding itself.
        while (tokens is [.. var receiver, { Text: "." or "?." }, var name, { Text: "(", Inside: { } inside }]
            && (name.Text, inside) is ("ToString" or "Trim" or "ToLower" or "ToLowerInvariant", []) or ("Replace", _))
        {
            if (inside is [.., { Text: "," }, var replacement] && FormOfReplacement(replacement) is not Form.Plain and var form)
            {
                return form == Form.Backslashed && FormOf(receiver) == Form.Script ? Form.Script : form;
            }

            tokens = receiver;
        }

        if (tokens is not [.. var callee, { Text: "(", Inside: { } arguments }])
        {
            return Form.Plain;
        }

        while (callee is [.., { Text: ">" }] && LastTypeArguments(callee) is >= 0 and var start)
        {
            callee = callee[..start];
        }

        if (callee is not [.. var target, { Text: var method }])
        {
            return Form.Plain;
        }

        return method switch
        {
            "EscapeDataString" or "EscapeUriString" or "UrlEncode" or "UrlPathEncode" or "EncodeAsUrl" => Form.Url,
            "JavaScriptStringEncode" or "JavaScriptEncode" or "EncodeAsJavaScript" or "EncodeAsJs" => Form.Script,
            "SerializeObject" or "ToJsonString" or "ToJson" or "GetRawText" => Form.Json,
            "Serialize" or "ToString" when Mentions(target, "JsonConvert") => Form.Json,
            "Serialize" when Mentions(target, "json") || Mentions(target, "JavaScript") => Form.Json,
            "Encode" when Mentions(target, "JavaScript") || Mentions(target, "jsEncoder") || Mentions(target, "JsonEncodedText") => Form.Script,
            "Encode" when Mentions(target, "url") => Form.Url,
            "Join" when Mentions(target, "string") => arguments is [var separator, ..] && FormOfReplacement(separator) == Form.Url ? Form.Url : Form.List,
            _ => Form.Plain,
        };
    }

    /// <summary>Whether the call makes a URL whose start no data chooses. <c>Url.Content</c> returns what it is given.</summary>
    public static bool IsRoute(ReadOnlySpan<SourceToken> tokens) =>
        tokens is [{ Text: "Url" }, { Text: "." }, var method, { Text: "(", Inside: { } arguments }]
        && (method.Text, arguments) is ("Action" or "Page" or "RouteUrl", _) or ("Content", [{ Template.Literals: [['~', '/', ..], ..] }]);

    /// <summary>As in <c>name.Replace("'", "\\'")</c> and <c>address.Replace(' ', '+')</c>.</summary>
    private static Form FormOfReplacement(SourceToken token) => token switch
    {
        { Template.Literals: [['\\', _, ..]] } => Form.Backslashed,
        { Text: "'+'" } or { Template.Literals: ["+" or ['%', _, _]] } => Form.Url,
        _ => Form.Plain,
    };

    private static int LastTypeArguments(ReadOnlySpan<SourceToken> tokens)
    {
        var open = 0;
        for (var i = tokens.Length - 1; i >= 0; i--)
        {
            open += tokens[i].Text == ">" ? 1 : tokens[i].Text == "<" ? -1 : 0;
            if (open == 0)
            {
                return i;
            }
        }

        return -1;
    }

    private static bool Mentions(ReadOnlySpan<SourceToken> tokens, string part)
    {
        foreach (var token in tokens)
        {
            if (token.Text.Contains(part, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}
