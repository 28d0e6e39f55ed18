using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Fields.Mvc;

/// <summary>Renders a property's widget, or the tag's body, with its label, hint and errors. With no property, it renders them all.</summary>
[HtmlTargetElement("f:field")]
public sealed class FieldTagHelper : PropertyTagHelper
{
    private protected override async ValueTask RenderAsync(TagCall call, FieldWriter html)
    {
        if (For is null && !call.Has("property"))
        {
            await AllTagHelper.RenderAsync(call, GetBean(call), null, null, html);
            return;
        }

        var field = CreateField(call);
        if (!field.IsOmitted)
        {
            await FormRenderer.FieldAsync(field, html, await BodyAsync(call, field));
        }
    }
}
