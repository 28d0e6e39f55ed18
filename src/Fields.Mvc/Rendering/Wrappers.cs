namespace Fields.Mvc;

/// <summary>The built-in label, hint and errors around a widget.</summary>
internal static class Wrappers
{
    public static void Open(FieldModel field, FieldWriter html)
    {
        var look = field.Classes;
        var attributes = new AttributeList(html, field.Settings.Extra);
        if (field.Layout == WidgetLayout.Section)
        {
            html.Literal("<fieldset");
            html.Attribute(" id=\"", field.Id);
            html.Between(" class=\"", $"{look.Section} {field.Plan.Key}".Trim(), "\"");
            attributes.AddDescribedBy(field.DescribedBy);
            html.Literal(">");
            Legend(look, field.Label, html);
            Messages(field, html);
            return;
        }

        if (field.IsInCell)
        {
            html.Literal("<div");
            attributes.AddClasses(null);
            attributes.AddRest(isControl: false);
            html.Literal(">");
            Label(field, look.GridLabel, html);
            return;
        }

        html.Literal(field.IsGroup ? "<fieldset" : "<div");
        attributes.AddClasses(look.Field, field.Required ? look.RequiredField : null, field.Invalid ? look.InvalidField : null);
        attributes.AddRest(isControl: false);
        html.Literal(">");
        if (field.Layout == WidgetLayout.Checkbox)
        {
            OpenColumn(look.CheckboxColumn, html);
            html.Open("<div", look.Check);
            html.Literal(">");
            return;
        }

        Label(field, field.IsGroup ? look.GroupLabel : look.Label, html);
        OpenColumn(look.Column, html);
    }

    public static void Close(FieldModel field, FieldWriter html)
    {
        if (field.Layout == WidgetLayout.Section)
        {
            html.Literal("</fieldset>");
            return;
        }

        if (field.IsInCell)
        {
            Messages(field, html);
            html.Literal("</div>");
            return;
        }

        if (field.Layout == WidgetLayout.Checkbox)
        {
            Label(field, field.Classes.CheckLabel, html);
            html.Literal("</div>");
        }

        Messages(field, html);
        if ((field.Layout == WidgetLayout.Checkbox ? field.Classes.CheckboxColumn : field.Classes.Column) is not null)
        {
            html.Literal("</div>");
        }

        html.Literal(field.IsGroup ? "</fieldset>" : "</div>");
    }

    public static void OpenGroup(TagContext context, string name, FieldWriter html)
    {
        html.Open("<fieldset", context.Look.Section);
        html.Literal(">");
        Legend(context.Look, context.Services.Words.Find(name) ?? name, html);
    }

    private static void OpenColumn(string? classes, FieldWriter html)
    {
        if (classes is not null)
        {
            html.Open("<div", classes);
            html.Literal(">");
        }
    }

    private static void Legend(FieldTheme look, string text, FieldWriter html)
    {
        html.Open("<legend", look.SectionLabel);
        html.Between(">", text, "</legend>");
    }

    private static void Label(FieldModel field, string? classes, FieldWriter html)
    {
        if (field.IsGroup)
        {
            html.Open("<legend", classes);
            html.Literal(">");
        }
        else
        {
            html.Open("<label", classes);
            html.Between(" for=\"", field.Id, "\">");
        }

        html.Value(field.Label);
        RequiredMark(field, html);
        html.Literal(field.IsGroup ? "</legend>" : "</label>");
    }

    public static void RequiredMark(FieldModel field, FieldWriter html)
    {
        if (field.Required)
        {
            html.Open("<span", field.Classes.RequiredMark);
            html.Literal(" aria-hidden=\"true\">*</span>");
        }
    }

    public static void Messages(FieldModel field, FieldWriter html)
    {
        if (field.Hint is { } hint)
        {
            html.Open("<div", field.Classes.Hint);
            html.Literal(" id=\"");
            html.Value(field.HintId);
            html.Between("\">", hint, "</div>");
        }

        // Client validation needs somewhere to put its message.
        var isValidatedInBrowser = field.ViewContext.ClientValidationEnabled && field.ClientRules.Length > 0;
        if (field.Errors.Count == 0 && !isValidatedInBrowser)
        {
            return;
        }

        html.Open("<div", field.Classes.Errors);
        html.Attribute(" id=\"", field.ErrorId);
        if (isValidatedInBrowser)
        {
            html.Between(" data-valmsg-for=\"", field.Name, "\" data-valmsg-replace=\"true\"");
        }

        html.Literal(">");
        for (var i = 0; i < field.Errors.Count; i++)
        {
            html.Between("<div>", field.Errors[i], "</div>");
        }

        html.Literal("</div>");
    }
}
