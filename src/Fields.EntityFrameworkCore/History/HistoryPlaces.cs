using Fields.Mvc;
using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Where in a row's history something belongs. Two are equal if they are of the same thing.</summary>
/// <param name="Entity">The root of the row's hierarchy.</param>
/// <param name="RowKey">The row's key.</param>
/// <param name="Path">As in <see cref="HistoryPart"/>.</param>
/// <param name="Key">As there.</param>
/// <param name="Slot">Tells apart the members of owned collections.</param>
internal readonly record struct HistoryPlace(string Entity, string RowKey, string Path = "", string? Key = null, string Slot = "");

/// <summary>Finds the histories that a tracked object is part of: as the row, as something that it owns, as an inline child or as a link.</summary>
/// <param name="request">The request.</param>
/// <param name="tracker">Where owners are found.</param>
/// <param name="isBefore">Whether to go by the values that were loaded.</param>
internal sealed class HistoryPlaces(EntityRequest request, ChangeTracker tracker, bool isBefore)
{
    private readonly Dictionary<IKey, ILookup<string, EntityEntry>> _byKey = [];

    public PropertyValues ValuesOf(EntityEntry entry) => isBefore ? entry.OriginalValues : entry.CurrentValues;

    /// <summary>Each place, with the entity type for its part and the plan of the values to record there. A link has none.</summary>
    public IEnumerable<(HistoryPlace Place, string Type, TypePlan? Plan)> Of(EntityEntry entry) =>
        entry.Metadata.FindOwnership() is { } ownership ? OfOwned(entry, ownership) : OfEntity(entry);

    private IEnumerable<(HistoryPlace, string, TypePlan?)> OfOwned(EntityEntry entry, IForeignKey ownership) =>
        from owner in PrincipalOf(entry, ownership) is { } found ? Of(found) : []
        let property = owner.Plan?.Find(ownership.PrincipalToDependent?.Name ?? "")
        where property is not null && HistoryText.IsRecorded(property)
        let place = owner.Place with
        {
            Path = Offer.Join(owner.Place.Path, property.Name),
            Slot = ownership.IsUnique ? owner.Place.Slot : $"{owner.Place.Slot}/{KeyOf(entry, entry.Metadata.FindPrimaryKey()!.Properties)}",
        }
        select (place, owner.Type, ownership.IsUnique ? property.Members : property.Element.Members);

    private IEnumerable<(HistoryPlace, string, TypePlan?)> OfEntity(EntityEntry entry)
    {
        var type = entry.Metadata;
        if (Describing(type).Any(each => each.History is not null))
        {
            yield return (new(type.GetRootType().Name, KeyOf(entry, type.FindPrimaryKey()!.Properties)), type.Name, request.Plans.For(type.ClrType));
        }

        foreach (var link in type.GetForeignKeys())
        {
            var parents = link.PrincipalEntityType.GetDerivedTypesInclusive().SelectMany(Describing).ToList();
            if (!parents.Exists(each => each.History is not null) || ParentOf(entry, link) is not { } parent)
            {
                continue;
            }

            if (link.PrincipalToDependent is { Name: var name } && parents.Exists(each => each.Inlines.Contains(name)))
            {
                yield return (parent with { Path = name, Key = KeyOf(entry, type.FindPrimaryKey()!.Properties) }, type.Name, request.Plans.For(type.ClrType));
                continue;
            }

            foreach (var skip in link.GetReferencingSkipNavigations().Where(each => !each.IsShadowProperty()))
            {
                var place = parent with { Path = skip.Name, Key = KeyOf(entry, skip.Inverse.ForeignKey.Properties) };
                yield return (place, skip.TargetEntityType.Name, null);
            }
        }
    }

    private Description[] Describing(IEntityType type) => request.Scaffolds.Catalog.For(type.ClrType);

    private HistoryPlace? ParentOf(EntityEntry entry, IForeignKey link)
    {
        var (root, values) = (link.PrincipalEntityType.GetRootType(), Read(entry, link.Properties));
        var key = root.FindPrimaryKey()!.Properties;
        return values.Contains(null) ? null
            : link.PrincipalKey.IsPrimaryKey() ? new(root.Name, KeyText.ToSegment(key, values))
            : PrincipalOf(entry, link) is { } parent ? new(root.Name, KeyOf(parent, key))
            : null;
    }

    private EntityEntry? PrincipalOf(EntityEntry entry, IForeignKey link)
    {
        if (!_byKey.TryGetValue(link.PrincipalKey, out var known))
        {
            _byKey[link.PrincipalKey] = known = tracker.Entries().Where(each => link.PrincipalKey.DeclaringEntityType.IsAssignableFrom(each.Metadata))
                .ToLookup(each => KeyOf(each, link.PrincipalKey.Properties));
        }

        return known[KeyText.ToSegment(link.PrincipalKey.Properties, Read(entry, link.Properties))].FirstOrDefault();
    }

    private string KeyOf(EntityEntry entry, IReadOnlyList<IProperty> columns) => KeyText.ToSegment(columns, Read(entry, columns));

    private object?[] Read(EntityEntry entry, IReadOnlyList<IProperty> columns) => [.. columns.Select(column => ValuesOf(entry)[column])];
}
