namespace Fields.Mvc;

/// <summary>The attributes that every control has. They are written inside an open tag, after the control's own.</summary>
internal static class Control
{
    // Tells the script that the server checks this control's limits.
    private const string Checked = " data-fields-checked";

    /// <summary>Writes them for a built-in control.</summary>
    /// <param name="field">The field.</param>
    /// <param name="html">The writer.</param>
    /// <param name="cssClass">The theme's class for this kind of control.</param>
    /// <param name="id">The id, for one of several controls.</param>
    /// <param name="isCheckbox">Whether this is a checkbox, where <c>required</c> would mean "must be ticked".</param>
    /// <param name="isNumber">Whether the control's text is an invariant number, the only kind that client validation can compare.</param>
    public static void WriteAttributes(
        FieldModel field, FieldWriter html, string? cssClass, string? id = null, bool isCheckbox = false, bool isNumber = false)
    {
        var attributes = Start(field, html, id, cssClass, isThemed: true, isPosted: true);
        attributes.AddConstant(Checked);
        Finish(field, attributes, field.Required && !isCheckbox, isNumber, field.ClientRules);
    }

    /// <summary>Writes them for a control of the app's. A template's has classes of its own, and so is not themed.</summary>
    public static void WriteCustomAttributes(FieldModel field, FieldWriter html, string? cssClass, bool isThemed, bool isPosted = true)
    {
        var attributes = Start(field, html, null, cssClass, isThemed, isPosted);
        attributes.AddConstant(" readonly", !field.Node.IsEditable);

        // The limits of a control in a tag's body are not read, and so stay the browser's.
        attributes.AddConstant(Checked, isPosted && !field.IsLoose && (isThemed || field.Original != field));

        // A legend names the group, not the one control that the app put in it.
        attributes.Add(" aria-label=\"", field.IsGroup && !field.IsInCell ? field.Label : null);
        Finish(field, attributes, field.Required, isNumber: field.Input.Type == "number", isPosted ? field.ClientRules : []);
    }

    private static AttributeList Start(FieldModel field, FieldWriter html, string? id, string? cssClass, bool isThemed, bool isPosted)
    {
        var look = field.Classes;
        var attributes = new AttributeList(html, field.Settings.WidgetExtra);
        html.Attribute(" id=\"", id ?? field.Id);
        attributes.Add(" name=\"", isPosted ? field.Name : null);
        attributes.AddClasses(
            cssClass, isThemed && field.Invalid ? look.InvalidControl : null, field.IsLocked && cssClass == look.Input ? look.LockedControl : null);

        // A theme may take a cell's label out of the page where the column's heading shows.
        attributes.Add(" aria-label=\"", field.IsInCell && id is null ? field.Label : null);
        return attributes;
    }

    private static void Finish(FieldModel field, in AttributeList attributes, bool isRequired, bool isNumber, ClientRule[] rules)
    {
        attributes.AddConstant(" required", isRequired);
        attributes.AddConstant(" aria-invalid=\"true\"", field.Invalid);
        attributes.AddDescribedBy(field.DescribedBy);
        foreach (var rule in rules)
        {
            if ((!isRequired && rule.Name == "data-val-required") || (!isNumber && rule.IsNumeric))
            {
                continue;
            }

            if (rule.Markup is { } markup)
            {
                attributes.AddConstant(markup);
            }
            else
            {
                attributes.Add(rule.Opening, rule.Value);
            }
        }

        attributes.AddRest(isControl: true);
    }
}
