using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FieldEncoding;

/// <summary>
/// A set of ASCII characters that copies text and searches it in one pass. With <see cref="System.Buffers.SearchValues"/>
/// each escape would cost two calls and two passes.
/// </summary>
internal sealed class AsciiSet
{
    private const char Delete = '\x7f';

    private readonly bool[] _isMember = new bool[Delete + 1];

    /// <summary>For each low nibble, a bit for each high nibble that makes a member with it.</summary>
    private readonly Vector128<byte> _nibbles;

    /// <summary>For each high nibble, its bit.</summary>
    private readonly Vector128<byte> _highBits;

    /// <param name="contains">Whether a character below DEL is a member.</param>
    /// <param name="containsRest">Whether DEL and all above it are. A vector test cannot tell those apart, since it narrows them with saturation.</param>
    public AsciiSet(Func<char, bool> contains, bool containsRest)
    {
        var nibbles = new byte[16];
        for (var c = '\0'; c <= Delete; c++)
        {
            _isMember[c] = c == Delete ? containsRest : contains(c);
            nibbles[c & 15] |= (byte)(_isMember[c] ? 1 << (c >> 4) : 0);
        }

        _nibbles = Vector128.Create(nibbles);
        _highBits = Vector128.Create(0x8040201008040201, containsRest ? ulong.MaxValue : 0).AsByte();
    }

    /// <summary>Copies the members that the text starts with, and returns their count. It may write as many characters as the text has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CopyMembers(ReadOnlySpan<char> text, Span<char> destination)
    {
        destination = destination[..text.Length];
        if (text.Length < 8 || !Vector128.IsHardwareAccelerated)
        {
            var (count, isMember) = (0, _isMember);
            for (; count < text.Length && isMember[Math.Min(text[count], Delete)]; count++)
            {
                destination[count] = text[count];
            }

            return count;
        }

        // A block is two halves. Those of the last block end where the text does, and overlap what came before.
        ref var from = ref Unsafe.As<char, short>(ref MemoryMarshal.GetReference(text));
        ref var to = ref Unsafe.As<char, short>(ref MemoryMarshal.GetReference(destination));
        var lastHalf = (nuint)(uint)text.Length - 8;
        for (nuint first = 0; ;)
        {
            var second = Math.Min(first + 8, lastHalf);
            var (low, high) = (Vector128.LoadUnsafe(ref from, first), Vector128.LoadUnsafe(ref from, second));
            low.StoreUnsafe(ref to, first);
            high.StoreUnsafe(ref to, second);
            if (Outsiders(Vector128.NarrowWithSaturation(low, high).AsByte()) is not 0 and var outsiders)
            {
                var index = BitOperations.TrailingZeroCount(outsiders);
                return index + (int)(index < 8 ? first : second - 8);
            }

            first += 16;
            if (Avx2.IsSupported && first + 64 <= lastHalf)
            {
                first = CopyLongRun(ref from, ref to, first, lastHalf - 24);
            }

            if (first >= (uint)text.Length)
            {
                return text.Length;
            }

            first = Math.Min(first, lastHalf);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Outsiders(Vector128<byte> block)
    {
        var nibble = Vector128.Create((byte)15);
        var bits = Vector128.ShuffleNative(_nibbles, block & nibble) & Vector128.ShuffleNative(_highBits, (block.AsUInt32() >>> 4).AsByte() & nibble);
        return Vector128.Equals(bits, Vector128<byte>.Zero).ExtractMostSignificantBits();
    }

    /// <summary>Copies blocks of 32 members, and returns where the first other block starts, or where the text ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nuint CopyLongRun(ref short from, ref short to, nuint start, nuint lastStart)
    {
        var (nibbles, highBits, nibble) = (Vector256.Create(_nibbles), Vector256.Create(_highBits), Vector256.Create((byte)15));
        for (; ; start = Math.Min(start + 32, lastStart))
        {
            var (low, high) = (Vector256.LoadUnsafe(ref from, start), Vector256.LoadUnsafe(ref from, start + 16));
            var block = Avx2.PackSignedSaturate(low, high).AsByte();
            if (Vector256.EqualsAny(Avx2.Shuffle(nibbles, block & nibble) & Avx2.Shuffle(highBits, (block.AsUInt32() >>> 4).AsByte() & nibble), Vector256<byte>.Zero))
            {
                return start;
            }

            low.StoreUnsafe(ref to, start);
            high.StoreUnsafe(ref to, start + 16);
            if (start == lastStart)
            {
                return start + 32;
            }
        }
    }
}
