using System.Globalization;

namespace FieldEncoding;

/// <summary>A date or a time in a culture. It decodes to a DateTime, unless the parameter <c>type</c> names another type.</summary>
internal sealed class DateStep() : FormatStep("date")
{
    // Neither style lets the server's time zone into the result.
    private const DateTimeStyles Utc = DateTimeStyles.AdjustToUniversal;
    private const DateTimeStyles KeepOffset = DateTimeStyles.AssumeUniversal;

    private static readonly string[] IsoFormats = ["yyyy-MM-dd", "yyyy-MM-ddTHH:mmK", "yyyy-MM-ddTHH:mm:ss.FFFFFFFK"];

    protected override IFormattable? Read(object value) => value switch
    {
        DateTime or DateTimeOffset or DateOnly or TimeOnly => (IFormattable)value,
        string text when DateTime.TryParseExact(text, IsoFormats, CultureInfo.InvariantCulture, Utc, out var date) => date,
        _ => null,
    };

    protected override object? Parse(string text, string? format, CultureInfo culture, Type? type)
    {
        if (type is null || type == typeof(DateTime))
        {
            return (format is null ? DateTime.TryParse(text, culture, Utc, out var value) : DateTime.TryParseExact(text, format, culture, Utc, out value))
                ? value : null;
        }

        if (type == typeof(DateTimeOffset))
        {
            return (format is null ? DateTimeOffset.TryParse(text, culture, KeepOffset, out var value) : DateTimeOffset.TryParseExact(text, format, culture, KeepOffset, out value))
                ? value : null;
        }

        if (type == typeof(DateOnly))
        {
            return (format is null ? DateOnly.TryParse(text, culture, out var value) : DateOnly.TryParseExact(text, format, culture, DateTimeStyles.None, out value))
                ? value : null;
        }

        if (type == typeof(TimeOnly))
        {
            return (format is null ? TimeOnly.TryParse(text, culture, out var value) : TimeOnly.TryParseExact(text, format, culture, DateTimeStyles.None, out value))
                ? value : null;
        }

        throw new CodecException($"The codec 'date' decodes to DateTime, DateTimeOffset, DateOnly or TimeOnly, not to {type.Name}.");
    }
}
