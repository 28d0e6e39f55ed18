using System.Collections.Concurrent;
using System.Linq.Expressions;
using System.Reflection;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Query;

namespace Fields.EntityFrameworkCore;

internal readonly record struct SortKey(Func<Expression, Expression> Value, bool Descending = false);

/// <summary>LINQ operators for queries whose element type is known only at run time.</summary>
internal static class Rows
{
    private static readonly ConcurrentDictionary<(string, Type, Type), MethodInfo> Methods = new();
    private static readonly MethodInfo SetMethod = typeof(DbContext).GetMethod(nameof(DbContext.Set), Type.EmptyTypes)!;
    private static readonly MethodInfo NamedSetMethod = typeof(DbContext).GetMethod(nameof(DbContext.Set), [typeof(string)])!;

    public static IQueryable All(this DbContext db, IEntityType type) => (IQueryable)(type.HasSharedClrType
        ? NamedSetMethod.MakeGenericMethod(type.ClrType).Invoke(db, [type.Name])!
        : SetMethod.MakeGenericMethod(type.ClrType).Invoke(db, null)!);

    public static IQueryable Filter(this IQueryable rows, Func<Expression, Expression> condition) =>
        rows.Apply(typeof(Queryable), nameof(Queryable.Where), [rows.ElementType], rows.Lambda(condition));

    public static IQueryable WithKey(this IQueryable rows, IReadOnlyList<IProperty> key, object?[] values) =>
        rows.Filter(row => Conditions.HasValues(row, key, values));

    public static IQueryable WithKeys(this IQueryable rows, IReadOnlyList<IProperty> key, IReadOnlyList<object?[]> values) =>
        rows.Filter(row => Conditions.HasAnyOf(row, key, values));

    public static IQueryable Project(this IQueryable rows, Func<Expression, Expression> selector)
    {
        var lambda = rows.Lambda(selector);
        return rows.Apply(typeof(Queryable), nameof(Queryable.Select), [rows.ElementType, lambda.ReturnType], lambda);
    }

    /// <summary>Some values of each row, as an array of objects.</summary>
    public static IQueryable Values(this IQueryable rows, Func<Expression, IEnumerable<Expression>> values) =>
        rows.Project(row => Expression.NewArrayInit(typeof(object), values(row).Select(value => Expression.Convert(value, typeof(object)))));

    public static IQueryable Only(this IQueryable rows, Type type) =>
        rows.ElementType == type ? rows : rows.Apply(typeof(Queryable), nameof(Queryable.OfType), [type]);

    public static IQueryable As(this IQueryable rows, Type type) =>
        rows.ElementType == type ? rows : rows.Apply(typeof(Queryable), nameof(Queryable.Cast), [type]);

    /// <summary>Replaces the query's order.</summary>
    public static IQueryable Sort(this IQueryable rows, IEnumerable<SortKey> keys)
    {
        foreach (var (position, key) in keys.Index())
        {
            var lambda = rows.Lambda(key.Value);
            var name = (position == 0 ? "OrderBy" : "ThenBy") + (key.Descending ? "Descending" : "");
            rows = rows.Apply(typeof(Queryable), name, [rows.ElementType, lambda.ReturnType], lambda);
        }

        return rows;
    }

    /// <summary>The order that a query has, also where filters or includes follow it.</summary>
    public static List<SortKey> Order(this IQueryable rows)
    {
        var keys = new List<SortKey>();
        for (var node = rows.Expression; node is MethodCallExpression { Arguments: [var source, ..] } call; node = source)
        {
            if (call.Method.Name is "OrderBy" or "OrderByDescending" or "ThenBy" or "ThenByDescending"
                && call.Arguments[1] is UnaryExpression { Operand: LambdaExpression value } && value.Parameters[0].Type.IsAssignableFrom(rows.ElementType))
            {
                keys.Insert(0, new(row => Conditions.Inline(value, row), call.Method.Name.EndsWith("Descending", StringComparison.Ordinal)));
                if (call.Method.Name.StartsWith("OrderBy", StringComparison.Ordinal))
                {
                    break;
                }
            }
        }

        return keys;
    }

    /// <summary>The members of each row's collection.</summary>
    public static IQueryable Flatten(this IQueryable rows, INavigation collection)
    {
        var (row, element) = (Expression.Parameter(rows.ElementType, "row"), collection.TargetEntityType.ClrType);
        var items = Expression.Lambda(
            typeof(Func<,>).MakeGenericType(row.Type, typeof(IEnumerable<>).MakeGenericType(element)), Conditions.Column(row, collection), row);
        return rows.Apply(typeof(Queryable), nameof(Queryable.SelectMany), [row.Type, element], items);
    }

