using Fields.Mvc;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>
/// Columns with a constant default. EF takes one value of each, its sentinel, to mean "not set", and leaves it out of an insert.
/// That is usually zero, false or null, which a person can also mean.
/// </summary>
internal static class ColumnDefaults
{
    /// <summary>Gives the unset fields of a new entity their columns' defaults.</summary>
    public static void Start(object owner, IEnumerable<PropertyPlan> offered)
    {
        foreach (var property in offered)
        {
            var isLinked = property.Shape == FieldShape.Association && property.GetValue(owner) is not (null or ValueType);
            foreach (var column in Behind(property).Where(column => !isLinked && !column.IsShadowProperty()))
            {
                // Where the default is true, so is the sentinel.
                if (Members.Get(owner, column) is var value && (Equals(value, column.Sentinel) || (value is false && column.Sentinel is true)))
                {
                    Members.Set(owner, column, column.GetValueComparer().Snapshot(column.GetDefaultValue()));
                }
            }

            if (property is { Shape: FieldShape.Embedded, Persistent: { IsOwned: true, Source: IPropertyBase member } } && property.GetValue(owner) is { } part
                && property.Members.Properties.Any(HasAny))
            {
                // A complex value may be one that every new entity shares.
                part = member is INavigation ? part : Members.Copy(part);
                Start(part, Offer.Of(property.MembersOf(part), isNew: true));
                Members.Set(owner, member, part);
            }
        }
    }

    /// <summary>The columns with a constant default that a field sets.</summary>
    public static IEnumerable<IProperty> Behind(PropertyPlan property) => (property.Persistent?.Source switch
    {
        IProperty column => [column],
        Association { IsDependent: true } association => association.OwnProperties.Where(association.Folds),
        _ => [],
    }).Where(column => column.ValueGenerated == ValueGenerated.OnAdd && column.TryGetDefaultValue(out var value) && column.ClrType.IsInstanceOfType(value));

    /// <summary>Saves, and where an insert put a default in place of a typed value, updates the row.</summary>
    public static async Task SaveAsync(EntityRequest request, DbContext db, IEnumerable<object> entities, IReadOnlySet<IProperty> typed)
    {
        // By name, because the context may have another instance of the model.
        var names = typed.Select(column => (column.DeclaringType.Name, column.Name)).ToHashSet();
        var replaced = (
            from entry in typed.Count == 0 ? [] : OwnedParts.Entries(request, db, entities)
            where entry.State == EntityState.Added
            from column in entry.Metadata.GetFlattenedProperties()
            where names.Contains((column.DeclaringType.Name, column.Name)) && !column.IsKey()
            let value = entry.CurrentValues[column]
            where Equals(value, column.Sentinel) && !Equals(value, column.GetDefaultValue()) && (value is not null || column.IsNullable)
            select (entry, column, value)).ToList();
        await db.SaveChangesAsync();
        replaced.ForEach(each => each.entry.CurrentValues[each.column] = each.value);
        await (replaced.Count > 0 ? db.SaveChangesAsync() : Task.CompletedTask);
    }

    private static bool HasAny(PropertyPlan property) =>
        Behind(property).Any() || (property is { Shape: FieldShape.Embedded, Persistent.IsOwned: true } && property.Members.Properties.Any(HasAny));
}
