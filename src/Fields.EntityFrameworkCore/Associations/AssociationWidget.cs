using FieldEncoding.AspNetCore;
using Fields.Mvc;

namespace Fields.EntityFrameworkCore;

/// <summary>A select for one row, checkboxes for several, and links where the form cannot choose.</summary>
internal sealed class AssociationWidget : Widget
{
    public static AssociationWidget Instance { get; } = new();

    public override WidgetLayout LayoutOf(FieldModel field) =>
        !IsChosen(field) || Asks(field, "radio") || (Association.Of(field.PersistentProperty)!.IsCollection && !Asks(field, "select"))
            ? WidgetLayout.Group
            : WidgetLayout.Control;

    public override async ValueTask RenderAsync(FieldModel field, MarkupWriter html)
    {
        var data = AssociationExtensions.DataOf(field);
        if (!IsChosen(field) || await data.ChosenAsync(field.Owner) is null)
        {
            RelatedLinks.Write(field, html, await field.GetRelatedAsync(), offerCreate: field.Constraints.Editable);
            return;
        }

        var candidates = await field.GetCandidatesAsync();
        if (!candidates.IsComplete)
        {
            CandidateSearch.WriteStart(field, html);
        }

        List<Choice> choices = [.. candidates.Rows.Select(row => new Choice(row.Value, row.Text))];
        var isCollection = data.Association.IsCollection;
        if (LayoutOf(field) == WidgetLayout.Control)
        {
            Choices.Select(field, html, choices, candidates.Selected, multiple: isCollection);
        }
        else if (isCollection)
        {
            Choices.Checkboxes(field, html, choices, candidates.Selected);
        }
        else
        {
            Choices.Radios(field, html, choices, candidates.Selected);
        }

        if (!candidates.IsComplete)
        {
            await CandidateSearch.WriteEndAsync(field, html, data);
        }
    }

    private static bool IsChosen(FieldModel field) => field.Constraints.Editable && Association.Of(field.PersistentProperty)!.IsChosen;

    private static bool Asks(FieldModel field, string widget) => widget.Equals(field.WidgetName, StringComparison.OrdinalIgnoreCase);
}
