using FieldEncoding.AspNetCore;
using Microsoft.AspNetCore.Http;

namespace Fields.Mvc;

/// <summary>Shows a stored value or association that there is no way to edit.</summary>
internal sealed class ReadOnlyWidget : Widget
{
    public static ReadOnlyWidget Instance { get; } = new();

    /// <summary>Leaves these values out of the form of a bean that is not stored yet. Its post starts from another instance, whose values may differ.</summary>
    public static void LeaveOutFor(object unsaved, HttpContext http) => http.Items[Instance] = unsaved;

    public override bool NeedsValue(FieldModel field) => false;

    public override WidgetLayout LayoutOf(FieldModel field) => IsLeftOut(field) ? WidgetLayout.Hidden : WidgetLayout.Group;

    public override ValueTask RenderAsync(FieldModel field, MarkupWriter html) => IsLeftOut(field) ? default : DisplayRenderer.BuiltInAsync(field, html);

    private static bool IsLeftOut(FieldModel field) =>
        field.Node.IsBlankRow || (!field.IsNamed && field.Bean is { } bean && bean == field.ViewContext.HttpContext.Items[Instance]);
}
