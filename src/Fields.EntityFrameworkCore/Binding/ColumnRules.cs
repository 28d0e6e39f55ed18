using System.Globalization;
using Fields.Mvc;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>What a column accepts. Left to the database, the same value would be refused by one, rounded by another and stored by a third.</summary>
internal static class ColumnRules
{
    /// <summary>PostgreSQL takes only UTC for a <c>timestamptz</c>, and anything but UTC for a <c>timestamp</c>.</summary>
    public static object? Adapt(IProperty column, object? value) => (column.FindRelationalTypeMapping(), value) switch
    {
        ({ Converter: null, StoreType: var type }, DateTime time) when IsZoned(type) =>
            time.Kind == DateTimeKind.Unspecified ? DateTime.SpecifyKind(time, DateTimeKind.Utc) : time.ToUniversalTime(),
        ({ Converter: null, StoreType: var type }, DateTimeOffset time) when IsZoned(type) => time.ToUniversalTime(),
        ({ Converter: null, StoreType: var type }, DateTime time) when type.EndsWith("without time zone", StringComparison.Ordinal) =>
            DateTime.SpecifyKind(time, DateTimeKind.Unspecified),
        _ => value,
    };

    /// <summary>Why a value cannot be stored, or null.</summary>
    public static string? Check(IProperty column, object? value, Words words) => value switch
    {
        string text when !StorableText.IsStorable(text) => words.Get("fields.entity.badCharacter", "The text holds a character that cannot be stored."),
        string text when column.GetMaxLength() is > 0 and var max && text.Length > max => words.Get("fields.entity.tooLong", "Use at most {0} characters.", max),
        byte[] bytes when column.GetMaxLength() is > 0 and var max && bytes.Length > max => words.Get("fields.entity.tooLarge", "The file can be at most {0} bytes.", max),
        decimal number when column.GetPrecision() is { } precision => CheckDigits(number, precision, column.GetScale() ?? 0, words),
        _ => null,
    };

    private static string? CheckDigits(decimal number, int precision, int scale, Words words) =>
        scale is >= 0 and <= 28 && decimal.Round(number, scale) != number
            ? words.Get("fields.entity.scale", "Use at most {0} decimal places.", scale)
            : decimal.Truncate(Math.Abs(number)).ToString(CultureInfo.InvariantCulture).TrimStart('0').Length > precision - scale
                ? words.Get("fields.entity.precision", "Use at most {0} digits before the decimal separator.", precision - scale)
                : null;

    private static bool IsZoned(string storeType) => storeType.StartsWith("timestamp", StringComparison.Ordinal)
        && (storeType.EndsWith("with time zone", StringComparison.Ordinal) || storeType.StartsWith("timestamptz", StringComparison.Ordinal));
}
