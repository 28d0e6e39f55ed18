using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Fields.Mvc;

/// <summary>After a failed post, lists the errors with a link to each field, and takes the focus. Its form leaves validation to the server.</summary>
[HtmlTargetElement("f:errors")]
public sealed class ErrorsTagHelper : BeanTagHelper
{
    private protected override ValueTask RenderAsync(TagCall call, FieldWriter html)
    {
        if (ViewContext.ModelState.ErrorCount > 0)
        {
            ErrorSummary.Render(call.Context, FindBean(call), call.Own.Extra, html);
        }

        // The script has a marked form post its mistakes, which a browser would point out one at a time.
        if (call.Context.Request is { IsInForm: true } request)
        {
            request.HasSummary = true;
        }
        else
        {
            // Html.BeginForm may have written the form, or the tag may be in a part of a page.
            html.Literal("<template data-fields-errors></template>");
            call.Context.WriteScript(html);
        }

        return default;
    }
}
