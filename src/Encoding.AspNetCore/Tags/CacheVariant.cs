using Microsoft.AspNetCore.Mvc.TagHelpers;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FieldEncoding.AspNetCore;

/// <summary>
/// Keeps <c>&lt;cache&gt;</c> from giving one page the text that it cached for another place or policy.
/// It joins the tag's helpers because the view sets <c>vary-by</c> only after the helper is made.
/// </summary>
internal sealed class CacheVariant(CacheTagHelperBase cache, string variant) : TagHelper
{
    /// <returns>Null for HTML text under the default policy, whose cache keys stay as stock Razor makes them.</returns>
    public static CacheVariant? For(CacheTagHelperBase cache, ViewRun view, Fragment around)
    {
        var document = around.Document;
        var settings = document.Settings;
        var variant = Describe(around.Place, view.Policy, document.Filter, document.Options.AsciiOnly, settings.Mode);
        return variant == Describe(document.StartOf(null), settings.Policies.Defaults, null, false, EncodingMode.Enforce) ? null : new(cache, variant);
    }

    public override void Init(TagHelperContext context) => cache.VaryBy = $"{cache.VaryBy}||{variant}";

    private static string Describe(Place place, ViewPolicy policy, Codec? filter, bool asciiOnly, EncodingMode mode) =>
        $"{place.Key}|{policy.Expression.Name}|{policy.Scriptlet.Name}|{policy.Taglib.Name}|{policy.StaticParts.Name}|{policy.ScriptStrings}"
        + $"|{filter?.Name}|{asciiOnly}|{mode}";
}
