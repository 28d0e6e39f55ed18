using System.Buffers;
using System.Text;

namespace FieldEncoding.AspNetCore;

/// <summary>
/// The encoder for helpers and uncovered views. It leaves <c>é</c>, <c>😀</c> and <c>+</c> as they are. It cannot see
/// the place, so it escapes line breaks and ASCII's controls as the framework's does: in a script they would end a string or a comment.
/// The controls from U+0080 stay, because HTML reads their references as other characters.
/// </summary>
internal sealed class ReadableHtmlEncoder : TextHtmlEncoder
{
    private static readonly SearchValues<char> PlainAscii =
        SearchValues.Create([.. Enumerable.Range(0, 128).Select(code => (char)code).Where(c => !IsSpecial(c))]);

    public override string Encode(string value)
    {
        ArgumentNullException.ThrowIfNull(value);
        var rest = value.AsSpan();
        var next = IndexOfSpecial(rest);
        if (next < 0)
        {
            return value;
        }

        using var text = new CharBuffer();
        for (; next >= 0; next = IndexOfSpecial(rest))
        {
            text.Append(rest[..next]);
            Default.Encode(rest.Slice(next, 1), text.GetSpan(16), out _, out var written);
            text.Advance(written);
            rest = rest[(next + 1)..];
        }

        text.Append(rest);
        return text.ToString();
    }

    public override bool WillEncode(int unicodeScalar) =>
        !Rune.IsValid(unicodeScalar) || (unicodeScalar <= char.MaxValue && IsSpecial((char)unicodeScalar));

    public override unsafe int FindFirstCharacterToEncode(char* text, int textLength) => IndexOfSpecial(new(text, textLength));

    private static int IndexOfSpecial(ReadOnlySpan<char> text)
    {
        for (var i = text.IndexOfAnyExcept(PlainAscii); i >= 0 && i < text.Length; i++)
        {
            if (i + 1 < text.Length && char.IsSurrogatePair(text[i], text[i + 1]))
            {
                i++;
            }
            else if (IsSpecial(text[i]))
            {
                return i;
            }
        }

        return -1;
    }

    private static bool IsSpecial(char c) =>
        c is < ' ' or '&' or '<' or '>' or '"' or '\'' or '\x7F' or '\u2028' or '\u2029' or '\uFFFE' or '\uFFFF' || char.IsSurrogate(c);
}
