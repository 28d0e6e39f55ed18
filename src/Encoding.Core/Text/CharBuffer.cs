using System.Buffers;
using System.Runtime.CompilerServices;

namespace FieldEncoding;

/// <summary>Growable text in a pooled array. It rents nothing until written to, and is usable again after <see cref="Dispose"/>.</summary>
internal sealed class CharBuffer : IDisposable
{
    private const int SmallestRental = 256;

    private char[] _chars = [];
    private int _length;

    public int Length => _length;

    public ReadOnlySpan<char> Span => new(_chars, 0, _length);

    public ReadOnlyMemory<char> Memory => new(_chars, 0, _length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(char c)
    {
        if (_length == _chars.Length)
        {
            Grow(1);
        }

        _chars[_length++] = c;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(ReadOnlySpan<char> text)
    {
        text.CopyTo(GetSpan(text.Length));
        _length += text.Length;
    }

    /// <summary>Room for at least <paramref name="size"/> characters; <see cref="Advance"/> says how many were used.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<char> GetSpan(int size)
    {
        if (_chars.Length - _length < size)
        {
            Grow(size);
        }

        return _chars.AsSpan(_length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance(int count)
    {
        // Past the end lies another response's text.
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)count, (uint)(_chars.Length - _length), nameof(count));
        _length += count;
    }

    /// <summary>Keeps the first <paramref name="length"/> characters.</summary>
    public void Truncate(int length)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)length, (uint)_length, nameof(length));
        _length = length;
    }

    /// <summary>Puts <paramref name="text"/> in place of <paramref name="count"/> characters at <paramref name="start"/>.</summary>
    public void Splice(int start, int count, ReadOnlySpan<char> text)
    {
        GetSpan(text.Length);
        Span[(start + count)..].CopyTo(_chars.AsSpan(start + text.Length));
        text.CopyTo(_chars.AsSpan(start));
        _length += text.Length - count;
    }

    public void Clear() => _length = 0;

    public override string ToString() => new(Span);

    public void Dispose()
    {
        _length = 0;
        Replace([]);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int size)
    {
        // Long strides save copying while the arrays are small.
        var stride = (int)Math.Min((_chars.Length < 128 * 1024 ? 4L : 2L) * _chars.Length, Array.MaxLength);
        var larger = ArrayPool<char>.Shared.Rent(Math.Max(checked(_length + size), Math.Max(stride, SmallestRental)));
        Span.CopyTo(larger);
        Replace(larger);
    }

    private void Replace(char[] chars)
    {
        var old = _chars;
        _chars = chars;
        if (old.Length > 0)
        {
            ArrayPool<char>.Shared.Return(old);
        }
    }
}
