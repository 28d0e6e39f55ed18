using System.Collections.ObjectModel;
using System.Net;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Fields.Mvc;

/// <summary>Attributes that a tag passes on. Razor has already escaped their values, so they are kept as HTML.</summary>
internal sealed class ExtraAttributes(KeyValuePair<string, string>[] items)
{
    public static ExtraAttributes None { get; } = new([]);

    public KeyValuePair<string, string>[] Html => items;

    /// <summary>The values as text, for templates, which escape them again.</summary>
    public IReadOnlyDictionary<string, string> Text => field ??= items.Length == 0
        ? ReadOnlyDictionary<string, string>.Empty
        : items.ToDictionary(item => item.Key, item => WebUtility.HtmlDecode(item.Value), StringComparer.OrdinalIgnoreCase);

    public string? this[string name] => items.Length == 0 ? null : Text.GetValueOrDefault(name);

    public static (ExtraAttributes Own, ExtraAttributes Widget) Split(TagHelperAttributeList attributes, string widgetPrefix)
    {
        if (attributes.Count == 0)
        {
            return (None, None);
        }

        var byTarget = attributes
            .DistinctBy(attribute => attribute.Name, StringComparer.OrdinalIgnoreCase)
            .ToLookup(attribute => TargetOf(attribute.Name, widgetPrefix) != attribute.Name, attribute => KeyValuePair.Create(TargetOf(attribute.Name, widgetPrefix), HtmlOf(attribute.Value)));
        return (new([.. byTarget[false]]), new([.. byTarget[true]]));
    }

    public static string TargetOf(string name, string widgetPrefix) =>
        name.Length > widgetPrefix.Length && name.StartsWith(widgetPrefix, StringComparison.OrdinalIgnoreCase) ? name[widgetPrefix.Length..] : name;

    public ExtraAttributes Over(ExtraAttributes outer) =>
        outer.Html.Length == 0 ? this : items.Length == 0 ? outer : new([.. items.UnionBy(outer.Html, item => item.Key, StringComparer.OrdinalIgnoreCase)]);

    public ExtraAttributes Without(string name) => this[name] is null ? this : new([.. items.Where(item => !name.Equals(item.Key, StringComparison.OrdinalIgnoreCase))]);

    private static string HtmlOf(object? value)
    {
        if (value is not IHtmlContent content)
        {
            return HtmlEncoder.Default.Encode(value?.ToString() ?? "");
        }

        using var writer = new StringWriter();
        content.WriteTo(writer, HtmlEncoder.Default);

        // It may have stood between single quotes, and it will be written between double ones.
        return writer.ToString().Replace("\"", "&quot;", StringComparison.Ordinal);
    }
}
