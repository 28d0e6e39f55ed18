using FieldEncoding.AspNetCore;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Fields.Mvc;

/// <summary>Renders a property's control alone. In a wrapper it is that field's widget, and in a widget template the built-in one.</summary>
[HtmlTargetElement("f:widget")]
[HtmlTargetElement("f:input")]
public sealed class WidgetTagHelper : PropertyTagHelper
{
    // There is no wrapper for an attribute to be meant for, so the prefix is optional.
    private protected override TagSettings Configure(TagSettings settings) =>
        base.Configure(settings) with { Extra = ExtraAttributes.None, WidgetExtra = settings.WidgetExtra.Over(settings.Extra) };

    private protected override ValueTask RenderAsync(TagCall call, MarkupWriter html)
    {
        if (EnclosingField(call) is not { } enclosing)
        {
            var field = CreateField(call, isWrapped: false);
            return FormRenderer.WidgetAsync(field, FormRenderer.WidgetTemplate(field), html);
        }

        if (enclosing.IsWidgetDrawn && call.Own == TagSettings.None)
        {
            html.Content(enclosing.Widget);
            return default;
        }

        var again = enclosing.ForWidget(call.Own.Over(enclosing.Settings));
        return FormRenderer.WidgetAsync(again, FieldScope.Current!.IsWidget && call.Own.Widget is null ? null : FormRenderer.WidgetTemplate(again), html);
    }
}
