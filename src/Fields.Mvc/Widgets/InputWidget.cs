namespace Fields.Mvc;

/// <summary>A widget that is one <c>input</c> element with text in it.</summary>
internal abstract class InputWidget : FieldWidget
{
    public override ValueTask RenderAsync(FieldModel field, FieldWriter html)
    {
        var input = InputOf(field);
        if (input.Suffix is not null)
        {
            html.Open("<div", field.Classes.InputGroup);
            html.Literal(">");
        }

        var attributes = new AttributeList(html, field.Settings.WidgetExtra);
        html.Literal("<input");
        attributes.Add(" type=\"", input.Type);
        attributes.Add(" value=\"", input.Text);
        attributes.Add(" step=\"", input.Step);
        attributes.Add(" inputmode=\"", input.InputMode);
        attributes.Add(" placeholder=\"", field.Plan.Placeholder ?? PlaceholderOf(field));
        attributes.AddConstant(" readonly", !field.Node.IsEditable);
        TextDirection.Add(attributes, input.Type);
        AddLimits(field, input, attributes);
        var needsScript = input.NeedsBrowserRules && field.ViewContext.ClientValidationEnabled;
        attributes.AddConstant(" data-fields-native", needsScript);
        Control.WriteAttributes(field, html, field.Classes.Input, isNumber: input.Type == "number");
        html.Literal(">");
        if (input.Suffix is not null)
        {
            html.Open("<span", field.Classes.InputSuffix);
            html.Between(">", input.Suffix, "</span></div>");
        }

        input.WriteCompanions(field, html);
        if (needsScript)
        {
            field.Context.WriteScript(html);
        }

        return default;
    }

    protected virtual string? PlaceholderOf(FieldModel field) => null;

    protected abstract void AddLimits(FieldModel field, in Input input, in AttributeList attributes);
}
