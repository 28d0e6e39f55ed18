using FieldEncoding.AspNetCore;

namespace Fields.Mvc;

/// <summary>Shows an association that the data store offers no way to edit.</summary>
internal sealed class ReadOnlyWidget : Widget
{
    public static ReadOnlyWidget Instance { get; } = new();

    public override WidgetLayout LayoutOf(FieldModel field) => WidgetLayout.Group;

    public override ValueTask RenderAsync(FieldModel field, MarkupWriter html) => DisplayRenderer.BuiltInAsync(field, html);
}
