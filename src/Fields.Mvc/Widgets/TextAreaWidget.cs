namespace Fields.Mvc;

internal sealed class TextAreaWidget : FieldWidget
{
    public static TextAreaWidget Instance { get; } = new();

    // A browser counts a line break as one character and posts it as two. The note undoes that.
    internal override Input InputOf(FieldModel field)
    {
        var input = Input.Exact(field);
        return input with { Note = input.Note ?? FormNote.ForText(field.Name, null) };
    }

    public override ValueTask RenderAsync(FieldModel field, FieldWriter html)
    {
        var input = InputOf(field);
        var attributes = new AttributeList(html, field.Settings.WidgetExtra);
        html.Literal("<textarea");
        attributes.AddConstant(" rows=\"4\"");
        attributes.Add(" placeholder=\"", field.Plan.Placeholder);
        attributes.AddConstant(" readonly", !field.Node.IsEditable);
        TextDirection.Add(attributes, "textarea");
        TextWidget.AddLengths(field, attributes);
        Control.WriteAttributes(field, html, field.Classes.Input);

        // The parser drops one line break after the start tag, so it gets one that is not the value's.
        html.Between(">\n", input.Text, "</textarea>");
        input.WriteCompanions(field, html);
        return default;
    }
}
