using System.Globalization;

namespace FieldEncoding.Escaping;

/// <summary>Escapes text for JavaScript's literals, using only the escapes that JSON has too.</summary>
internal static class ScriptEscaper
{
    // With no quote, angle bracket or ampersand left, the result needs nothing more in a script or a quoted attribute.
    private const string Always = "\"'`<>&";

    private static readonly char[] Punctuation = [.. EscapeTable.Range('\0', '\x7F').Where(c => !char.IsAsciiLetterOrDigit(c) && c != '_')];

    public static EscapeTable Quoted { get; } = Table(Always);

    public static EscapeTable Template { get; } = Table(Always + "${");

    /// <summary>A comment cannot be closed, nor turned into a directive such as <c>//# sourceMappingURL</c>.</summary>
    public static EscapeTable Comment { get; } = Table(Always + "*/#@{");

    /// <summary>Leaves only letters and digits: literal in a regular expression, and inert wherever it really is.</summary>
    public static EscapeTable Strict { get; } = new(
        Punctuation.Concat("\u2028\u2029").Select(c => (c, JavaScriptStep.UnicodeEscape(c))), JavaScriptStep.UnicodeEscape);

    /// <param name="table">The escapes of the literal.</param>
    /// <param name="text">The value.</param>
    /// <param name="asciiOnly">Whether to escape all else too.</param>
    /// <param name="apart">Whether to escape the first character, so that it cannot continue a tag before it.</param>
    public static string Escape(EscapeTable table, string text, bool asciiOnly, bool apart = false)
    {
        text = apart && text is [< '\x80' and var first, ..] ? JavaScriptStep.UnicodeEscape(first) + table.Escape(text[1..]) : table.Escape(text);
        return asciiOnly ? ToAscii(text) : text;
    }

    private static string ToAscii(string text)
    {
        using var output = new CharBuffer();
        foreach (var c in text)
        {
            if (char.IsAscii(c))
            {
                output.Append(c);
            }
            else
            {
                output.GetSpan(6).TryWrite(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}", out var written);
                output.Advance(written);
            }
        }

        return output.ToString();
    }

    private static EscapeTable Table(string characters) => new(
        [.. JavaScriptStep.ControlEscapes, ('\\', @"\\"), .. characters.Select(c => (c, JavaScriptStep.UnicodeEscape(c)))],
        JavaScriptStep.UnicodeEscape);
}
