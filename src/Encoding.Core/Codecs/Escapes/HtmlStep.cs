using AngleSharp.Html;

namespace FieldEncoding;

/// <summary><c>xml</c>, <c>html4</c>, and <c>auto</c> where it has no place to look at. They share one decoder.</summary>
internal sealed class HtmlStep : EscapeStep
{
    /// <summary>The length of <c>CounterClockwiseContourIntegral;</c>, the longest name in the HTML standard.</summary>
    private const int LongestName = 32;

    private const string Replacement = "\ufffd";

    private static readonly (char, string)[] Markup = [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;"), ('\'', "&#39;")];

    private static readonly EscapeTable XmlTable = new(
        [
            .. Markup,
            .. "\\@`\u00a0\u2028\u2029".Select(c => (c, $"&#{(int)c};")),

            // XML 1.0, section 2.2: these may not appear at all, not even as references.
            .. EscapeTable.Range('\0', '\x1f').Except("\t\n\r").Concat("\ufffe\uffff").Select(c => (c, Replacement)),
        ],
        _ => Replacement);

    private static readonly EscapeTable Html4Table = new([.. Markup, .. Html4Entities.All]);

    private HtmlStep(string name, EscapeTable table)
        : base(name, Safety.HtmlEscaped, table)
    {
    }

    public static HtmlStep Auto { get; } = new("auto", new([.. Markup, ('\r', "&#13;")]));

    protected override char EscapeMark => '&';

    public static HtmlStep Xml(string name) => new(name, XmlTable);

    public static HtmlStep Html4(string name) => new(name, Html4Table);

    protected override int Unescape(string text, int start, CharBuffer output)
    {
        var rest = text.AsSpan(start + 1);
        if (rest is ['#', ..])
        {
            return UnescapeNumber(text, start, output);
        }

        var length = rest[..Math.Min(rest.Length, LongestName)].IndexOf(';') + 1;
        if (length > 1 && HtmlEntityProvider.Resolver.GetSymbol(rest[..length].ToString()) is { } symbol)
        {
            output.Append(symbol);
            return start + 1 + length;
        }

        // As in a browser, the ampersand of "AT&T" is just that.
        output.Append('&');
        return start + 1;
    }

    private int UnescapeNumber(string text, int start, CharBuffer output)
    {
        var isHex = text.AsSpan(start + 2) is ['x' or 'X', ..];
        var digits = start + (isHex ? 3 : 2);
        var (code, end) = ReadNumber(text, digits, isHex ? 16 : 10);
        if (end == digits)
        {
            throw CodecException.Malformed(Name, start, "a numeric character reference has no digits");
        }

        // The HTML standard reads 128 to 159 as Windows-1252.
        if (code is >= 0x80 and <= 0x9f && HtmlEntityProvider.GetSymbolFromTable(code) is { } symbol)
        {
            output.Append(symbol);
        }
        else
        {
            AppendCodePoint(code, start, output);
        }

        return text.AsSpan(end) is [';', ..] ? end + 1 : end;
    }
}
