using System.Buffers;
using System.Text;

namespace FieldEncoding.Escaping;

/// <summary>Percent-encodes text for the parts of a URL.</summary>
internal static class UrlEscaper
{
    private const string UnreservedCharacters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._~";
    private const string HexDigits = "0123456789ABCDEF";

    private static readonly SearchValues<char> Unreserved = SearchValues.Create(UnreservedCharacters);
    private static readonly SearchValues<char> Encoded = SearchValues.Create(UnreservedCharacters + "%+!*()");
    private static readonly EscapeTable PathTable = Table("\"<>`");

    /// <summary>What a path keeps as it is, needs no escape in an attribute, and does not start the query.</summary>
    public static SearchValues<char> PlainPath { get; } = SearchValues.Create(UnreservedCharacters + "/!$()*+,:;=@");

    /// <summary>For a URL that other text encloses: CSS's <c>url()</c>, or the content of a refresh.</summary>
    public static EscapeTable Enclosed { get; } = Table(" \"'()<>\\");

    /// <summary>For the code of a <c>javascript:</c> URL, which is percent-decoded before it runs.</summary>
    public static EscapeTable Code { get; } = Table("%");

    public static string Percent(char ascii) => $"%{(int)ascii:X2}";

    public static bool IsUnreserved(ReadOnlySpan<char> text) => !text.ContainsAnyExcept(Unreserved);

    /// <summary>Whether the URL is one of the usual ways to write a link that does nothing.</summary>
    public static bool LeadsNowhere(string url) =>
        url is ['j' or 'J' or 'a', ..] and { Length: < 24 }
        && url.ToLowerInvariant().TrimEnd(';') is "javascript:" or "javascript:void(0)" or "javascript: void(0)" or "javascript:void 0" or "about:blank";

    /// <summary>Whether the URL is a script that does only what one of the browser's own buttons does.</summary>
    public static bool IsBrowserCommand(string url) =>
        url.StartsWith("javascript:", StringComparison.OrdinalIgnoreCase)
        && url["javascript:".Length..].Trim(' ', ';').Replace("window.", "", StringComparison.Ordinal)
            is "history.back()" or "history.forward()" or "history.go(-1)" or "location.reload()" or "print()" or "close()";

    /// <summary>
    /// Keeps the delimiters and valid escapes. The rest that it keeps is the browser's to settle, as with stock Razor:
    /// it encodes what is not ASCII, trims spaces at the end, and reads a backslash as a slash.
    /// </summary>
    public static string Path(string text) => PathTable.Escape(EscapeLonePercents(text));

    public static string Component(string text, bool isEncoded)
    {
        using var output = new CharBuffer();
        Encode(isEncoded ? EscapeLonePercents(text) : text, isEncoded ? Encoded : Unreserved, output);
        return output.ToString();
    }

    public static void Component(ReadOnlySpan<char> text, CharBuffer output) => Encode(text, Unreserved, output);

    public static string ToAscii(string text) =>
        Ascii.IsValid(text) ? text : string.Concat(text.EnumerateRunes().Select(rune => rune.IsAscii ? rune.ToString() : Uri.EscapeDataString(rune.ToString())));

    private static void Encode(ReadOnlySpan<char> text, SearchValues<char> kept, CharBuffer output)
    {
        Span<byte> bytes = stackalloc byte[4];
        while (text.IndexOfAnyExcept(kept) is >= 0 and var index)
        {
            output.Append(text[..index]);
            do
            {
                Rune.DecodeFromUtf16(text[index..], out var rune, out var read);
                index += read;
                foreach (var b in bytes[..rune.EncodeToUtf8(bytes)])
                {
                    var escape = output.GetSpan(3);
                    (escape[0], escape[1], escape[2]) = ('%', HexDigits[b >> 4], HexDigits[b & 15]);
                    output.Advance(3);
                }
            }
            while (index < text.Length && !kept.Contains(text[index]));

            text = text[index..];
        }

        output.Append(text);
    }

    private static string EscapeLonePercents(string text)
    {
        if (!text.Contains('%'))
        {
            return text;
        }

        using var output = new CharBuffer();
        for (var i = 0; i < text.Length; i++)
        {
            output.Append(text[i] == '%' && !Uri.IsHexEncoding(text, i) ? "%25" : text.AsSpan(i, 1));
        }

        return output.ToString();
    }

    private static EscapeTable Table(string characters) =>
        new(EscapeTable.Range('\0', '\x1F').Append('\x7F').Concat(characters).Select(c => (c, Percent(c))));
}
