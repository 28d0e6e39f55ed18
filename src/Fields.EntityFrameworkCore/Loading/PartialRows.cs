using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>A request's instances of entities that hold only some of their columns. No context tracks those, so none can be saved or met by another query.</summary>
internal sealed class PartialRows
{
    private static readonly ConditionalWeakTable<object, Dictionary<IPropertyBase, object?>> Shadows = [];

    private readonly Dictionary<object, List<IPropertyBase>> _members = new(ReferenceEqualityComparer.Instance);

    /// <summary>All that a row is stored with: its columns, and the objects that it owns.</summary>
    public static IEnumerable<IPropertyBase> MembersOf(IEntityType type) =>
    [
        .. type.GetProperties(),
        .. type.GetComplexProperties(),
        .. type.GetNavigations().Where(navigation => navigation is { ForeignKey.IsOwnership: true, IsOnDependent: false }),
    ];

    /// <summary>False where only EF can make a row that is right.</summary>
    public static bool CanRead(DbContext db, IEntityType type) => CanMake(type) && !AreIntercepted(db);

    public static bool CanMake(IEntityType type) => !type.GetProperties().Any(column => column.IsIndexerProperty());

    public static bool AreIntercepted(DbContext db) => Providers.Has<IMaterializationInterceptor>(db);

    /// <summary>The value of a shadow property, which a whole row keeps in the change tracker.</summary>
    public static bool TryGetShadow(object row, IProperty column, out object? value)
    {
        value = null;
        return Shadows.TryGetValue(row, out var values) && values.TryGetValue(column, out value);
    }

    public bool Contains(object row) => _members.ContainsKey(row);

    /// <summary>Whether a row was read with some members or, given null, whole.</summary>
    public bool Holds(object row, IEnumerable<IPropertyBase>? members) => !_members.TryGetValue(row, out var held) || members?.All(held.Contains) == true;

    /// <summary>Makes a row of a class. The members of other classes are passed over.</summary>
    public object Make(Type kind, List<IPropertyBase> members, ReadOnlySpan<object?> values)
    {
        var row = Members.Blank(kind);
        for (var position = 0; position < members.Count; position++)
        {
            var member = members[position];
            if (member.IsShadowProperty())
            {
                Shadows.GetOrCreateValue(row)[member] = values[position];
            }
            else if (member.DeclaringType.ClrType.IsAssignableFrom(kind))
            {
                Members.Store(row, member, values[position]);
            }
        }

        _members[row] = members;
        return row;
    }

    public void Forget() => _members.Clear();
}
