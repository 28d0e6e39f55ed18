using System.ComponentModel;
using System.Globalization;

namespace Fields.Mvc;

/// <summary>Writes a value so that MVC, reading in the invariant culture, gets an equal one.</summary>
internal static class InvariantText
{
    public static string? Of(object? value) => value switch
    {
        null => null,
        string text => text,
        bool flag => flag ? "true" : "false",
        char character => character == '\0' ? "" : character.ToString(),
        Enum member => member.ToString(),
        byte[] bytes => Convert.ToBase64String(bytes),
        Uri uri => uri.OriginalString,
        TimeZoneInfo zone => zone.Id,

        // MVC would move a time with an offset to UTC, which is another reading of the clock.
        DateTime { Kind: DateTimeKind.Local } time => Of(DateTime.SpecifyKind(time, DateTimeKind.Unspecified)),
        DateTime or DateTimeOffset or DateOnly or TimeOnly => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
        IFormattable number when NumberWidget.Takes(value.GetType()) => number.ToString(null, CultureInfo.InvariantCulture),
        _ when TypeDescriptor.GetConverter(value.GetType()) is var converter && converter.CanConvertFrom(typeof(string)) => converter.ConvertToInvariantString(value),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };

    public static bool DependsOnCulture(Type type) =>
        !(type == typeof(string) || type == typeof(bool) || type.IsEnum || type == typeof(char) || type == typeof(Guid) || type == typeof(Uri)
            || type == typeof(byte[]) || type == typeof(TimeZoneInfo));
}
