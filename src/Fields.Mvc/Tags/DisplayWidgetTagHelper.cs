using FieldEncoding.AspNetCore;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Fields.Mvc;

/// <summary>Shows a property's value with no wrapper. In a display widget template it is the built-in display.</summary>
[HtmlTargetElement("f:display-widget")]
[HtmlTargetElement("f:displayWidget")]
public sealed class DisplayWidgetTagHelper : PropertyTagHelper
{
    // There is no wrapper for an attribute to be meant for, so the prefix is optional.
    private protected override TagSettings Configure(TagSettings settings) =>
        base.Configure(settings) with { Extra = ExtraAttributes.None, WidgetExtra = settings.WidgetExtra.Over(settings.Extra) };

    private protected override ValueTask RenderAsync(TagCall call, MarkupWriter html)
    {
        var enclosing = EnclosingField(call);
        var field = enclosing?.ForWidget(call.Own.Over(enclosing.Settings), hasControl: false) ?? CreateField(call);
        var isBuiltIn = enclosing is not null && FieldScope.Current!.IsWidget && call.Own.Widget is null;
        return DisplayRenderer.WidgetAsync(field, isBuiltIn ? null : DisplayRenderer.WidgetTemplate(field), html);
    }
}
