using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Fields.Mvc;

/// <summary>Gives the tags in its body a bean, and passes its other attributes down to them.</summary>
[HtmlTargetElement("f:with")]
public sealed class WithTagHelper : TemplatedTagHelper
{
    private protected override async ValueTask RenderAsync(TagCall call, FieldWriter html)
    {
        if (await call.BodyAsync(new(GetBean(call), call.Settings.Shared())) is { } body)
        {
            html.Content(body);
        }
    }
}
