using FieldEncoding.AspNetCore;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Docs.Tests;

// begin-snippet: policy-tag-helper
[HtmlTargetElement("query")]
[HtmlTargetElement("snippet")]
[EncodeAs(Taglib = "html", Tags = "snippet")]
public sealed class QueryTagHelper : TagHelper
{
    [ViewContext]
    public ViewContext ViewContext { get; set; } = null!;

    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        using (ViewContext.WithCodec("url"))
        {
            output.Content.SetHtmlContent(await output.GetChildContentAsync());
        }
    }
}
// end-snippet
