using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Fields.Mvc;

/// <summary>Renders a property's control alone. In a wrapper it is that field's widget, and in a widget template the built-in one.</summary>
[HtmlTargetElement("f:widget")]
[HtmlTargetElement("f:input")]
public sealed class WidgetTagHelper : PropertyTagHelper
{
    private protected override bool HasWrapper(TagHelperContext element) => false;

    private protected override ValueTask RenderAsync(TagCall call, FieldWriter html)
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
        var isBuiltIn = FieldScope.Current!.IsWidget && call.Own.Widget is null;
        again.Original.IsDelegated = FieldScope.Current.IsWidget;
        if (isBuiltIn && again.BuiltIn is CheckboxWidget)
        {
            again.KeepCheckboxLayout();
        }

        return FormRenderer.WidgetAsync(again, isBuiltIn ? null : FormRenderer.WidgetTemplate(again), html);
    }
}
