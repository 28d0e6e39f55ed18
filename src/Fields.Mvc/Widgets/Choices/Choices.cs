using System.Globalization;

namespace Fields.Mvc;

/// <summary>Draws a choice among values as a select, radios or checkboxes.</summary>
internal static class Choices
{
    public static void Select(FieldModel field, FieldWriter html, IReadOnlyList<FieldChoice> choices, IReadOnlyCollection<string> selected, bool multiple = false)
    {
        var attributes = new AttributeList(html, field.Settings.WidgetExtra);
        html.Literal("<select");
        attributes.AddConstant(" multiple", multiple);
        attributes.AddConstant(" disabled", field.IsLocked);
        Control.WriteAttributes(field, html, field.Classes.Select);
        html.Literal(">");

        // Without an empty option the browser would choose the first value for the user.
        if (!multiple && (!field.Required || !AnySelected(choices, selected)))
        {
            html.Between("<option value=\"\">", NoSelection(field) ?? (field.Required ? field.Words.Get("fields.choose", "Choose…") : ""), "</option>");
        }

        for (var i = 0; i < choices.Count; i++)
        {
            html.Between("<option value=\"", choices[i].Value, selected.Contains(choices[i].Value) ? "\" selected>" : "\">");
            html.Value(choices[i].Text);
            html.Literal("</option>");
        }

        html.Literal("</select>");
        WriteHiddenFields(field, html, selected, multiple ? "" : null);
    }

    public static void Radios(FieldModel field, FieldWriter html, IReadOnlyList<FieldChoice> choices, IReadOnlyCollection<string> selected)
    {
        // A radio cannot be unticked, so an optional group needs one that means "none".
        if (!field.Required && field.Plan.Metadata.IsReferenceOrNullableType)
        {
            selected = AnySelected(choices, selected) ? selected : [""];
            choices = [.. choices, new("", NoSelection(field) ?? field.Words.Get("fields.none", "None"))];
        }

        Group(field, html, choices, selected, isCheckbox: false);
        WriteHiddenFields(field, html, selected, null);

        // With none ticked nothing would be posted, and a value type would pass as its zero. MVC reads the first value.
        if (field.Required && !field.IsLocked && !AnySelected(choices, selected))
        {
            html.Hidden(field.Name, "");
        }
    }

    /// <summary>Draws checkboxes. With none ticked the form posts <paramref name="otherwise"/>; the default empties a collection.</summary>
    public static void Checkboxes(FieldModel field, FieldWriter html, IReadOnlyList<FieldChoice> choices, IReadOnlyCollection<string> selected, string? otherwise = "")
    {
        Group(field, html, choices, selected, isCheckbox: true);
        WriteHiddenFields(field, html, selected, otherwise);
    }

    private static bool AnySelected(IReadOnlyList<FieldChoice> choices, IReadOnlyCollection<string> selected) => choices.Any(choice => selected.Contains(choice.Value));

    private static string? NoSelection(FieldModel field) => field.Settings.WidgetExtra["no-selection"] ?? field.Plan.Placeholder;

    private static void Group(FieldModel field, FieldWriter html, IReadOnlyList<FieldChoice> choices, IReadOnlyCollection<string> selected, bool isCheckbox)
    {
        var look = field.Classes;
        var attributes = new AttributeList(html, field.Settings.WidgetExtra);
        html.Open("<div", look.Choices);
        html.Literal(">");
        foreach (var (position, choice) in choices.Index())
        {
            // The first has the field's own id, so that the error summary and any label lead to the group.
            var id = position == 0 ? field.Id : string.Create(CultureInfo.InvariantCulture, $"{field.Id}-option-{position}");
            html.Open("<div", look.Check);
            html.Between(isCheckbox ? "><input type=\"checkbox\" value=\"" : "><input type=\"radio\" value=\"", choice.Value, "\"");
            attributes.AddConstant(" checked", selected.Contains(choice.Value));
            attributes.AddConstant(" disabled", field.IsLocked);
            Control.WriteAttributes(field, html, look.CheckInput, id, isCheckbox);
            html.Open("><label", look.CheckLabel);
            html.Between(" for=\"", id, "\">");
            html.Value(choice.Text);
            html.Literal("</label></div>");
        }

        html.Literal("</div>");
    }

    // These controls have no read-only state, and a disabled one posts nothing.
    private static void WriteHiddenFields(FieldModel field, FieldWriter html, IReadOnlyCollection<string> selected, string? otherwise)
    {
        foreach (var value in field.IsLocked ? selected : [])
        {
            html.Hidden(field.Name, value);
        }

        if (otherwise is not null)
        {
            html.Note(new(FormNote.Otherwise, otherwise, field.Name));
        }
    }
}
