namespace Fields.Mvc;

/// <summary>The fields of a nested object.</summary>
internal sealed class EmbeddedWidget : FieldWidget
{
    public static EmbeddedWidget Instance { get; } = new();

    public override WidgetLayout LayoutOf(FieldModel field) => WidgetLayout.Section;

    public override ValueTask RenderAsync(FieldModel field, FieldWriter html)
    {
        var node = field.Node;
        field.Context.CountObject(node);
        if (node.IsOptional)
        {
            html.Note(new(FormNote.Optional, "", node.Name));
        }

        return FormRenderer.MembersAsync(field.Context, node, node.Members.FormMembers, field.Settings, html);
    }
}
