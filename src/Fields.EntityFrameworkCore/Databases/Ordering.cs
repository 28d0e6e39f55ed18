using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>How a database sorts by a column.</summary>
internal static class Ordering
{
    /// <summary>Up to this many rows, SQLite sorts texts by the culture's alphabet. That calls .NET for each comparison, and no index serves it.</summary>
    public const int MaxAlphabetical = 20_000;

    private static readonly ConditionalWeakTable<IProperty, StrongBox<bool>> Collated = [];

    /// <summary>False for a column that the database cannot sort by, or would sort wrongly.</summary>
    public static bool CanSort(DbContext db, IProperty column) => CanSort(column) && !(db.IsSqlite() && IsUnorderedInSqlite(column));

    public static bool CanSort(IProperty column) => !TextSearch.IsDocument(column) && !column.IsPrimitiveCollection
        && column.FindRelationalTypeMapping()?.StoreType is not ("xid" or "cid")
        && StoredType(column).IsAssignableTo(typeof(IComparable));

    /// <summary>The keys that make any order a total one.</summary>
    public static IEnumerable<SortKey> ByKey(DbContext db, IEntityType type, bool descending = false) => type.FindPrimaryKey()!.Properties
        .Select(column => new SortKey(row => Value(db, Conditions.Column(row, column), column, alphabetical: false), descending));

    public static Expression Value(DbContext db, Expression value, IProperty column, bool alphabetical) => db.IsSqlite() switch
    {
        false => value,
        _ when IsUnorderedInSqlite(column) => Conditions.Cast(value, StoredType(column) == typeof(ulong) ? typeof(long) : typeof(string)),

        // SQLite keeps a decimal as text.
        _ when StoredType(column) == typeof(decimal) && column.GetValueConverter() is null => Expression.Convert(value, typeof(double?)),
        _ when alphabetical && column.ClrType == typeof(string) && !HasCollation(db, column) => Conditions.Collate(value, Sqlite.AlphabeticalCollation(db)),
        _ => value,
    };

    public static Type StoredType(IProperty column) =>
        (column.GetTypeMapping().Converter?.ProviderClrType ?? column.ClrType) is var type ? Nullable.GetUnderlyingType(type) ?? type : type;

    private static bool IsUnorderedInSqlite(IProperty column) =>
        StoredType(column) is var type && (type == typeof(DateTimeOffset) || type == typeof(TimeSpan) || type == typeof(ulong));

    // Only the design-time model knows collations.
    private static bool HasCollation(DbContext db, IProperty column) => Collated.GetValue(column, _ => new(
        db.GetService<IDesignTimeModel>().Model.FindEntityType(column.DeclaringType.Name)?.FindProperty(column.Name)?.GetCollation() is not null)).Value;
}
