using System.Globalization;

namespace Fields.Mvc;

/// <summary>The cultures, time zones and currencies that the machine knows, each read on first use.</summary>
internal static class WorldChoices
{
    public static IReadOnlyList<FieldChoice> Cultures => field ??=
    [
        .. CultureInfo.GetCultures(CultureTypes.AllCultures)
            .Where(culture => culture.Name.Length > 0)
            .Select(culture => new FieldChoice(culture.Name, culture.EnglishName))
            .OrderBy(choice => choice.Text, StringComparer.InvariantCulture),
    ];

    public static IReadOnlyList<FieldChoice> TimeZones => field ??=
    [
        .. TimeZoneInfo.GetSystemTimeZones().Select(zone => new FieldChoice(zone.Id, zone.Id.Replace('_', ' '))).OrderBy(choice => choice.Value, StringComparer.Ordinal),
    ];

    public static IReadOnlyList<FieldChoice> Currencies => field ??=
    [
        .. CultureInfo.GetCultures(CultureTypes.SpecificCultures)
            .Select(culture => new RegionInfo(culture.Name))
            .Where(region => region.ISOCurrencySymbol is [>= 'A' and <= 'Z', _, _])
            .Select(region => new FieldChoice(region.ISOCurrencySymbol, $"{region.ISOCurrencySymbol} – {region.CurrencyEnglishName}"))
            .DistinctBy(choice => choice.Value)
            .OrderBy(choice => choice.Value, StringComparer.Ordinal),
    ];
}
