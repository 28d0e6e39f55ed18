using System.Collections;
using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace FieldEncoding.Escaping;

/// <summary>Makes and checks the JSON that stands for a value in a script.</summary>
internal static partial class JsonText
{
    public const string Prototype = "__proto__";

    /// <summary>Whether the text is exactly <c>true</c>, <c>false</c>, <c>null</c> or a JSON number.</summary>
    public static bool IsScalar(string text) => text is "true" or "false" or "null" || OneNumber().IsMatch(text);

    /// <summary>Whether the text is an array with no string in it, which HTML escaping leaves as it is.</summary>
    public static bool IsStringlessArray(string text) => text is ['[', .., ']'] && !text.Contains('"') && IsValid(text);

    /// <summary>Whether the text is empty, or JSON without strings with commas between.</summary>
    /// <param name="text">The text.</param>
    /// <param name="mayHaveGaps">Whether commas may be doubled or come last, as in a JavaScript array.</param>
    public static bool IsList(string text, bool mayHaveGaps = false)
    {
        var items = mayHaveGaps ? string.Join(',', text.Split(',').Where(item => item.AsSpan().ContainsAnyExcept(' '))) : text;
        return text.Length == 0 || (!string.IsNullOrWhiteSpace(items) && !text.Contains('"') && IsValid($"[{items}]"));
    }

    /// <summary>A number's text in no culture, or null for any other value.</summary>
    public static string? OfNumber(object? value) =>
        value is int or long or decimal or double or float or short or byte or uint or ulong or ushort or sbyte or Half or Int128 or UInt128
            or System.Numerics.BigInteger
            ? ((IFormattable)value).ToString(null, CultureInfo.InvariantCulture)
            : null;

    /// <summary>Null when the value has no JSON, as with a cycle or a getter that throws.</summary>
    public static string? Serialize(object value, JsonSerializerOptions options)
    {
        // An id or an amount that prints as a number is that number with stock Razor.
        var printed = value is IEnumerable or JsonElement or JsonNode ? null : Attempt(value.ToString);
        return printed is not null && OneNumber().IsMatch(printed) ? printed : Attempt(() => JsonSerializer.Serialize(value, value.GetType(), options));
    }

    /// <summary>The same document with its strings escaped by <paramref name="table"/>, or null if the text is not JSON.</summary>
    /// <param name="json">The text.</param>
    /// <param name="table">The escapes of a string.</param>
    /// <param name="asciiOnly">Whether to escape all else too.</param>
    /// <param name="isCode">Whether JavaScript will read it, for which a plain key <c>__proto__</c> sets the prototype.</param>
    public static string? Normalize(string json, EscapeTable table, bool asciiOnly, bool isCode = false)
    {
        if (!IsValid(json))
        {
            return null;
        }

        using var output = new CharBuffer();
        var position = 0;
        while (json.IndexOf('"', position) is >= 0 and var open)
        {
            var close = open + 1;
            while (json[close] != '"')
            {
                close += json[close] == '\\' ? 2 : 1;
            }

            var text = Decoders.Script(json[(open + 1)..close]);
            var isComputed = isCode && text == Prototype && json.AsSpan(close + 1).TrimStart() is [':', ..];
            output.Append(json.AsSpan(position..open));
            output.Append(isComputed ? "[\"" : "\"");
            output.Append(ScriptEscaper.Escape(table, text, asciiOnly));
            output.Append(isComputed ? "\"]" : "\"");
            position = close + 1;
        }

        output.Append(json.AsSpan(position));
        return output.Span.Trim().ToString();
    }

    private static string? Attempt(Func<string?> print)
    {
        try
        {
            return print();
        }
        catch (Exception exception) when (exception is not (OutOfMemoryException or OperationCanceledException))
        {
            return null;
        }
    }

    private static bool IsValid(string json)
    {
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(json), new JsonReaderOptions { MaxDepth = int.MaxValue });
        try
        {
            return reader.Read() && reader.TrySkip() && !reader.Read();
        }
        catch (JsonException)
        {
            return false;
        }
    }

    [GeneratedRegex(@"\A-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?\z")]
    private static partial Regex OneNumber();
}
