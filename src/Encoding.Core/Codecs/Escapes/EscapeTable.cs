using System.Buffers;
using System.Collections.Frozen;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FieldEncoding;

/// <summary>Replaces single characters by their escapes. A surrogate pair is never changed.</summary>
internal sealed class EscapeTable
{
    private const int AsciiCount = 128;

    /// <summary>The length of the longest escape of an ASCII character, which fills one vector.</summary>
    private const int Slack = 8;

    private readonly string?[] _ascii = new string?[AsciiCount];
    private readonly (Vector128<short> Text, int Length)[] _short = new (Vector128<short>, int)[AsciiCount];
    private readonly AsciiSet _plainBlock;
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
        _plainBlock = new(c => !all.ContainsKey(c), containsRest: loneSurrogate is null && all.Keys.All(c => c < '\x7f'));
        foreach (var c in Range('\0', '\x7f'))
        {
            var text = (_ascii[c] = all.GetValueOrDefault(c)) ?? c.ToString();
            ArgumentOutOfRangeException.ThrowIfGreaterThan(text.Length, Slack, nameof(escapes));
            _short[c] = (Vector128.Create(MemoryMarshal.Cast<char, short>(text.PadRight(Slack))), text.Length);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Escape(ReadOnlySpan<char> text, CharBuffer output)
    {
        var copied = _plainBlock.CopyMembers(text, output.GetSpan(text.Length));
        output.Advance(copied);
        if (copied < text.Length)
        {
            EscapeRest(text[copied..], output);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void EscapeRest(ReadOnlySpan<char> text, CharBuffer output)
    {
        var room = output.GetSpan(text.Length + Slack);
        var (read, written) = (0, 0);
        while (read < text.Length && text[read] < AsciiCount)
        {
            ref readonly var escape = ref _short[text[read++]];
            escape.Text.CopyTo(MemoryMarshal.Cast<char, short>(room[written..]));
            written += escape.Length;
            if (room.Length - written < text.Length - read + Slack)
            {
                output.Advance(written);
                room = output.GetSpan(text.Length - read + Slack);
                written = 0;
            }

            var run = _plainBlock.CopyMembers(text[read..], room[written..]);
            (read, written) = (read + run, written + run);
        }

        output.Advance(written);
        if (read < text.Length)
        {
            EscapeEach(text[read..], output);
        }
    }

    private void EscapeEach(ReadOnlySpan<char> text, CharBuffer output)
    {
        for (var index = IndexOfEscapeFrom(text, 0); index >= 0; index = IndexOfEscapeFrom(text, 0))
        {
            var c = text[index];
            output.Append(text[..index]);
            output.Append(c < AsciiCount ? _ascii[c]! : char.IsSurrogate(c) ? _loneSurrogate!(c) : _beyondAscii[c]);
            text = text[(index + 1)..];
        }

        output.Append(text);
    }

    /// <summary>A vector search crosses plain ASCII, which is several times faster than one for a set with other characters in it.</summary>
    private int IndexOfEscape(ReadOnlySpan<char> text)
    {
        var index = text.IndexOfAnyExcept(_plainAscii);
        return index < 0 || text[index] < AsciiCount ? index : IndexOfEscapeFrom(text, index);
    }

    private int IndexOfEscapeFrom(ReadOnlySpan<char> text, int start)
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
