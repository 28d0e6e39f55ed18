namespace FieldEncoding;

/// <summary>Prices and amounts, which the framework formats several times slower than whole numbers.</summary>
internal static class DecimalText
{
    /// <summary>Writes what the general format gives. False means a negative, very long or small number, which is left to the framework.</summary>
    public static bool TryFormat(decimal value, string separator, Span<char> destination, out int length)
    {
        Span<int> bits = [0, 0, 0, 0];
        decimal.GetBits(value, bits);
        var digits = (uint)bits[0] | ((ulong)(uint)bits[1] << 32);
        length = 0;
        if (bits[2] != 0 || bits[3] < 0 || separator.Length != 1 || !digits.TryFormat(destination[..^1], out length, default, null) || length <= value.Scale)
        {
            return false;
        }

        if (value.Scale > 0)
        {
            var point = length - value.Scale;
            for (var i = length++; i > point; i--)
            {
                destination[i] = destination[i - 1];
            }

            destination[point] = separator[0];
        }

        return true;
    }
}
