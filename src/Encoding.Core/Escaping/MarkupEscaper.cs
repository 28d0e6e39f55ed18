using System.Buffers;

namespace FieldEncoding.Escaping;

/// <summary>Escapes text for the places of HTML and XML.</summary>
internal static class MarkupEscaper
{
    private const string Replacement = "\uFFFD";

    private static readonly (char, string)[] Angles = [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;")];
    private static readonly (char, string)[] Html = [.. Angles, ('"', "&quot;"), .. References("'\r")];

    // XML 1.0 cannot carry these at all, not even as references.
    private static readonly (char, string)[] Xml =
        [.. Html, .. EscapeTable.Range('\0', '\x1F').Except("\t\n\r").Concat("\uFFFE\uFFFF").Select(c => (c, Replacement))];

    private static readonly EscapeTable Punctuation =
        new(References(string.Concat(EscapeTable.Range('\0', '\x7E').Where(c => !char.IsAsciiLetterOrDigit(c))) + "\u2028\u2029"));

    public static SearchValues<char> HtmlSpecials { get; } = SearchValues.Create("&<>\"'\r");

    public static EscapeTable Text { get; } = new(Html);

    /// <summary>The backtick and the equals sign are errors there, and old browsers took them for quotes.</summary>
    public static EscapeTable Unquoted { get; } = new([.. Html, .. References(" \t\n\f=`")]);

    /// <summary>Code inside an SVG <c>script</c> or <c>style</c>, whose quotes stay readable.</summary>
    public static EscapeTable Code { get; } = new(Angles);

    public static EscapeTable XmlText { get; } = new(Xml, _ => Replacement);

    /// <summary>For XML attributes, where parsers turn line breaks into spaces, and for scripts of unknown type.</summary>
    public static EscapeTable OneLine { get; } = new([.. Xml, .. References("\t\n\u2028\u2029")], _ => Replacement);

    /// <summary>Writes the first character as a reference, so that it cannot continue a tag or a reference before it.</summary>
    public static string Apart(EscapeTable table, string text) =>
        text is [> ' ' and < '\x7F' and var first, ..] ? Reference(first) + table.Escape(text[1..]) : table.Escape(text);

    /// <summary>Text where references are decoded. Anywhere else it is a number, one meaningless name or a syntax error.</summary>
    public static string Opaque(string text) => text.All(char.IsAsciiDigit) ? text : Apart(Punctuation, text);

    /// <summary>With <c>&gt;</c> escaped, only a value's ends can help the text around it to close the comment. XML also forbids <c>--</c>.</summary>
    public static string Comment(string text, bool isXml)
    {
        text = (isXml ? XmlText : Text).Escape(text).Replace("--", "-&#45;", StringComparison.Ordinal);
        text = text is ['-' or '!', ..] ? Reference(text[0]) + text[1..] : text;
        return text is [.., '-' or '!'] ? text[..^1] + Reference(text[^1]) : text;
    }

    /// <summary>A CDATA section has no escapes, so text that needs any is written between two sections.</summary>
    public static string Cdata(EscapeTable table, string text)
    {
        var escaped = table.Escape(text);
        return escaped == text && !text.Contains(']') ? text : $"]]>{escaped}<![CDATA[";
    }

    private static string Reference(char c) => $"&#{(int)c};";

    private static IEnumerable<(char, string)> References(string characters) => characters.Select(c => (c, Reference(c)));
}
