using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace FieldEncoding.Escaping;

/// <summary>Makes and checks the JSON that stands for a value in a script.</summary>
internal static partial class JsonText
{
    private const string Number = @"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?";

    /// <summary>Whether the text is exactly <c>true</c>, <c>false</c>, <c>null</c> or a JSON number.</summary>
    public static bool IsScalar(string text) => text is "true" or "false" or "null" || OneNumber().IsMatch(text);

    /// <summary>Whether the text is empty, or numbers with commas between them.</summary>
    public static bool IsNumberList(string text) => NumberList().IsMatch(text);

    /// <summary>A number's text in no culture, or null for any other value.</summary>
    public static string? OfNumber(object? value) =>
        value is int or long or decimal or double or float or short or byte or uint or ulong or ushort or sbyte or Half or Int128 or UInt128
            or System.Numerics.BigInteger
            ? ((IFormattable)value).ToString(null, CultureInfo.InvariantCulture)
            : null;

    /// <summary>Null when the value has no JSON, as with a cycle or a getter that throws.</summary>
    public static string? Serialize(object value, JsonSerializerOptions options)
    {
        try
        {
            return JsonSerializer.Serialize(value, value.GetType(), options);
        }
        catch (Exception exception) when (exception is not (OutOfMemoryException or OperationCanceledException))
        {
            return null;
        }
    }

    /// <summary>The same document with its strings escaped by <paramref name="table"/>, or null if the text is not JSON.</summary>
    public static string? Normalize(string json, EscapeTable table, bool asciiOnly)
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

            output.Append(json.AsSpan(position..(open + 1)));
            output.Append(ScriptEscaper.Escape(table, Decoders.Script(json[(open + 1)..close]), asciiOnly));
            output.Append('"');
            position = close + 1;
        }

        output.Append(json.AsSpan(position));
        return output.Span.Trim().ToString();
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

    [GeneratedRegex($@"\A{Number}\z")]
    private static partial Regex OneNumber();

    [GeneratedRegex($@"\A(?:(?>{Number})(?>, *{Number})*)?\z")]
    private static partial Regex NumberList();
}
