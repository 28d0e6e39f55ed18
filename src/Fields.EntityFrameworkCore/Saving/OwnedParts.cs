using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>The objects that an entity owns at one moment, at any depth.</summary>
internal sealed class OwnedParts(EntityRequest request, object entity)
{
    private readonly HashSet<object> _parts = new(Of(entity, request.Types.Get(entity.GetType())), ReferenceEqualityComparer.Instance);

    /// <summary>The context's entries for the entity and these parts.</summary>
    public IEnumerable<EntityEntry> Entries() => EntriesOf(request.ContextOf(request.Types.Get(entity.GetType())), _parts.Append(entity));

    /// <summary>The context's entries for some entities and what they own now.</summary>
    public static IEnumerable<EntityEntry> Entries(EntityRequest request, DbContext db, IEnumerable<object> entities) =>
        EntriesOf(db, entities.SelectMany(each => Of(each, request.Types.Get(each.GetType())).Append(each)));

    /// <summary>Has EF insert the parts that came since. It takes one whose generated key is already set for a stored row.</summary>
    public void MarkNewOnes()
    {
        var now = new OwnedParts(request, entity);
        foreach (var entry in now._parts.IsSubsetOf(_parts) ? [] : now.Entries())
        {
            if (entry.State is EntityState.Modified or EntityState.Unchanged && !ReferenceEquals(entry.Entity, entity) && !_parts.Contains(entry.Entity))
            {
                entry.State = EntityState.Added;
            }
        }
    }

    private static List<EntityEntry> EntriesOf(DbContext db, IEnumerable<object> objects)
    {
        var wanted = objects.ToHashSet(ReferenceEqualityComparer.Instance);
        db.ChangeTracker.DetectChanges();
        return [.. db.ChangeTracker.Entries().Where(entry => wanted.Contains(entry.Entity))];
    }

    private static IEnumerable<object> Of(object owner, IEntityType type) =>
        from navigation in type.GetNavigations()
        where navigation is { ForeignKey.IsOwnership: true, IsOnDependent: false } && !navigation.IsShadowProperty()
        from part in navigation.IsCollection ? Members.Items(owner, navigation) : new[] { Members.Get(owner, navigation) }.OfType<object>()
        from each in Of(part, navigation.TargetEntityType).Prepend(part)
        select each;
}
