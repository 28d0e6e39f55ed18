using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace MoneyPlugin;

/// <summary>A type that binds by <see cref="IParsable{TSelf}"/>, from text such as <c>12.5 EUR</c>.</summary>
public readonly record struct Money(decimal Amount, string Currency) : IParsable<Money>, IFormattable
{
    public static Money Parse(string s, IFormatProvider? provider) => TryParse(s, provider, out var money) ? money : throw new FormatException();

    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, out Money result)
    {
        result = s?.Split(' ') is [var number, var currency] && decimal.TryParse(number, NumberStyles.Number, provider, out var amount) ? new(amount, currency) : default;
        return result.Currency is not null;
    }

    public string ToString(string? format, IFormatProvider? formatProvider) => $"{Amount.ToString(format, formatProvider)} {Currency}";
}
