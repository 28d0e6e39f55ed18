using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Instances of entities that hold only some of their columns. No context tracks those, so none can be saved or met by another query.</summary>
internal static class PartialRows
{
    private static readonly ConditionalWeakTable<object, Part> Parts = [];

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

    public static bool Contains(object row) => Parts.TryGetValue(row, out _);

    /// <summary>Whether a row was read with some members or, given null, whole.</summary>
    public static bool Holds(object row, IEnumerable<IPropertyBase>? members) =>
        !Parts.TryGetValue(row, out var part) || members?.All(part.Members.Contains) == true;

    /// <summary>The value of a shadow property, which a whole row keeps in the change tracker.</summary>
    public static bool TryGetShadow(object row, IProperty column, out object? value)
    {
        var position = Parts.TryGetValue(row, out var part) ? part.Members.IndexOf(column) : -1;
        value = position < 0 ? null : part!.Values[position];
        return position >= 0;
    }

    /// <summary>Makes a row of a class. The members of other classes are passed over.</summary>
    public static object Make(Type kind, List<IPropertyBase> members, ArraySegment<object?> values)
    {
        var row = Members.Blank(kind);
        for (var position = 0; position < members.Count; position++)
        {
            if (members[position] is var member && !member.IsShadowProperty() && member.DeclaringType.ClrType.IsAssignableFrom(kind))
            {
                Members.Store(row, member, values[position]);
            }
        }

        Parts.Add(row, new(members, values));
        return row;
    }

    private sealed record Part(List<IPropertyBase> Members, ArraySegment<object?> Values);
}
