using System.Globalization;

namespace FieldEncoding;

/// <summary>A codec that formats a value by the parameters <c>format</c> and <c>culture</c>.</summary>
internal abstract class FormatStep(string name) : CodecStep(name, Safety.Text)
{
    public sealed override object Encode(object value, CodecParameters parameters)
    {
        var formattable = Read(value) ?? throw new CodecException($"Cannot encode as {Name}: the {value.GetType().Name} is not a {Name}.");
        var (format, culture) = (parameters.Get<string>("format"), parameters.GetCulture());
        try
        {
            return formattable.ToString(format, culture);
        }
        catch (Exception exception) when (exception is FormatException or ArgumentOutOfRangeException)
        {
            throw new CodecException($"Cannot encode the {value.GetType().Name} as {Name} with the format '{format}' in the culture '{culture.Name}'.", exception);
        }
    }

    /// <summary>Text that a page has already produced has nothing left to format.</summary>
    public sealed override void Encode(ReadOnlySpan<char> text, CharBuffer output) => output.Append(text);

    public sealed override object Decode(object value, CodecParameters parameters)
    {
        var (format, culture) = (parameters.Get<string>("format"), parameters.GetCulture());
        return Parse(ValueText.ToDecode(value, Name).Trim(), format, culture, parameters.Get<Type>("type")) ?? throw new CodecException(
            $"Cannot decode {Name}: the text is not a {Name} in {(format is null ? "" : $"the format '{format}' and ")}the culture '{culture.Name}'.");
    }

    /// <summary>The value as something to format, or null when it is of another kind.</summary>
    protected abstract IFormattable? Read(object value);

    /// <summary>The value that the text stands for, or null when it is malformed.</summary>
    protected abstract object? Parse(string text, string? format, CultureInfo culture, Type? type);
}