    public static IQueryable Slice(this IQueryable rows, int skip, int take) =>
        (skip == 0 ? rows : rows.Apply(typeof(Queryable), nameof(Queryable.Skip), [rows.ElementType], Expression.Constant(skip)))
            .Apply(typeof(Queryable), nameof(Queryable.Take), [rows.ElementType], Expression.Constant(take));

    public static IQueryable Tracked(this IQueryable rows, bool tracked = true) =>
        rows.Apply(typeof(EntityFrameworkQueryableExtensions), tracked ? "AsTracking" : "AsNoTracking", [rows.ElementType]);

    public static IQueryable Unfiltered(this IQueryable rows) =>
        rows.Apply(typeof(EntityFrameworkQueryableExtensions), "IgnoreQueryFilters", [rows.ElementType]);

    public static Task<List<object>> ReadAsync(this IQueryable rows, CancellationToken cancellation) =>
        ((IQueryable<object>)rows).ToListAsync(cancellation);

    public static Task<int> TotalAsync(this IQueryable rows, CancellationToken cancellation) =>
        ((IAsyncQueryProvider)rows.Provider).ExecuteAsync<Task<int>>(rows.Aggregate(nameof(Queryable.Count)), cancellation);

    /// <summary>How many rows there are with each value of some columns.</summary>
    public static async Task<List<(object?[] Key, int Count)>> CountByAsync(
        this IQueryable rows, IReadOnlyList<IProperty> columns, CancellationToken cancellation)
    {
        // EF groups by the members of a constructed object only if it can read them back.
        var tuple = Type.GetType($"System.Tuple`{columns.Count}")!.MakeGenericType([.. columns.Select(column => column.ClrType)]);
        var items = columns.Select((_, position) => tuple.GetProperty($"Item{position + 1}")!).ToList();
        var key = rows.Lambda(row => Expression.New(tuple.GetConstructors()[0], columns.Select(column => Conditions.Column(row, column)), items));
        var groups = rows.Apply(typeof(Queryable), nameof(Queryable.GroupBy), [rows.ElementType, tuple], key).Project(group =>
        {
            IEnumerable<Expression> values =
            [
                .. items.Select(item => Expression.Property(Expression.Property(group, nameof(IGrouping<,>.Key)), item)),
                Expression.Call(typeof(Enumerable), nameof(Enumerable.Count), [rows.ElementType], group),
            ];
            return Expression.NewArrayInit(typeof(object), values.Select(value => Expression.Convert(value, typeof(object))));
        });
        return [.. (await groups.ReadAsync(cancellation)).Cast<object?[]>().Select(row => (row[..^1], (int)row[^1]!))];
    }

    public static Task<bool> ExistsAsync(this IQueryable rows, CancellationToken cancellation) =>
        ((IAsyncQueryProvider)rows.Provider).ExecuteAsync<Task<bool>>(rows.Aggregate(nameof(Queryable.Any)), cancellation);

    /// <summary><c>Any</c>, <c>Count</c> or <c>FirstOrDefault</c> of a query, as a part of another.</summary>
    public static Expression Aggregate(this IQueryable rows, string method) =>
        Call(typeof(Queryable), method, [rows.ElementType], [rows.Expression]);

    private static LambdaExpression Lambda(this IQueryable rows, Func<Expression, Expression> body)
    {
        var row = Expression.Parameter(rows.ElementType, "row");
        return Expression.Lambda(body(row), row);
    }

    private static IQueryable Apply(this IQueryable rows, Type owner, string method, Type[] typeArguments, params Expression[] arguments) =>
        rows.Provider.CreateQuery(Call(owner, method, typeArguments, [rows.Expression, .. arguments]));

    // Finding a method by its name takes longer than all the rest of building a query. Each name is used with one signature.
    private static MethodCallExpression Call(Type owner, string name, Type[] typeArguments, Expression[] arguments)
    {
        var key = (name, typeArguments[0], typeArguments[^1]);
        if (Methods.TryGetValue(key, out var method))
        {
            return Expression.Call(method, arguments);
        }

        var call = Expression.Call(owner, name, typeArguments, arguments);
        Methods[key] = call.Method;
        return call;
    }
}
