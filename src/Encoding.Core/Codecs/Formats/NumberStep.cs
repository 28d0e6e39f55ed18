using System.Globalization;
using System.Numerics;

namespace FieldEncoding;

/// <summary>A number in a culture. It decodes to a decimal, or to a double when the parameter <c>type</c> says so.</summary>
internal sealed class NumberStep() : FormatStep("number")
{
    protected override IFormattable? Read(object value) => value switch
    {
        byte or sbyte or short or ushort or int or uint or long or ulong or nint or nuint or Int128 or UInt128 or BigInteger
            or Half or float or double or decimal => (IFormattable)value,
        string text when decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => number,
        _ => null,
    };

    protected override object? Parse(string text, string? format, CultureInfo culture, Type? type)
    {
        var symbols = culture.NumberFormat;
        var scale = text.Contains(symbols.PercentSymbol, StringComparison.Ordinal) ? 100 : 1;
        if (scale > 1)
        {
            text = text.Replace(symbols.PercentSymbol, "", StringComparison.Ordinal).Trim();
        }

        CheckGroups(text, symbols);
        if (type == typeof(double))
        {
            return double.TryParse(text, NumberStyles.Any, culture, out var real) ? real / scale : null;
        }

        return type is not null && type != typeof(decimal)
            ? throw new CodecException($"The codec 'number' decodes to Decimal or Double, not to {type.Name}.")
            : decimal.TryParse(text, NumberStyles.Any, culture, out var number) ? number / scale : null;
    }

    /// <summary>The framework skips group separators wherever they stand, and so would read a German 1,5 as an English 15.</summary>
    private void CheckGroups(string text, NumberFormatInfo symbols)
    {
        var separator = symbols.NumberGroupSeparator;
        var position = separator.Length == 0 ? -1 : text.LastIndexOf(separator, StringComparison.Ordinal);
        if (position <= 0 || !char.IsAsciiDigit(text[position - 1]) || symbols.NumberGroupSizes is not [var size, ..])
        {
            return;
        }

        var digits = text.Skip(position + separator.Length).TakeWhile(char.IsAsciiDigit).Count();
        if (digits > 0 && digits != size && separator != symbols.CurrencyDecimalSeparator)
        {
            throw CodecException.Malformed(Name, position, $"a group separator needs {size} digits after it");
        }
    }
}
