using System.Globalization;
using Microsoft.AspNetCore.Http;

namespace Fields.Mvc;

/// <summary>A value as people read it, in the request's culture.</summary>
internal static class ValueText
{
    private static readonly string[] FixedPlaces = [.. Enumerable.Range(0, 29).Select(places => $"N{places}")];

    public static string Of(bool flag, FieldWords words) => flag ? words.Get("fields.yes", "Yes") : words.Get("fields.no", "No");

    /// <summary>The text of a value. <paramref name="format"/> is a composite format, which overrides <c>[DisplayFormat]</c>.</summary>
    public static string Of(object? value, PropertyPlan plan, string? format = null)
    {
        var (words, options) = (plan.Plans.Words, plan.Plans.Options);
        if (value is null)
        {
            return plan.Rules.NullDisplayText ?? "";
        }

        if (plan.Constraints.Password)
        {
            return "••••••••";
        }

        if ((format ?? plan.DisplayFormat) is { } composite)
        {
            return string.Format(CultureFor(value, options), composite, value);
        }

        return value switch
        {
            string text => text,
            bool flag => Of(flag, words),
            Enum member => plan.EnumMembers.LabelOf(member),
            byte[] bytes => Size(bytes.Length, words),
            decimal number => Format(Padded(number, plan.Constraints.Scale), CultureFor(value, options), options.LocalizeNumbers),
            IFormattable formattable => Format(formattable, CultureFor(value, options), options.LocalizeNumbers),
            CultureInfo culture => culture.DisplayName,
            TimeZoneInfo zone => zone.Id,
            IFormFile file => file.FileName,
            _ => value.ToString() ?? "",
        };
    }

    /// <summary>The number with at least a column's decimal places. SQLite gives back 7.0 for 7.00.</summary>
    public static decimal Padded(decimal number, int? scale) => scale > number.Scale ? number + new decimal(0, 0, 0, false, (byte)Math.Min(scale.Value, 28)) : number;

    public static string Size(long bytes, FieldWords words) => bytes switch
    {
        < 1000 => words.Get("fields.bytes", "{0} B", bytes),
        < 1_000_000 => words.Get("fields.kilobytes", "{0:0.#} kB", bytes / 1e3),
        _ => words.Get("fields.megabytes", "{0:0.#} MB", bytes / 1e6),
    };

    // Integers get no group separators: so many of them are years and ids.
    private static string Format(IFormattable value, CultureInfo culture, bool groupsDigits) => value switch
    {
        decimal number when groupsDigits => number.ToString(FixedPlaces[number.Scale], culture),
        double or float when groupsDigits && value.ToString(null, CultureInfo.InvariantCulture) is var text && !text.Contains('E') =>
            value.ToString(FixedPlaces[text.IndexOf('.') is >= 0 and var point ? text.Length - point - 1 : 0], culture),
        DateTime { Kind: DateTimeKind.Utc } time => time.ToString("g", culture) + " UTC",
        DateTime time => time.ToString("g", culture),
        DateTimeOffset time => time.ToString("g", culture) + time.ToString(" zzz", CultureInfo.InvariantCulture),
        Uri uri => uri.OriginalString,
        _ => value.ToString(null, culture),
    };

    private static CultureInfo CultureFor(object value, FieldsOptions options)
    {
        var culture = CultureInfo.CurrentCulture;
        DateTime? date = value switch
        {
            DateTime time => time,
            DateTimeOffset time => time.DateTime,
            DateOnly day => day.ToDateTime(default),
            _ => null,
        };
        if (date is null)
        {
            return options.LocalizeNumbers || !NumberWidget.Takes(value.GetType()) ? culture : CultureInfo.InvariantCulture;
        }

        // Saudi Arabia's calendar, for one, covers only the years 1900 to 2077.
        var calendar = culture.DateTimeFormat.Calendar;
        return date >= calendar.MinSupportedDateTime && date <= calendar.MaxSupportedDateTime ? culture : IsoDates;
    }

    private static CultureInfo IsoDates { get; } = CultureInfo.ReadOnly(new("") { DateTimeFormat = { ShortDatePattern = "yyyy-MM-dd" } });
}
