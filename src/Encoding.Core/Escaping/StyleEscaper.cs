using System.Text;
using FieldEncoding.Tracking;

namespace FieldEncoding.Escaping;

/// <summary>Escapes text for CSS strings and comments, and decides what may stand in CSS as it is.</summary>
internal static class StyleEscaper
{
    private const string Always = "\"'\\<>&";

    public static EscapeTable Quoted { get; } = Table(Always);

    public static EscapeTable Comment { get; } = Table(Always + "*/#@");

    /// <summary>The arguments mean what they do for <see cref="ScriptEscaper.Escape"/>.</summary>
    public static string Escape(EscapeTable table, string text, bool asciiOnly, bool apart)
    {
        text = apart && text is [< '\x80' and var first, ..] ? Hex(first) + table.Escape(text[1..]) : table.Escape(text);
        return asciiOnly ? ToAscii(text) : text;
    }

    public static string ToAscii(string text) =>
        Ascii.IsValid(text) ? text : string.Concat(text.EnumerateRunes().Select(rune => rune.IsAscii ? rune.ToString() : Hex(rune.Value)));

    /// <summary>Whether the text, read from <paramref name="state"/>, closes all that it opens and stays in its declaration or selector.</summary>
    public static bool StaysInPlace(string text, StyleState state)
    {
        // An escaped letter could spell "url(", also with the next value, and its content is tokenized by other rules.
        if (text.Contains('<') || text.Contains('\0') || text.EndsWith('/') || text.Contains("expression(", StringComparison.OrdinalIgnoreCase)
            || (text.Contains('\\') && text.Contains('(')) || (state.AfterBackslash && text.Length > 0))
        {
            return false;
        }

        var takesDeclarations = state.IsAtDeclaration;
        var brackets = default(Nesting);
        foreach (var c in text)
        {
            var (before, isEscaped) = (state.Mode, state.AfterBackslash);
            state.Read(c);
            var isAllowed = (before, state.Mode, c) switch
            {
                (_, _, '\n' or '\r' or '\f') => before == StyleMode.Code && !isEscaped,
                _ when isEscaped => before != StyleMode.Code || c is ':' or '.' or '/',
                (_, StyleMode.Comment, _) or (_, StyleMode.BareUrl, '"' or '\'' or '(') => false,
                (StyleMode.Code, _, '{' or '}' or '@') => false,
                (StyleMode.Code, _, ';') => takesDeclarations && brackets.Depth == 0,
                (StyleMode.Code, _, '(' or '[') => Open(ref brackets, c),
                (StyleMode.Code or StyleMode.UrlStart or StyleMode.BareUrl, _, ')') => brackets.Pop() == 1,
                (StyleMode.Code, _, ']') => brackets.Pop() == 2,
                _ => true,
            };
            if (!isAllowed)
            {
                return false;
            }
        }

        return text.Length == 0 || (state.Mode == StyleMode.Code && brackets.Depth == 0 && !state.AfterBackslash);
    }

    private static bool Open(ref Nesting brackets, char bracket)
    {
        brackets.Push(bracket == '(' ? 1 : 2);
        return !brackets.IsTooDeep;
    }

    // The space ends the escape, whatever follows it.
    private static string Hex(int code) => $"\\{code:x} ";

    private static EscapeTable Table(string characters) =>
        new(EscapeTable.Range('\0', '\x1F').Append('\x7F').Concat(characters).Select(c => (c, Hex(c))));
}
