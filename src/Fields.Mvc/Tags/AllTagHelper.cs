using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Fields.Mvc;

/// <summary>Renders a field for each property of a bean.</summary>
[HtmlTargetElement("f:all")]
public sealed class AllTagHelper : TemplatedTagHelper
{
    /// <summary>The properties to leave out, with commas between.</summary>
    public string? Except { get; set; }

    /// <summary>The only properties to show, in order, with commas between.</summary>
    [HtmlAttributeName("order")]
    public string? PropertyOrder { get; set; }

    private protected override ValueTask RenderAsync(TagCall call, FieldWriter html) => RenderAsync(call, GetBean(call), PropertyOrder, Except, html);

    internal static ValueTask RenderAsync(TagCall call, Node bean, string? order, string? except, FieldWriter html)
    {
        if (bean.Plan.Shape != FieldShape.Embedded)
        {
            return FormRenderer.FieldAsync(new(call.Context, bean, call.Settings, isInForm: true), html);
        }

        var type = bean.Members;
        if (order is null && except is null)
        {
            return FormRenderer.MembersAsync(call.Context, bean, type.FormMembers, call.Settings, html);
        }

        // An order says what is seen. The id and version still have to come back.
        var members = Selection.Of(bean, type.FormProperties, order, except);
        var hidden = Selection.Of(bean, type.FormProperties.Where(property => property.Role == FormRole.Hidden), null, except);
        return FormRenderer.MembersAsync(call.Context, bean, [.. members, .. hidden.ExceptBy(members.Select(member => member.Property), member => member.Property)], call.Settings, html);
    }
}
