namespace Fields.Mvc;

/// <summary>Shows a stored value or association that there is no way to edit.</summary>
internal sealed class ReadOnlyWidget : FieldWidget
{
    public static ReadOnlyWidget Instance { get; } = new();

    internal override bool NeedsValue(FieldModel field) => false;

    public override WidgetLayout LayoutOf(FieldModel field) => IsLeftOut(field) ? WidgetLayout.Hidden : WidgetLayout.Group;

    public override ValueTask RenderAsync(FieldModel field, FieldWriter html) => IsLeftOut(field) ? default : DisplayRenderer.BuiltInAsync(field, html);

    // The post of an object that is not stored yet starts from another instance, whose values may differ.
    private static bool IsLeftOut(FieldModel field) => field.Node.IsBlankRow || (!field.IsNamed && field.Context.Request.IsNew(field.Node));
}
