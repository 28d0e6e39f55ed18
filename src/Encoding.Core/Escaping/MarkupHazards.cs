using System.Buffers;
using System.Text;
using AngleSharp.Html;

namespace FieldEncoding.Escaping;

/// <summary>Finds what an HTML parser would take for more than text, were a script to put a value between tags or in a quoted attribute.</summary>
internal static class MarkupHazards
{
    private const int LongestReference = 32;

    /// <summary>The longest name that needs no semicolon: <c>frac12</c>.</summary>
    private const int LongestBareReference = 6;

    private static readonly SearchValues<char> Marks = SearchValues.Create("<&\"'=");
    private static readonly SearchValues<char> NameEnds = SearchValues.Create(" \t\n\r\f/\"'=");

    public static bool AreIn(ReadOnlySpan<char> text) => text.ContainsAny(Marks) && (AddsMarkup(text) || HasReference(text));

    /// <summary>Whether the text could add an element or an attribute with a value, alone or with one other value.</summary>
    public static bool AddsMarkup(ReadOnlySpan<char> text) => OpensTag(text) || LeavesAttribute(text) || IndexOfActiveEquals(text, 0) >= 0;

    /// <summary>
    /// Escapes the equals sign of <c>onclick=</c> and its kin in text that is HTML already. An earlier value such as
    /// <c>O'Neil</c> stays intact, and so may have ended the attribute that this one is meant for.
    /// </summary>
    public static string Disarm(string html)
    {
        var (result, copied) = (default(StringBuilder), 0);
        while (IndexOfActiveEquals(html, copied) is >= 0 and var sign)
        {
            (result ??= new()).Append(html.AsSpan(copied..sign)).Append("&#x3D;");
            copied = sign + 1;
        }

        return result?.Append(html.AsSpan(copied)).ToString() ?? html;
    }

    // HTML standard, 13.2.5.6. At the end, whatever comes next may be a letter.
    private static bool OpensTag(ReadOnlySpan<char> text)
    {
        while (text.IndexOf('<') is >= 0 and var index)
        {
            text = text[(index + 1)..];
            if (text is [] or ['/' or '!' or '?', ..] || char.IsAsciiLetter(text[0]))
            {
                return true;
            }
        }

        return false;
    }

    // After a quote the rest is inside the tag, where it can give an attribute a value, end the tag, or begin a name for the next value to end.
    private static bool LeavesAttribute(ReadOnlySpan<char> text)
    {
        var quote = text.IndexOfAny('"', '\'');
        return quote >= 0 && (text[quote..].ContainsAny('=', '>') || ActiveNames.Begins(LastName(text, out _)));
    }

    private static int IndexOfActiveEquals(ReadOnlySpan<char> text, int from)
    {
        for (; text[from..].IndexOf('=') is >= 0 and var index; from += index + 1)
        {
            var name = LastName(text[..(from + index)], out var start);
            if (ActiveNames.Contains(name) || (start == 0 && ActiveNames.LacksFirstLetter(name)))
            {
                return from + index;
            }
        }

        return -1;
    }

    private static ReadOnlySpan<char> LastName(ReadOnlySpan<char> text, out int start)
    {
        text = text.TrimEnd(" \t\n\r\f");
        start = text.LastIndexOfAny(NameEnds) + 1;
        return text[start..];
    }

    // HTML standard, 13.2.5.72.
    private static bool HasReference(ReadOnlySpan<char> text)
    {
        while (text.IndexOf('&') is >= 0 and var index)
        {
            text = text[(index + 1)..];
            if (text is ['#', >= '0' and <= '9', ..] || (text is ['#', 'x' or 'X', var digit, ..] && char.IsAsciiHexDigit(digit)) || StartsWithName(text))
            {
                return true;
            }
        }

        return false;
    }

    private static bool StartsWithName(ReadOnlySpan<char> text)
    {
        var length = 0;
        while (length < Math.Min(text.Length, LongestReference) && char.IsAsciiLetterOrDigit(text[length]))
        {
            if (++length is > 1 and <= LongestBareReference && IsName(text[..length].ToString()))
            {
                return true;
            }
        }

        // At the end, whatever comes next may be the semicolon.
        return length > 1 && text[length..] is [] or [';', ..] && IsName($"{text[..length]};");

        static bool IsName(string name) => HtmlEntityProvider.Resolver.GetSymbol(name) is not null;
    }
}
