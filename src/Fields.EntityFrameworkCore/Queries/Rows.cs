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
    private static readonly ConcurrentDictionary<Type, Func<DbContext, string?, IQueryable>> Sets = new();

    public static IQueryable All(this DbContext db, IEntityType type) => Sets.GetOrAdd(type.ClrType, static type =>
        typeof(Rows).GetMethod(nameof(Set), BindingFlags.Static | BindingFlags.NonPublic)!.MakeGenericMethod(type)
            .CreateDelegate<Func<DbContext, string?, IQueryable>>())(db, type.HasSharedClrType ? type.Name : null);

    public static IQueryable Filter(this IQueryable rows, Func<Expression, Expression> condition) =>
        rows.Apply(typeof(Queryable), nameof(Queryable.Where), [rows.ElementType], rows.Lambda(condition));

    public static IQueryable WithKey(this IQueryable rows, IReadOnlyList<IProperty> key, object?[] values) =>
        rows.Filter(row => Conditions.HasValues(row, key, values));

    public static IQueryable WithKeys(this IQueryable rows, IReadOnlyList<IProperty> key, IReadOnlyList<object?[]> values) =>
        rows.Filter(row => Conditions.HasAnyOf(row, key, values));

    public static IQueryable Project(this IQueryable rows, Func<Expression, Expression> selector) => rows.Project(rows.Lambda(selector));

    public static IQueryable Project(this IQueryable rows, LambdaExpression selector) =>
        rows.Apply(typeof(Queryable), nameof(Queryable.Select), [selector.Parameters[0].Type, selector.ReturnType], selector);

    /// <summary>Some values of each row, as an array of objects.</summary>
    public static IQueryable Values(this IQueryable rows, Func<Expression, IEnumerable<Expression>> values) => rows.Project(row => Boxed(values(row)));

    public static Expression Boxed(IEnumerable<Expression> values) =>
        Expression.NewArrayInit(typeof(object), values.Select(value => Expression.Convert(value, typeof(object))));

    /// <summary>An object whose members EF can read back, as <c>Item1</c> and so on, further along a query.</summary>
    public static NewExpression Tuple(params Expression[] items)
    {
        var tuple = Type.GetType($"System.Tuple`{items.Length}")!.MakeGenericType(Array.ConvertAll(items, item => item.Type));
        return Expression.New(tuple.GetConstructors()[0], items, items.Select((_, position) => tuple.GetProperty($"Item{position + 1}")!));
    }

    public static IQueryable LeftJoin(this IQueryable rows, IQueryable others, LambdaExpression key, LambdaExpression otherKey, LambdaExpression result) => rows.Apply(
        typeof(Queryable), nameof(Queryable.LeftJoin), [key.Parameters[0].Type, others.ElementType, key.ReturnType, result.ReturnType], others.Expression, key, otherKey, result);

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
        var key = rows.Lambda(row => Tuple([.. columns.Select(column => Conditions.Column(row, column))]));
        var groups = rows.Apply(typeof(Queryable), nameof(Queryable.GroupBy), [rows.ElementType, key.ReturnType], key).Values(group =>
        [
            .. columns.Select((_, position) => Expression.Property(Expression.Property(group, nameof(IGrouping<,>.Key)), $"Item{position + 1}")),
            Generics.Call(typeof(Enumerable), nameof(Enumerable.Count), [rows.ElementType], group),
        ]);
        return [.. (await groups.ReadAsync(cancellation)).Cast<object?[]>().Select(row => (row[..^1], (int)row[^1]!))];
    }

    public static Task<bool> ExistsAsync(this IQueryable rows, CancellationToken cancellation) =>
        ((IAsyncQueryProvider)rows.Provider).ExecuteAsync<Task<bool>>(rows.Aggregate(nameof(Queryable.Any)), cancellation);

    /// <summary><c>Any</c>, <c>Count</c> or <c>FirstOrDefault</c> of a query, as a part of another.</summary>
    public static Expression Aggregate(this IQueryable rows, string method) =>
        Generics.Call(typeof(Queryable), method, [rows.ElementType], rows.Expression);

    private static DbSet<T> Set<T>(DbContext db, string? name)
        where T : class => name is null ? db.Set<T>() : db.Set<T>(name);

    private static LambdaExpression Lambda(this IQueryable rows, Func<Expression, Expression> body)
    {
        var row = Expression.Parameter(rows.ElementType, "row");
        return Expression.Lambda(body(row), row);
    }

    private static IQueryable Apply(this IQueryable rows, Type owner, string method, ReadOnlySpan<Type> types, params ReadOnlySpan<Expression> arguments)
    {
        var call = Generics.Call(owner, method, types, [rows.Expression, .. arguments]);
        return Generics.Of(call.Type.GenericTypeArguments[0]).Query(rows.Provider, call);
    }
}
