namespace Fields.Mvc;

internal sealed class HiddenWidget : FieldWidget
{
    public static HiddenWidget Instance { get; } = new();

    public override WidgetLayout LayoutOf(FieldModel field) => WidgetLayout.Hidden;

    public override ValueTask RenderAsync(FieldModel field, FieldWriter html)
    {
        // An empty id in a new row would be an error that nobody can correct.
        if (InputOf(field) is { Text: not null } input)
        {
            html.Between("<input type=\"hidden\" id=\"", field.Id, "\" name=\"");
            html.Value(field.Name);
            html.Between("\" value=\"", input.Text, "\">");
            input.WriteHiddenFields(field, html);
        }

        return default;
    }
}
