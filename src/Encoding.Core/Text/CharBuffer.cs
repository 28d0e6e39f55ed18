using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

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

    /// <summary>The room that there is without growing.</summary>
    public Span<char> Room
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var (chars, length) = (_chars, _length);
            if (length > chars.Length)
            {
                ThrowPastEnd();
            }

            return MemoryMarshal.CreateSpan(ref At(chars, length), chars.Length - length);
        }
    }

    /// <summary>A character of the text, counted from its end, or <c>\0</c> if that is before <paramref name="start"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public char FromEnd(int count, int start) => _length - count >= start ? _chars[_length - count] : '\0';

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
        Copy(text, GetSpan(text.Length));
        _length += text.Length;
    }

    /// <summary>False means that the text is not short after all, or that there is no room, and that nothing was written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAppend(in ShortText text, int count)
    {
        var (chars, length) = (_chars, _length);
        if (count > ShortText.Size || chars.Length - length < ShortText.Size)
        {
            return false;
        }

        Unsafe.WriteUnaligned(ref Unsafe.As<char, byte>(ref At(chars, length)), text);
        _length = length + count;
        return true;
    }

    /// <summary>Copies between spans that do not overlap. Most of a page's pieces are so short that a call would cost more than the copying.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Copy(ReadOnlySpan<char> source, Span<char> destination)
    {
        ref var from = ref Unsafe.As<char, byte>(ref MemoryMarshal.GetReference(source));
        ref var to = ref Unsafe.As<char, byte>(ref MemoryMarshal.GetReference(destination[..source.Length]));
        var size = (nuint)(uint)source.Length * sizeof(char);
        if (size > 32)
        {
            source.CopyTo(destination);
        }
        else if (size >= 16)
        {
            CopyEnds<Vector128<byte>>(ref from, ref to, size);
        }
        else if (size >= 8)
        {
            CopyEnds<long>(ref from, ref to, size);
        }
        else if (size >= 4)
        {
            CopyEnds<int>(ref from, ref to, size);
        }
        else if (size > 0)
        {
            destination[0] = source[0];
        }
    }

    /// <summary>Room for at least <paramref name="size"/> characters; <see cref="Advance"/> says how many were used.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<char> GetSpan(int size)
    {
        if (_chars.Length - _length < size)
        {
            Grow(size);
        }

        return Room;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance(int count)
    {
        // Past the end lies another response's text.
        if ((uint)count > (uint)(_chars.Length - _length))
        {
            ThrowPastEnd();
        }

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref char At(char[] chars, int index) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(chars), (uint)index);

    private static void ThrowPastEnd() => throw new InvalidOperationException("A write went past the end of its buffer.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyEnds<T>(ref byte from, ref byte to, nuint size) where T : struct
    {
        var last = size - (nuint)Unsafe.SizeOf<T>();
        Unsafe.WriteUnaligned(ref to, Unsafe.ReadUnaligned<T>(ref from));
        Unsafe.WriteUnaligned(ref Unsafe.Add(ref to, last), Unsafe.ReadUnaligned<T>(ref Unsafe.Add(ref from, last)));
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
