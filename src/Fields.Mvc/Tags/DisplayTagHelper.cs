using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Fields.Mvc;

/// <summary>
/// Shows a property's value, or with no property the whole bean as a list.
/// <c>f:display-widget</c> leaves out the wrapper, and in a display widget template it is the built-in display.
/// </summary>
[HtmlTargetElement(Wrapped)]
[HtmlTargetElement("f:display-widget")]
[HtmlTargetElement("f:displayWidget")]
public sealed class DisplayTagHelper : PropertyTagHelper
{
    private const string Wrapped = "f:display";

    /// <summary>For a whole bean: the properties to leave out, with commas between.</summary>
    public string? Except { get; set; }

    /// <summary>For a whole bean: the only properties to show, in order, with commas between.</summary>
    [HtmlAttributeName("order")]
    public string? PropertyOrder { get; set; }

    private protected override bool HasWrapper(TagHelperContext element) => Wrapped.Equals(element.TagName, StringComparison.OrdinalIgnoreCase);

    private protected override async ValueTask RenderAsync(TagCall call, FieldWriter html)
    {
        var hasWrapper = HasWrapper(call.Element);
        if (!hasWrapper && (OrNull(PropertyOrder) ?? OrNull(Except)) is null && EnclosingField(call) is { } enclosing)
        {
            var again = enclosing.ForWidget(call.Own.Over(enclosing.Settings), hasControl: false);
            await DisplayRenderer.WidgetAsync(again, FieldScope.Current!.IsWidget && call.Own.Widget is null ? null : DisplayRenderer.WidgetTemplate(again), html);
            return;
        }

        // A null bean has nothing to show.
        if (For is null && !call.HasEndTag && FindBean(call) is null)
        {
            html.Value(Default);
            return;
        }

        var field = For is not null || call.Has("property") ? CreateField(call) : new(call.Context, GetBean(call), call.Settings, isInForm: false);
        if (field.IsOmitted)
        {
            return;
        }

        var body = await BodyAsync(call, field);
        var node = field.Node;
        if (body is null && node.Plan.Shape != FieldShape.Simple && node.Value is null && OrNull(Default) is { } text)
        {
            body = new HtmlContentBuilder().Append(text);
        }

        if (body is null && node.Plan.Shape == FieldShape.Embedded && (node.Parent is null || PropertyOrder is not null || Except is not null))
        {
            var members = Selection.Of(node, node.Members.DisplayProperties, PropertyOrder, Except);
            if (node.Value is not null)
            {
                await DisplayRenderer.ListAsync(call.Context, node, members, call.Settings, html);
            }
        }
        else
        {
            await DisplayRenderer.DisplayAsync(field, hasWrapper ? DisplayRenderer.WrapperTemplate(field) : null, html, body);
        }
    }
}
