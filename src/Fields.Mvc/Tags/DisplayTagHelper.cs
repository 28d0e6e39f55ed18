using FieldEncoding.AspNetCore;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Fields.Mvc;

/// <summary>Shows a property's value, or with no property the whole bean as a list.</summary>
[HtmlTargetElement("f:display")]
public sealed class DisplayTagHelper : PropertyTagHelper
{
    /// <summary>For a whole bean: the properties to leave out, with commas between.</summary>
    public string? Except { get; set; }

    /// <summary>For a whole bean: the only properties to show, in order, with commas between.</summary>
    [HtmlAttributeName("order")]
    public string? PropertyOrder { get; set; }

    private protected override async ValueTask RenderAsync(TagCall call, MarkupWriter html)
    {
        // A null bean has nothing to show.
        if (For is null && !call.HasEndTag && FindBean(call) is null)
        {
            html.Value(Default);
            return;
        }

        var field = For is not null || call.Has("property") ? CreateField(call) : new(call.Context, GetBean(call), call.Settings);
        var body = await BodyAsync(call, field);
        var node = field.Node;
        var isWhole = node.Parent is null || PropertyOrder is not null || Except is not null;
        if (body is null && isWhole && node.Plan.Shape == Shape.Embedded)
        {
            var members = Selection.Of(node, node.Members.DisplayProperties, PropertyOrder, Except);
            if (node.Value is not null)
            {
                await DisplayRenderer.ListAsync(call.Context, node, members, call.Settings, html);
            }
        }
        else if (body is null && node.Value is null && node.Plan.Shape != Shape.Simple && OrNull(Default) is { } text)
        {
            await DisplayRenderer.DisplayAsync(field, DisplayRenderer.WrapperTemplate(field), html, new Microsoft.AspNetCore.Html.HtmlContentBuilder().Append(text));
        }
        else
        {
            await DisplayRenderer.DisplayAsync(field, DisplayRenderer.WrapperTemplate(field), html, body);
        }
    }
}
