using System.Buffers;
using System.Text;

namespace Fields.EntityFrameworkCore;

internal static class StorableText
{
    /// <summary>False for text with U+0000 or half a surrogate pair, which PostgreSQL refuses even as a query's parameter.</summary>
    public static bool IsStorable(ReadOnlySpan<char> text)
    {
        while (!text.IsEmpty)
        {
            if (Rune.DecodeFromUtf16(text, out var rune, out var length) != OperationStatus.Done || rune.Value == 0)
            {
                return false;
            }

            text = text[length..];
        }

        return true;
    }

    /// <summary>The start of a text, never cut inside a character that takes two code units.</summary>
    public static string Shorten(string text, int length) =>
        text.Length <= length ? text : text[..(char.IsHighSurrogate(text[length - 1]) ? length - 1 : length)] + "…";
}
