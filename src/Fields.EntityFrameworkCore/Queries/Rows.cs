using System.Linq.Expressions;
using System.Reflection;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Query;

namespace Fields.EntityFrameworkCore;

/// <summary>LINQ operators for queries whose element type is known only at run time.</summary>
internal static class Rows
{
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

    public static IQueryable Only(this IQueryable rows, Type type) =>
        rows.ElementType == type ? rows : rows.Apply(typeof(Queryable), nameof(Queryable.OfType), [type]);

    public static IQueryable As(this IQueryable rows, Type type) =>
        rows.ElementType == type ? rows : rows.Apply(typeof(Queryable), nameof(Queryable.Cast), [type]);

    public static bool IsSorted(this IQueryable rows) =>
        rows.Expression is MethodCallExpression { Method.Name: "OrderBy" or "OrderByDescending" or "ThenBy" or "ThenByDescending" };

    /// <summary>Sorts by a value: after the order that the query has, or in its place when <paramref name="first"/> is set.</summary>
    public static IQueryable Sort(this IQueryable rows, Func<Expression, Expression> value, bool descending = false, bool first = false)
    {
        var lambda = rows.Lambda(value);
        var name = (rows.IsSorted() && !first ? "ThenBy" : "OrderBy") + (descending ? "Descending" : "");
        return rows.Apply(typeof(Queryable), name, [rows.ElementType, lambda.ReturnType], lambda);
    }

    public static IQueryable Sort(this IQueryable rows, IEnumerable<IProperty> columns) =>
        columns.Aggregate(rows, (sorted, column) => sorted.Sort(row => Conditions.Column(row, column)));

    public static IQueryable Slice(this IQueryable rows, int skip, int take) =>
        (skip == 0 ? rows : rows.Apply(typeof(Queryable), nameof(Queryable.Skip), [rows.ElementType], Expression.Constant(skip)))
            .Apply(typeof(Queryable), nameof(Queryable.Take), [rows.ElementType], Expression.Constant(take));

    public static IQueryable Tracked(this IQueryable rows, bool tracked = true) =>
        rows.Apply(typeof(EntityFrameworkQueryableExtensions), tracked ? "AsTracking" : "AsNoTracking", [rows.ElementType]);

    public static IQueryable Unfiltered(this IQueryable rows) =>
        rows.Apply(typeof(EntityFrameworkQueryableExtensions), "IgnoreQueryFilters", [rows.ElementType]);

    /// <summary>For a subquery, in which <c>IgnoreQueryFilters</c> would lift the filters of the whole query.</summary>
    public static IQueryable WithQueryFilters(this IQueryable rows) => rows.Provider.CreateQuery(new FilterKeeper().Visit(rows.Expression));

    public static Task<List<object>> ReadAsync(this IQueryable rows, CancellationToken cancellation) =>
        ((IQueryable<object>)rows).ToListAsync(cancellation);

    public static Task<int> TotalAsync(this IQueryable rows, CancellationToken cancellation) =>
        ((IAsyncQueryProvider)rows.Provider).ExecuteAsync<Task<int>>(rows.Aggregate(nameof(Queryable.Count)), cancellation);

    public static Task<bool> ExistsAsync(this IQueryable rows, CancellationToken cancellation) =>
        ((IAsyncQueryProvider)rows.Provider).ExecuteAsync<Task<bool>>(rows.Aggregate(nameof(Queryable.Any)), cancellation);

    /// <summary><c>Any</c>, <c>Count</c> or <c>FirstOrDefault</c> of a query, as a part of another.</summary>
    public static Expression Aggregate(this IQueryable rows, string method) =>
        Expression.Call(typeof(Queryable), method, [rows.ElementType], rows.Expression);

    private static LambdaExpression Lambda(this IQueryable rows, Func<Expression, Expression> body)
    {
        var row = Expression.Parameter(rows.ElementType, "row");
        return Expression.Lambda(body(row), row);
    }

    private static IQueryable Apply(this IQueryable rows, Type owner, string method, Type[] typeArguments, params Expression[] arguments) =>
        rows.Provider.CreateQuery(Expression.Call(owner, method, typeArguments, [rows.Expression, .. arguments]));

    private sealed class FilterKeeper : ExpressionVisitor
    {
        protected override Expression VisitMethodCall(MethodCallExpression node) =>
            node.Method.DeclaringType == typeof(EntityFrameworkQueryableExtensions) && node.Method.Name == nameof(EntityFrameworkQueryableExtensions.IgnoreQueryFilters)
                ? Visit(node.Arguments[0])
                : base.VisitMethodCall(node);
    }
}
