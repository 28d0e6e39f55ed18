using System.ComponentModel;
using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Keys as text, the same in every culture.</summary>
internal static partial class KeyText
{
    /// <summary>For a form. A single key is its plain value, which ordinary MVC binding reads.</summary>
    public static string ToInput(IReadOnlyList<IProperty> key, object?[] values) => key is [var only] ? Format(only, values[0]) : ToSegment(key, values);

    /// <summary>For people to read.</summary>
    public static string ToLabel(IReadOnlyList<IProperty> key, object?[] values) => string.Join(", ", key.Select((property, index) => Format(property, values[index])));

    public static object?[]? FromInput(IReadOnlyList<IProperty> key, string text) =>
        key is [var only] ? Parse(only, text) is { } value ? [value] : null : FromSegment(key, text);

    /// <summary>
    /// For a URL's path: parts joined by commas. Percent-encoding cannot carry <c>/</c> or <c>..</c> through servers
    /// and browsers, so such characters become <c>~</c> and four hex digits. An empty part is <c>~</c>.
    /// </summary>
    public static string ToSegment(IReadOnlyList<IProperty> key, object?[] values) =>
        key is [var only] ? ToPart(only, values[0]) : string.Join(',', key.Select((property, index) => ToPart(property, values[index])));

    public static object?[]? FromSegment(IReadOnlyList<IProperty> key, string? segment)
    {
        var parts = segment?.Split(',');
        if (parts?.Length != key.Count)
        {
            return null;
        }

        object?[] values = [.. parts.Select((part, index) => Parse(key[index], part == "~" ? "" : Escape().Replace(part, Unescape)))];
        return values.Contains(null) ? null : values;
    }

    private static string ToPart(IProperty property, object? value) =>
        Format(property, value) is { Length: > 0 } text ? Unsafe().Replace(text, match => $"~{(int)match.ValueSpan[0]:x4}") : "~";

    private static string Unescape(Match match) => ((char)int.Parse(match.ValueSpan[1..], NumberStyles.HexNumber, CultureInfo.InvariantCulture)).ToString();

    private static string Format(IProperty property, object? value) =>
        (IsWrapped(property) ? property.GetTypeMapping().Converter!.ConvertToProvider(value) : value) switch
        {
            null => "",
            IFormattable plain and (int or long or Guid) => plain.ToString(null, CultureInfo.InvariantCulture),
            byte[] bytes => Convert.ToBase64String(bytes),

            // An enum's converter refuses to write a value that has no name.
            Enum unnamed when !Enum.IsDefined(unnamed.GetType(), unnamed) => unnamed.ToString(),
            IFormattable time and (DateTime or DateTimeOffset or DateOnly or TimeOnly) => time.ToString("O", CultureInfo.InvariantCulture),
            var other => TypeDescriptor.GetConverter(other.GetType()).ConvertToInvariantString(other) ?? "",
        };

    private static object? Parse(IProperty property, string text)
    {
        var converter = IsWrapped(property) ? property.GetTypeMapping().Converter : null;
        var type = converter?.ProviderClrType ?? property.ClrType;
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (!StorableText.IsStorable(text) || (text.Length == 0 && type != typeof(string)))
        {
            return null;
        }

        try
        {
            var value = type == typeof(byte[]) ? Convert.FromBase64String(text)
                : type == typeof(DateTime) ? DateTime.Parse(text, CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind)
                : TypeDescriptor.GetConverter(type).ConvertFromInvariantString(text);
            return ColumnRules.Adapt(property, converter is null ? value : converter.ConvertFromProvider(value));
        }
        catch (Exception exception) when (exception is FormatException or ArgumentException or OverflowException or NotSupportedException)
        {
            return null;
        }
    }

    // A strongly typed id with no TypeConverter travels as the value that the database holds.
    private static bool IsWrapped(IProperty property) =>
        property.GetTypeMapping().Converter is not null
        && !TypeDescriptor.GetConverter(Nullable.GetUnderlyingType(property.ClrType) ?? property.ClrType).CanConvertFrom(typeof(string));

    [GeneratedRegex(@"[^\p{L}\p{Nd}_.-]|^\.|\.\z")]
    private static partial Regex Unsafe();

    [GeneratedRegex("~[0-9a-f]{4}")]
    private static partial Regex Escape();
}
