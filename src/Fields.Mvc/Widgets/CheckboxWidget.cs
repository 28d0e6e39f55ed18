namespace Fields.Mvc;

internal sealed class CheckboxWidget : FieldWidget
{
    public static CheckboxWidget Instance { get; } = new();

    public override WidgetLayout LayoutOf(FieldModel field) => WidgetLayout.Checkbox;

    public override ValueTask RenderAsync(FieldModel field, FieldWriter html)
    {
        var isTicked = field.PostedText is { } posted ? bool.TryParse(posted, out var flag) && flag : field.Value is true;
        var attributes = new AttributeList(html, field.Settings.WidgetExtra);
        html.Literal("<input");
        attributes.AddConstant(" type=\"checkbox\"");
        attributes.AddConstant(" value=\"true\"");
        attributes.AddConstant(" checked", isTicked);
        attributes.AddConstant(" disabled", field.IsLocked);
        Control.WriteAttributes(field, html, field.Classes.CheckInput, isCheckbox: field.Settings.Required != true);
        html.Literal(">");

        // An unticked box posts nothing. In an object that may stay null, a plain "false" would bring the object into being.
        if (field.Node.IsInOptional)
        {
            html.Note(new(FormNote.Otherwise, "false", field.Name));
        }
        else
        {
            html.Hidden(field.Name, field.IsLocked && isTicked ? "true" : "false");
        }

        return default;
    }
}
