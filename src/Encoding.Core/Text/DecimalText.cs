namespace FieldEncoding;

/// <summary>Prices and amounts, which the framework formats several times slower than whole numbers.</summary>
internal static class DecimalText
{
    /// <summary>Writes what the general format gives. False means a negative or very long number, which is left to the framework.</summary>
    public static bool TryFormat(decimal value, string separator, Span<char> destination, out int length)
    {
        Span<int> bits = [0, 0, 0, 0];
        decimal.GetBits(value, bits);
        var (digits, scale) = ((uint)bits[0] | ((ulong)(uint)bits[1] << 32), (int)value.Scale);

        // Counting first lets each digit go straight to its place, from the last.
        var whole = 1;
        for (var rest = digits; rest >= 10; rest /= 10)
        {
            whole++;
        }

        whole = Math.Max(whole - scale, 1);
        length = scale == 0 ? whole : whole + 1 + scale;
        if (bits[2] != 0 || bits[3] < 0 || separator.Length != 1 || length > destination.Length)
        {
            length = 0;
            return false;
        }

        for (var i = length - 1; i >= 0; i--)
        {
            if (i == whole)
            {
                destination[i] = separator[0];
            }
            else
            {
                (digits, var digit) = Math.DivRem(digits, 10);
                destination[i] = (char)('0' + digit);
            }
        }

        return true;
    }
}
