using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace FieldEncoding.Tracking;

/// <summary>
/// A name being read, held inline so that tracking allocates nothing. One that is too long keeps its start and
/// its end, which is what the rules look at (<c>x-on:…</c>, <c>…+json</c>).
/// </summary>
internal struct Token : IEquatable<Token>
{
    public const int Capacity = 31;
    private const int KeptEnd = 8;

    private Chars _chars;
    private byte _length;

    public readonly int Length => _length;

    [UnscopedRef]
    public readonly ReadOnlySpan<char> Span => ((ReadOnlySpan<char>)_chars)[.._length];

    public void Append(char c)
    {
        if (_length == Capacity)
        {
            Span<char> end = _chars[(Capacity - KeptEnd)..];
            end[1..].CopyTo(end);
            _length--;
        }

        _chars[_length++] = c;
    }

    public void AppendLower(char c) => Append(char.IsAsciiLetterUpper(c) ? (char)(c | 0x20) : c);

    public void Clear() => this = default;

    public readonly bool Equals(Token other) => Span.SequenceEqual(other.Span);

    public override readonly bool Equals(object? obj) => obj is Token other && Equals(other);

    public override readonly int GetHashCode() => _length == 0 ? 0 : string.GetHashCode(Span);

    public override readonly string ToString() => new(Span);

    [InlineArray(Capacity)]
    private struct Chars
    {
        private char _first;
    }
}
