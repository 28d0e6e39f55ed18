using System.Runtime.CompilerServices;

namespace FieldEncoding;

/// <summary>Prices and amounts, which the framework formats several times slower than whole numbers.</summary>
internal static class DecimalText
{
    /// <summary>Writes what the general format gives. False means a negative or very long number, which is left to the framework.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryFormat(decimal value, string separator, Span<char> destination, out int length)
    {
        Span<int> bits = [0, 0, 0, 0];
        decimal.GetBits(value, bits);
        length = (bits[1] | bits[2]) == 0 && bits[3] >= 0 && separator.Length == 1 ? Format((uint)bits[0], value.Scale, separator[0], destination) : 0;
        return length > 0;
    }

    private static int Format(uint digits, int scale, char separator, Span<char> destination)
    {
        if (!digits.TryFormat(destination, out var count, default, null) || scale == 0)
        {
            return count;
        }

        var whole = Math.Max(count - scale, 1);
        if (whole + scale >= destination.Length)
        {
            return 0;
        }

        // The fraction moves aside for the separator, and for the zeros that it may lack.
        for (var i = whole + scale; i > whole; i--)
        {
            destination[i] = count > 0 ? destination[--count] : '0';
        }

        destination[whole] = separator;
        if (count == 0)
        {
            destination[0] = '0';
        }

        return whole + 1 + scale;
    }
}
