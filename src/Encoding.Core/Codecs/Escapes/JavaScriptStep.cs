namespace FieldEncoding;

/// <summary>The content of a JavaScript string, in any of the three quotes, in a script or an attribute.</summary>
internal sealed class JavaScriptStep() : EscapeStep("javascript", Safety.Inert, Table)
{
    private static readonly EscapeTable Table = new([.. ControlEscapes, .. "\"'\\/&<>()[]{},;@$`".Select(c => (c, UnicodeEscape(c)))], UnicodeEscape);

    /// <summary>Controls and line separators, in the forms that JSON has too.</summary>
    public static IEnumerable<(char Character, string Escape)> ControlEscapes =>
    [
        ('\b', @"\b"), ('\t', @"\t"), ('\n', @"\n"), ('\f', @"\f"), ('\r', @"\r"),
        .. EscapeTable.Range('\0', '\x1f').Concat(EscapeTable.Range('\x7f', '\x9f')).Concat("\u2028\u2029").Select(c => (c, UnicodeEscape(c))),
    ];

    protected override char EscapeMark => '\\';

    public static string UnicodeEscape(char c) => $"\\u{(int)c:x4}";

    /// <summary>ECMAScript's string literals, as strict mode reads them.</summary>
    protected override int Unescape(string text, int start, CharBuffer output)
    {
        switch (text.AsSpan(start + 1))
        {
            case []:
                throw CodecException.Malformed(Name, start, "the text ends in a backslash");
            case ['u', '{', ..]:
                return UnescapeCodePoint(text, start, output);
            case [('u' or 'x') and var kind, ..]:
                var count = kind == 'u' ? 4 : 2;
                var (code, end) = ReadNumber(text, start + 2, 16, count);
                output.Append(end == start + 2 + count ? (char)code : throw CodecException.Malformed(Name, start, $"\\{kind} needs {count} hex digits"));
                return end;
            case [>= '1' and <= '9', ..] or ['0', >= '0' and <= '9', ..]:
                throw CodecException.Malformed(Name, start, "a backslash before a digit is an octal escape, which is not allowed");
            case ['\r', '\n', ..]:
                return start + 3;
            case ['\r' or '\n' or '\u2028' or '\u2029', ..]:
                return start + 2;
            case [var c, ..]:
                output.Append(c switch { 'b' => '\b', 't' => '\t', 'n' => '\n', 'v' => '\v', 'f' => '\f', 'r' => '\r', '0' => '\0', _ => c });
                return start + 2;
        }
    }

    private int UnescapeCodePoint(string text, int start, CharBuffer output)
    {
        var (code, end) = ReadNumber(text, start + 3, 16);
        if (end == start + 3 || text.AsSpan(end) is not ['}', ..])
        {
            throw CodecException.Malformed(Name, start, "\\u{ needs hex digits and a closing brace");
        }

        if (code <= char.MaxValue)
        {
            output.Append((char)code);
        }
        else
        {
            AppendCodePoint(code, start, output);
        }

        return end + 1;
    }
}
