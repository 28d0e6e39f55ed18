using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Fields.Mvc;

/// <summary>After a failed post, lists the errors with a link to each field, and takes the focus.</summary>
[HtmlTargetElement("f:errors")]
public sealed class ErrorsTagHelper : BeanTagHelper
{
    private protected override ValueTask RenderAsync(TagCall call, FieldWriter html)
    {
        if (ViewContext.ModelState.ErrorCount > 0)
        {
            ErrorSummary.Render(call.Context, FindBean(call), call.Own.Extra, html);
        }

        return default;
    }
}
