using Fields.Mvc;

namespace Fields.EntityFrameworkCore;

/// <summary>A select for one row, checkboxes for several, a combobox among many, and links where the form cannot choose.</summary>
internal sealed class AssociationWidget : FieldWidget
{
    public static AssociationWidget Instance { get; } = new();

    public override WidgetLayout LayoutOf(FieldModel field) =>
        IsChosen(field) && StyleOf(field) is ChoiceStyle.Select or ChoiceStyle.MultipleSelect ? WidgetLayout.Control : WidgetLayout.Group;

    public override async ValueTask RenderAsync(FieldModel field, FieldWriter html)
    {
        var data = AssociationExtensions.DataOf(field);
        if (!IsChosen(field) || await data.ChosenAsync(field.Owner) is null)
        {
            RelatedLinks.Write(field, html, await data.RelatedAsync(field.Owner, isWhole: false), offerCreate: field.Constraints.Editable);
            return;
        }

        var candidates = await AssociationExtensions.CandidatesAsync(field, isWhole: false);
        if (candidates.IsComplete || field.IsLocked)
        {
            WriteChoices(field, html, candidates);
        }
        else
        {
            await Combobox.WriteAsync(field, html, data, candidates);
        }
    }

    public static ChoiceStyle StyleOf(FieldModel field) => Association.Of(field.PersistentProperty)!.IsCollection
        ? Asks(field, "select") ? ChoiceStyle.MultipleSelect : ChoiceStyle.Checkboxes
        : Asks(field, "radio") ? ChoiceStyle.Radios : ChoiceStyle.Select;

    // A locked control offers nothing, and so need not name the other rows.
    public static void WriteChoices(FieldModel field, FieldWriter html, CandidateRows candidates) => html.WriteChoices(
        field,
        StyleOf(field),
        [.. candidates.Rows.Where(row => !field.IsLocked || candidates.Selected.Contains(row.Value)).Select(row => new FieldChoice(row.Value, row.Text))],
        candidates.Selected);

    private static bool IsChosen(FieldModel field) => field.Constraints.Editable && Association.Of(field.PersistentProperty)!.IsChosen;

    private static bool Asks(FieldModel field, string widget) => widget.Equals(field.WidgetName, StringComparison.OrdinalIgnoreCase);
}
