using System.Collections;
using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>What a column accepts. Left to the database, the same value would be refused by one, rounded by another and stored by a third.</summary>
internal static partial class ColumnRules
{
    /// <summary>PostgreSQL takes only UTC for a <c>timestamptz</c>, and anything but UTC for a <c>timestamp</c>.</summary>
    public static object? Adapt(IProperty column, object? value)
    {
        var isTime = value is DateTime or DateTimeOffset || (value is IList && column.IsPrimitiveCollection);
        if (!isTime || column.FindRelationalTypeMapping()?.StoreType is not { } type || !type.StartsWith("timestamp", StringComparison.OrdinalIgnoreCase))
        {
            return value;
        }

        var isZoned = type.Contains("with time zone", StringComparison.OrdinalIgnoreCase) || type.StartsWith("timestamptz", StringComparison.OrdinalIgnoreCase);
        for (var position = 0; value is IList { IsReadOnly: false } times && position < times.Count; position++)
        {
            times[position] = Adapt(times[position], isZoned);
        }

        return Adapt(value, isZoned);
    }

    /// <summary>The longest text or file, by the model or else by a column type such as <c>varchar(5)</c>.</summary>
    public static int? MaxLength(IProperty column) => column.IsPrimitiveCollection ? null
        : column.GetMaxLength() is { } length ? (length > 0 ? length : null)
        : column.ClrType == typeof(string) && column.GetValueConverter() is null ? Facets(column, TextType()).First
        : null;

    /// <summary>A decimal's precision and scale, by the model or else by a column type such as <c>decimal(18,2)</c>.</summary>
    public static (int? Precision, int? Scale) Digits(IProperty column) => (Nullable.GetUnderlyingType(column.ClrType) ?? column.ClrType) != typeof(decimal) ? (null, null)
        : column.GetPrecision() is { } precision ? (precision, column.GetScale())
        : column.GetValueConverter() is null && Facets(column, NumberType()) is ({ } digits, var scale) ? (digits, scale ?? 0)
        : (null, null);

    /// <summary>Why a value cannot be stored, or null.</summary>
    public static string? Check(IProperty column, object? value, Phrases words) => value switch
    {
        string text when !StorableText.IsStorable(text) => words.Get("fields.entity.badCharacter"),
        string text when MaxLength(column) is { } max && text.Length > max => words.Get("fields.entity.tooLong", max),
        byte[] bytes when MaxLength(column) is { } max && bytes.Length > max => words.Get("fields.entity.tooLarge", max),
        decimal number when Digits(column) is ({ } precision, var scale) => CheckDigits(number, precision, scale ?? 0, words),
        _ => null,
    };

    private static object? Adapt(object? value, bool isZoned) => value switch
    {
        DateTime time when isZoned => time.Kind == DateTimeKind.Unspecified ? DateTime.SpecifyKind(time, DateTimeKind.Utc) : time.ToUniversalTime(),
        DateTime time => DateTime.SpecifyKind(time, DateTimeKind.Unspecified),
        DateTimeOffset time when isZoned => time.ToUniversalTime(),
        _ => value,
    };

    private static (int? First, int? Second) Facets(IProperty column, Regex type)
    {
        static int? Number(Group group) => group.Success ? int.Parse(group.ValueSpan, CultureInfo.InvariantCulture) : null;
        var match = type.Match(column.FindRelationalTypeMapping()?.StoreType ?? "");
        return (Number(match.Groups[1]), Number(match.Groups[2]));
    }

    private static string? CheckDigits(decimal number, int precision, int scale, Phrases words) =>
        scale is >= 0 and <= 28 && decimal.Round(number, scale) != number
            ? words.Get("fields.entity.scale", scale)
            : decimal.Truncate(Math.Abs(number)).ToString(CultureInfo.InvariantCulture).TrimStart('0').Length > precision - scale
                ? words.Get("fields.entity.precision", precision - scale)
                : null;

    [GeneratedRegex(@"^n?(?:var)?char(?:acter|2)?(?: varying)? *\( *([0-9]{1,9}) *\)$", RegexOptions.IgnoreCase)]
    private static partial Regex TextType();

    [GeneratedRegex(@"^(?:decimal|numeric|number) *\( *([0-9]{1,4}) *(?:, *([0-9]{1,4}) *)?\)$", RegexOptions.IgnoreCase)]
    private static partial Regex NumberType();
}
