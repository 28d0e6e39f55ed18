using FieldEncoding.AspNetCore;

namespace Fields.Mvc;

/// <summary>The built-in label, hint and errors around a widget.</summary>
internal static class Wrappers
{
    public static void Open(FieldModel field, MarkupWriter html)
    {
        var look = field.Look;
        var attributes = new AttributeList(html, field.Settings.Extra);
        if (field.Layout == WidgetLayout.Section)
        {
            html.Literal("<fieldset");
            html.Attribute(" id=\"", field.Id);
            html.Between(" class=\"", $"{look.Section} {field.Plan.Key}".TrimEnd(), "\"");
            attributes.AddDescribedBy(field.DescribedBy);
            html.Literal(">");
            Legend(look, field.Label, html);
            Messages(field, html);
            return;
        }

        html.Literal(field.IsGroup ? "<fieldset" : "<div");
        attributes.AddClasses(look.Field, field.Required ? look.RequiredField : null, field.Invalid ? look.InvalidField : null);
        attributes.AddRest(isControl: false);
        html.Literal(">");
        if (field.Layout == WidgetLayout.Checkbox)
        {
            html.Literal(look.CheckboxStart);
            return;
        }

        Label(field, field.IsGroup ? look.GroupLabel : look.Label, html);
        if (look.Column is { } column)
        {
            html.Literal(column);
        }
    }

    public static void Close(FieldModel field, MarkupWriter html)
    {
        if (field.Layout == WidgetLayout.Section)
        {
            html.Literal("</fieldset>");
            return;
        }

        if (field.Layout == WidgetLayout.Checkbox)
        {
            Label(field, field.Look.CheckLabel, html);
            html.Literal("</div>");
        }

        Messages(field, html);
        if (field.Look.Column is not null)
        {
            html.Literal("</div>");
        }

        html.Literal(field.IsGroup ? "</fieldset>" : "</div>");
    }

    public static void OpenGroup(TagContext context, string name, MarkupWriter html)
    {
        html.Open("<fieldset", context.Look.Section);
        html.Literal(">");
        Legend(context.Look, context.Services.Words.Find(name) ?? name, html);
    }

    private static void Legend(Theme look, string text, MarkupWriter html)
    {
        html.Open("<legend", look.SectionLabel);
        html.Between(">", text, "</legend>");
    }

    private static void Label(FieldModel field, string? classes, MarkupWriter html)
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
        if (field.Required)
        {
            html.Literal(field.Look.RequiredMark);
        }

        html.Literal(field.IsGroup ? "</legend>" : "</label>");
    }

    private static void Messages(FieldModel field, MarkupWriter html)
    {
        if (field.Hint is { } hint)
        {
            html.Open("<div", field.Look.Hint);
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

        html.Open("<div", field.Look.Errors);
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
