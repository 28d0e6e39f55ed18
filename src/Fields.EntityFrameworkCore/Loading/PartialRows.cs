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
            if (members[position].DeclaringType.ClrType.IsAssignableFrom(kind))
            {
                Store(row, members[position], values[position]);
            }
        }

        _members[row] = members;
        return row;
    }

    /// <summary>Gives a row the members that a later reading of it has. False unless both are partial.</summary>
    public bool TryComplete(object row, object later)
    {
        if (!_members.TryGetValue(row, out var held) || !_members.TryGetValue(later, out var others))
        {
            return false;
        }

        foreach (var member in others.Except(held).Where(member => member.DeclaringType.ClrType.IsInstanceOfType(row)))
        {
            Store(row, member, member is IProperty column && TryGetShadow(later, column, out var shadow) ? shadow : Members.Get(later, member));
        }

        _members[row] = [.. held.Union(others)];
        return true;
    }

    public void Forget() => _members.Clear();

    private static void Store(object row, IPropertyBase member, object? value)
    {
        if (member.IsShadowProperty())
        {
            Shadows.GetOrCreateValue(row)[member] = value;
        }
        else
        {
            Members.Store(row, member, value);
        }
    }
}
