namespace FieldEncoding.Expressions;

/// <summary>Recognizes the encoders that views call by hand.</summary>
internal static class KnownCalls
{
    public static Form FormOf(ReadOnlySpan<SourceToken> tokens)
    {
        while (tokens is [.. var receiver, { Text: "." or "?." }, { Text: "ToString" }, { Text: "(", Inside: [] }])
        {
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
            "Join" when Mentions(target, "string") => Form.List,

            // As in name.Replace("'", "\\'").
            "Replace" when arguments is [{ Template: not null }, { Text: "," }, { Template.Literals: [['\\', _, ..]] }] => Form.Script,
            _ => Form.Plain,
        };
    }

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
