using FieldEncoding.AspNetCore;

namespace Fields.Mvc;

/// <summary>The attributes that every control has.</summary>
internal static class Control
{
    /// <summary>Writes them inside an open tag, after the control's own.</summary>
    /// <param name="field">The field.</param>
    /// <param name="html">The writer.</param>
    /// <param name="cssClass">The theme's class for this kind of control.</param>
    /// <param name="id">The id, for one of several controls.</param>
    /// <param name="isCheckbox">Whether this is a checkbox, where <c>required</c> would mean "must be ticked".</param>
    /// <param name="isCustom">Whether the control is a template's, and has classes of its own.</param>
    /// <param name="isNumber">Whether the control's text is an invariant number, the only kind that client validation can compare.</param>
    public static void WriteAttributes(
        FieldModel field, MarkupWriter html, string? cssClass, string? id = null, bool isCheckbox = false, bool isCustom = false, bool isNumber = false)
    {
        var attributes = new AttributeList(html, field.Settings.WidgetExtra);
        html.Attribute(" id=\"", id ?? field.Id);
        attributes.Add(" name=\"", field.Name);
        attributes.AddClasses(cssClass, field.Invalid && !isCustom ? field.Look.InvalidControl : null, field.IsLocked && cssClass == field.Look.Input ? field.Look.LockedControl : null);

        var isRequired = field.Required && !isCheckbox;
        attributes.AddConstant(" required", isRequired);
        attributes.AddConstant(" aria-invalid=\"true\"", field.Invalid);
        attributes.AddDescribedBy(field.DescribedBy);
        if (isCustom)
        {
            attributes.AddConstant(" readonly", !field.Node.IsEditable);

            // A legend names the group, not the one control that a template put in it.
            attributes.Add(" aria-label=\"", field.IsGroup ? field.Label : null);
        }

        foreach (var rule in field.ClientRules)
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
