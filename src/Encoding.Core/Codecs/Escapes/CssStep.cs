namespace FieldEncoding;

/// <summary>The content of a CSS string (CSS Syntax Level 3, section 4.3.7).</summary>
internal sealed class CssStep() : EscapeStep("css", Safety.Inert, Table)
{
    // The space ends the escape, whatever follows it.
    private static readonly EscapeTable Table = new(EscapeTable.Range('\0', '\x9f').Concat("\u2028\u2029")
        .Where(c => !char.IsAsciiLetterOrDigit(c) && c is not (' ' or '-' or '_' or '.'))
        .Select(c => (c, $"\\{(int)c:x} ")));

    protected override char EscapeMark => '\\';

    protected override int Unescape(string text, int start, CharBuffer output)
    {
        var (code, end) = ReadNumber(text, start + 1, 16, 6);
        if (end > start + 1)
        {
            AppendCodePoint(code, start, output);
            return end + (text.AsSpan(end) is [' ' or '\t', ..] ? 1 : NewlineLength(text.AsSpan(end)));
        }

        if (end == text.Length)
        {
            throw CodecException.Malformed(Name, start, "the text ends in a backslash");
        }

        if (NewlineLength(text.AsSpan(end)) is > 0 and var newline)
        {
            return end + newline;
        }

        output.Append(text[end]);
        return end + 1;
    }

    private static int NewlineLength(ReadOnlySpan<char> text) => text switch
    {
        ['\r', '\n', ..] => 2,
        ['\r' or '\n' or '\f', ..] => 1,
        _ => 0,
    };
}
