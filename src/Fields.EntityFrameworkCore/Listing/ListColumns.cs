using Fields.Mvc;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>The columns of this user's list. Nothing else is searched or sorted by, unless a description names it.</summary>
internal sealed class ListColumns(EntityRequest request, IEntityType type)
{
    private const int DefaultCount = 6;

    private readonly TypePlan _plan = request.Plans.For(type.ClrType);

    public async Task<List<ColumnPath>> ChosenAsync()
    {
        var names = request.Scaffolds.Describing(type.ClrType).Select(each => each.Columns?.Invoke(request)).LastOrDefault(found => found is not null);
        return await VisibleAsync(names ?? []) is [_, ..] chosen ? chosen : Usual();
    }

    /// <summary>The paths that this user may see to their end.</summary>
    public async Task<List<ColumnPath>> VisibleAsync(IEnumerable<string> names)
    {
        var paths = names.Select(name => ColumnPath.Find(_plan, name, request.Plans) ?? new([_plan.Field(name)])).DistinctBy(path => path.Name).ToList();
        foreach (var association in paths.SelectMany(path => path.Steps).Select(step => Association.Of(step.Persistent)).OfType<Association>())
        {
            await request.Permissions.SeesAsync(association.Target);
        }

        return paths.FindAll(path => !path.Steps.Any(request.Properties.IsUndisplayedInAny));
    }

    public List<ColumnPath> Usual()
    {
        // The first cell is the row's link, so it goes to the label, and to an association only where the row has nothing else.
        var label = request.Labels.Columns(type) is [var first, ..] ? first : null;
        var fitting = _plan.DisplayProperties.Where(property => FitsInCell(property) && !request.Properties.IsUndisplayedInAny(property))
            .OrderBy(property => label is null || property.Persistent?.Source != label).Take(DefaultCount).ToList();
        var key = _plan.Properties.Where(property => property is { Persistent: { IsKey: true, FoldedInto: null }, Metadata.ShowForDisplay: true });
        return [.. (fitting is [{ Shape: FieldShape.Simple }, ..] ? fitting : key.Take(1).Union(fitting)).Select(property => new ColumnPath([property]))];
    }

    private static bool FitsInCell(PropertyPlan property) => Association.Of(property.Persistent) is { } association
        ? association is { IsDependent: true, IsWithheld: false }
        : property is { Shape: FieldShape.Simple, Persistent: not null, Constraints.Widget: not "textarea" } && property.Type != typeof(byte[]);
}
