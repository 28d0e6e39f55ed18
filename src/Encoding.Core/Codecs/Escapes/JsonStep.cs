using System.Text;
using System.Text.Json;

namespace FieldEncoding;

/// <summary>A string's content, or any other value as a document. Neither can end a script element.</summary>
internal sealed class JsonStep(JsonSerializerOptions options) : EscapeStep("json", Safety.Text, Content)
{
    private static readonly EscapeTable Content = new(
        [.. JavaScriptStep.ControlEscapes, ('\\', @"\\"), .. UnicodeEscapes("\"<>&'")], JavaScriptStep.UnicodeEscape);

    // The options may have a lax encoder. In JSON these characters occur only inside strings, where an escape means the same.
    private static readonly EscapeTable Document = new(UnicodeEscapes("<>&'\u2028\u2029"));

    protected override char EscapeMark => '\\';

    public static bool IsDocument(object value) => value is not (string or char or StringBuilder);

    public override object Encode(object value, CodecParameters parameters)
    {
        try
        {
            return IsDocument(value) ? Document.Escape(JsonSerializer.Serialize(value, OptionsFrom(parameters))) : base.Encode(value, parameters);
        }
        catch (Exception exception) when (exception is JsonException or NotSupportedException or ArgumentException)
        {
            throw new CodecException($"Cannot encode a {value.GetType().Name} as json: {exception.Message}", exception);
        }
    }

    /// <summary><c>[1]</c> is both a document and a string's content, so the parameter <c>type</c> decides, never the text.</summary>
    public override object? Decode(object value, CodecParameters parameters)
    {
        var text = ValueText.ToDecode(value, Name);
        if (parameters.Get<Type>("type") is { } type && type != typeof(string))
        {
            return ReadDocument(text, type, parameters);
        }

        for (var i = 0; i < text.Length; i += text[i] == '\\' ? 2 : 1)
        {
            if (text[i] is '"' or < ' ')
            {
                throw CodecException.Malformed(Name, i, "a string's content has an unescaped quote or control character (for a document, use DecodeJson<T>)");
            }
        }

        return base.Decode(text, parameters);
    }

    /// <summary>RFC 8259, section 7.</summary>
    protected override int Unescape(string text, int start, CharBuffer output)
    {
        if (text.AsSpan(start + 1) is ['u', ..])
        {
            var (code, end) = ReadNumber(text, start + 2, 16, 4);
            output.Append(end == start + 6 ? (char)code : throw CodecException.Malformed(Name, start, "\\u needs 4 hex digits"));
            return end;
        }

        var index = start + 1 < text.Length ? "\"\\/bfnrt".IndexOf(text[start + 1]) : -1;
        output.Append(index >= 0 ? "\"\\/\b\f\n\r\t"[index] : throw CodecException.Malformed(Name, start, "JSON has no such escape"));
        return start + 2;
    }

    private static IEnumerable<(char, string)> UnicodeEscapes(string characters) => characters.Select(c => (c, JavaScriptStep.UnicodeEscape(c)));

    private JsonSerializerOptions OptionsFrom(CodecParameters parameters) => parameters.Get<JsonSerializerOptions>("options") ?? options;

    private object? ReadDocument(string text, Type type, CodecParameters parameters)
    {
        try
        {
            return JsonSerializer.Deserialize(Encoding.UTF8.GetBytes(text), type, OptionsFrom(parameters));
        }
        catch (JsonException exception)
        {
            throw new CodecException(
                $"Cannot decode json at line {exception.LineNumber + 1}, byte {exception.BytePositionInLine}: it is not a document of type {type.Name}.",
                exception);
        }
    }
}
