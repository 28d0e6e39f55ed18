using System.ComponentModel;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Fields.Mvc;

/// <summary>Tells the <c>f:</c> tags which form they are in, and gives it what they need, such as multipart encoding. It needs no attribute.</summary>
[HtmlTargetElement("form")]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FormEncodingTagHelper : TagHelper
{
    /// <summary>Set by the framework.</summary>
    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext ViewContext { get; set; } = null!;

    // MVC's own helpers for this element run the body before ProcessAsync is reached here.
    /// <inheritdoc/>
    public override void Init(TagHelperContext context)
    {
        ArgumentNullException.ThrowIfNull(context);

        var request = FieldsRequest.For(ViewContext.HttpContext);
        (request.IsInForm, request.HasSummary, request.HasFileInput, request.ValueCount) = (true, false, false, 0);
        request.IsQueryForm = "get".Equals(context.AllAttributes["method"]?.Value?.ToString(), StringComparison.OrdinalIgnoreCase);
        request.Ids.BeginForm();
    }

    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        ArgumentNullException.ThrowIfNull(output);

        await output.GetChildContentAsync();
        var request = FieldsRequest.For(ViewContext.HttpContext);
        if (request is { HasSummary: true, IsQueryForm: false })
        {
            var script = TagContext.AddressOf(TagContext.Script, ViewContext, TagContext.ServicesOf(ViewContext));
            output.Attributes.Add(new("data-fields-errors"));

            // audit-ignore FE101: AddressOf gives HTML.
            output.PostElement.AppendHtml($"<script type=\"module\" src=\"{script}\"></script>");
        }

        (request.IsInForm, request.IsQueryForm) = (false, false);
        if (request.HasFileInput)
        {
            output.Attributes.SetAttribute("enctype", "multipart/form-data");
        }

        foreach (var (name, value) in request.FormAttributes.Where(attribute => !output.Attributes.ContainsName(attribute.Key)))
        {
            output.Attributes.SetAttribute(name, value);
        }
    }
}
