using System.Buffers;
using System.Collections.Frozen;

namespace FieldEncoding;

/// <summary>Replaces single characters by their escapes. A surrogate pair is never changed.</summary>
internal sealed class EscapeTable
{
    private const int AsciiCount = 128;

    private readonly string?[] _ascii = new string?[AsciiCount];
    private readonly FrozenDictionary<char, string> _beyondAscii;
    private readonly SearchValues<char> _plainAscii;
    private readonly Func<char, string>? _loneSurrogate;

    /// <summary>One bit for each UTF-16 code unit that needs a closer look.</summary>
    private readonly ulong[] _special = new ulong[(char.MaxValue + 1) / 64];

    /// <param name="escapes">Each character that changes, with its escape. The first entry for a character counts.</param>
    /// <param name="loneSurrogate">The escape for half a pair, or null to leave it.</param>
    public EscapeTable(IEnumerable<(char Character, string Escape)> escapes, Func<char, string>? loneSurrogate = null)
    {
        var all = escapes.DistinctBy(entry => entry.Character).ToDictionary();
        _loneSurrogate = loneSurrogate;
        _beyondAscii = all.Where(entry => entry.Key >= AsciiCount).ToFrozenDictionary();
        _plainAscii = SearchValues.Create([.. Range('\0', '\x7f').Where(c => !all.ContainsKey(c))]);
        foreach (var c in Range('\0', '\x7f'))
        {
            _ascii[c] = all.GetValueOrDefault(c);
        }

        foreach (var c in loneSurrogate is null ? all.Keys : all.Keys.Concat(Range('\ud800', '\udfff')))
        {
            _special[c / 64] |= 1UL << c;
        }
    }

    public static IEnumerable<char> Range(char first, char last) => Enumerable.Range(first, last - first + 1).Select(code => (char)code);

    /// <summary>Returns the same string when nothing in it changes.</summary>
    public string Escape(string text)
    {
        if (IndexOfEscape(text) < 0)
        {
            return text;
        }

        using var output = new CharBuffer();
        Escape(text, output);
        return output.ToString();
    }

    public void Escape(ReadOnlySpan<char> text, CharBuffer output)
    {
        for (var index = IndexOfEscape(text); index >= 0; index = IndexOfEscape(text))
        {
            var c = text[index];
            var escape = c < AsciiCount ? _ascii[c]! : char.IsSurrogate(c) ? _loneSurrogate!(c) : _beyondAscii[c];
            var destination = output.GetSpan(index + escape.Length);
            text[..index].CopyTo(destination);
            escape.CopyTo(destination[index..]);
            output.Advance(index + escape.Length);
            text = text[(index + 1)..];
        }

        output.Append(text);
    }

    /// <summary>A vector search crosses plain ASCII, which is several times faster than one for a set with other characters in it.</summary>
    private int IndexOfEscape(ReadOnlySpan<char> text)
    {
        var index = text.IndexOfAnyExcept(_plainAscii);
        return index < 0 || text[index] < AsciiCount ? index : IndexOfEscapeBeyondAscii(text, index);
    }

    private int IndexOfEscapeBeyondAscii(ReadOnlySpan<char> text, int start)
    {
        var special = _special;
        for (var i = start; i < text.Length; i++)
        {
            var c = text[i];
            if ((special[c / 64] & (1UL << c)) == 0)
            {
                continue;
            }

            if (i + 1 == text.Length || !char.IsSurrogatePair(c, text[i + 1]))
            {
                return i;
            }

            i++;
        }

        return -1;
    }
}
