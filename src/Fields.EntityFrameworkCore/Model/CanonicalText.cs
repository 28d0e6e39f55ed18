using System.Collections;
using System.ComponentModel;
using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;

namespace Fields.EntityFrameworkCore;

/// <summary>A value as text to compare by.</summary>
internal static class CanonicalText
{
    /// <summary>Equal for values that a trip through a form or a database does not tell apart. Empty for null.</summary>
    public static string Of(object? value) => value switch
    {
        null => "",
        string text => text.Replace("\r\n", "\n", StringComparison.Ordinal) is { Length: > 0 } lines ? lines : "\0",
        byte[] bytes => Convert.ToBase64String(SHA256.HashData(bytes)),
        decimal number => number.ToString("G29", CultureInfo.InvariantCulture),
        DateTime time => time.Ticks.ToString(CultureInfo.InvariantCulture),
        IFormattable time and (DateTimeOffset or TimeOnly or DateOnly) => time.ToString("O", CultureInfo.InvariantCulture),
        TimeZoneInfo zone => zone.Id,
        Uri uri => uri.OriginalString,
        IDictionary map => JsonSerializer.Serialize(map.Keys.Cast<object>().SelectMany(key => new[] { Of(key), Of(map[key]) })),
        IEnumerable items => JsonSerializer.Serialize(items.Cast<object?>().Select(Of)),
        _ => TypeDescriptor.GetConverter(value.GetType()).ConvertToInvariantString(value) ?? "",
    };
}
