using Fields.Mvc;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Puts the parts of one entry into words, leaving out what this user may not see. Today's rules decide, not those of the day it was written.</summary>
/// <param name="request">The request.</param>
/// <param name="rows">The rows that it names.</param>
/// <param name="type">The class of the entry's row, as nearly as it is known.</param>
/// <param name="seesAllRows">Whether the user may read about rows outside their scope.</param>
internal sealed class HistoryLines(EntityRequest request, HistoryRows rows, IEntityType type, bool seesAllRows)
{
    public IEnumerable<ScaffoldHistoryChange> Of(HistoryPart part)
    {
        var (plan, steps) = (request.Plans.For(type.ClrType), part.Path.Split('.', StringSplitOptions.RemoveEmptyEntries));
        if (part.Key is null)
        {
            return Values(plan, steps, "", part, isLeftOut: _ => false);
        }

        if (Shown(plan, steps[0]) is not { } property || Association.Of(property.Persistent) is not { IsCollection: true } association)
        {
            return [];
        }

        return association.Navigation is ISkipNavigation skip ? Link(property, skip, part) : Child(property, (INavigation)association.Member, steps[1..], part);
    }

    private static ScaffoldHistoryChange Whole(string label, HistoryPart part, string text) =>
        part.Kind == ScaffoldHistoryKind.Created ? new(label, null, text) : new(label, text, null);

    private IEnumerable<ScaffoldHistoryChange> Link(PropertyPlan property, ISkipNavigation skip, HistoryPart part) =>
        part.Kind == ScaffoldHistoryKind.Changed ? [] : [Whole(property.Label, part, LabelOf(skip.TargetEntityType, skip.Inverse.ForeignKey.PrincipalKey, part.Key!))];

    private List<ScaffoldHistoryChange> Child(PropertyPlan property, INavigation navigation, string[] steps, HistoryPart part)
    {
        var (target, isWhole) = (navigation.TargetEntityType, steps.Length == 0 && part.Kind != ScaffoldHistoryKind.Changed);
        var found = rows.Find(target, part.Key!);
        var kind = target.GetDerivedTypesInclusive().FirstOrDefault(each => each.Name == part.Type) ?? target;
        if (!rows.IsReadable(kind))
        {
            return [];
        }

        if (!(found?.CanOpen ?? rows.IsOpen(target)) && !seesAllRows)
        {
            // Nothing can say whether a deleted row was in scope. That the parent lost one is the parent's own history.
            return isWhole && part.Kind == ScaffoldHistoryKind.Deleted ? [Whole(property.Label, part, request.Words.Get("fields.association.unavailable"))] : [];
        }

        var label = $"{property.Label}: {found?.Label ?? $"{EntityWords.NameOf(kind, request)} {part.Key}"}";
        var values = Values(
            request.Plans.For(kind.ClrType), steps, isWhole ? "" : label + ": ", part, member => Children.IsLeftOut(navigation, member));
        return isWhole ? [Whole(property.Label, part, Summary(values))] : values;
    }

    private static string Summary(IEnumerable<ScaffoldHistoryChange> values) => string.Join(", ", values.Select(each => $"{each.Label}: {each.To ?? each.From}"));

    private List<ScaffoldHistoryChange> Values(TypePlan plan, string[] steps, string heading, HistoryPart part, Predicate<PropertyPlan> isLeftOut)
    {
        var changes = new List<ScaffoldHistoryChange>();
        foreach (var value in part.Values)
        {
            if (Follow(plan, [.. steps, .. value.Name.Split('.')]) is { } path && !isLeftOut(path[0]))
            {
                changes.Add(new(heading + string.Join(": ", path.Select(step => step.Label)), TextOf(path[^1], value.Old), TextOf(path[^1], value.New)));
            }
        }

        return changes;
    }

    private List<PropertyPlan>? Follow(TypePlan plan, string[] steps)
    {
        var path = new List<PropertyPlan>();
        foreach (var step in steps)
        {
            var owner = path is not [.., var last] ? plan : last.Shape == FieldShape.List ? last.Element.Members : last.Members;
            if (Shown(owner, step) is not { } property)
            {
                return null;
            }

            path.Add(property);
        }

        return path;
    }

    // A property that has since been renamed may have been a hidden one.
    private PropertyPlan? Shown(TypePlan plan, string name) =>
        plan.Find(name) is { } property && HistoryText.IsRecorded(property) && !request.Properties.IsUndisplayedInAny(property) ? property : null;

    private string? TextOf(PropertyPlan property, string? text) => text is null ? null
        : Association.Of(property.Persistent) is { } association ? LabelOf(association.Target, association.Target.FindKey(association.TargetProperties), text)
        : HistoryText.Read(property, text) ?? request.Words.Get("fields.association.unavailable");

    private string LabelOf(IEntityType target, IKey? key, string id) =>
        rows.Find(target, id, key)?.Label ?? (rows.IsOpen(target) ? $"{EntityWords.NameOf(target, request)} {id}" : request.Words.Get("fields.association.unavailable"));
}
