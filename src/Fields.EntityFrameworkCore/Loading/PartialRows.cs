using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Reads some columns of rows into instances of their classes. No context tracks those, so none can be saved or met by another query.</summary>
internal static class PartialRows
{
    private static readonly ConditionalWeakTable<object, Dictionary<IPropertyBase, object?>> Shadows = [];

    /// <summary>All that a row is stored with: its columns, and the objects that it owns.</summary>
    public static IEnumerable<IPropertyBase> MembersOf(IEntityType type) =>
    [
        .. type.GetProperties(),
        .. type.GetComplexProperties(),
        .. type.GetNavigations().Where(navigation => navigation is { ForeignKey.IsOwnership: true, IsOnDependent: false }),
    ];

    /// <summary>False where only EF can make a row that is right.</summary>
    public static bool CanRead(DbContext db, IEntityType type) =>
        !type.GetProperties().Any(column => column.IsIndexerProperty()) && !Providers.Has<IMaterializationInterceptor>(db);

    public static bool Contains(object row) => Shadows.TryGetValue(row, out _);

    /// <summary>The value of a shadow property, which a whole row keeps in the change tracker.</summary>
    public static bool TryGetShadow(object row, IProperty column, out object? value)
    {
        value = null;
        return Shadows.TryGetValue(row, out var values) && values.TryGetValue(column, out value);
    }

    /// <summary>Reads the given members, and every key and foreign key.</summary>
    public static async Task<List<object>> ReadAsync(IEntityType type, IQueryable rows, IEnumerable<IPropertyBase> members, CancellationToken cancellation)
    {
        var kinds = type.GetConcreteDerivedTypesInclusive().OrderBy(kind => kind.GetAllBaseTypes().Count()).ToList();
        var read = kinds.SelectMany(kind => kind.GetProperties()).Where(column => column.IsKey() || column.IsForeignKey()).Union(members).ToList();
        var values = rows.Tracked(false).Project(row => Expression.NewArrayInit(
            typeof(object), read.Select(member => ValueOf(row, member)).Append(KindOf(row, kinds)).Select(value => Expression.Convert(value, typeof(object)))));
        return (await values.ReadAsync(cancellation)).ConvertAll(row => Make(kinds[(int)((object[])row)[^1]], read, (object[])row));
    }

    private static Expression ValueOf(Expression row, IPropertyBase member)
    {
        var owner = member.DeclaringType.ClrType;
        if (owner.IsAssignableFrom(row.Type))
        {
            return Conditions.Column(row, member);
        }

        // A subclass's column is null in the other rows.
        return Conditions.Column(Expression.TypeAs(row, owner), member, Conditions.Nullable(member.ClrType));
    }

    private static Expression KindOf(Expression row, List<IEntityType> kinds) => kinds.Index().Skip(1).Aggregate<(int Index, IEntityType Item), Expression>(
        Expression.Constant(0), (others, kind) => Expression.Condition(Expression.TypeIs(row, kind.Item.ClrType), Expression.Constant(kind.Index), others));

    private static object Make(IEntityType kind, List<IPropertyBase> members, object?[] values)
    {
        var row = Members.Blank(kind.ClrType);
        var shadows = Shadows.GetOrCreateValue(row);
        foreach (var (position, member) in members.Index().Where(each => each.Item.DeclaringType.ClrType.IsAssignableFrom(kind.ClrType)))
        {
            if (member.IsShadowProperty())
            {
                shadows[member] = values[position];
            }
            else
            {
                Members.Store(row, member, values[position]);
            }
        }

        return row;
    }
}
