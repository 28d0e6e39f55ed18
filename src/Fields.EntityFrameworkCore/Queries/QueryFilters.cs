using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary><c>IgnoreQueryFilters</c> anywhere in a query lifts the filters of all of it. This keeps one scope's choice from reaching another entity.</summary>
internal static class QueryFilters
{
    /// <summary>A query without its <c>IgnoreQueryFilters</c>.</summary>
    public static IQueryable WithQueryFilters(this IQueryable rows) => new Keeper().Visit(rows.Expression) is var kept && kept == rows.Expression
        ? rows
        : rows.Provider.CreateQuery(kept);

    /// <summary>Makes rows fit to be a subquery: they lift no filter of the outer query, and keep their own if that one lifts them.</summary>
    public static IQueryable Inside(this IQueryable rows, IQueryable outer, IEntityType type, DbContext db)
    {
        var filters = outer.WithQueryFilters() == outer ? [] : type.GetRootType().GetDeclaredQueryFilters().Select(filter => filter.Expression);
        return filters.OfType<LambdaExpression>().Aggregate(
            rows.WithQueryFilters(), (narrowed, filter) => narrowed.Filter(row => new ContextBinder(db).Visit(Conditions.Inline(filter, row))));
    }

    private sealed class Keeper : ExpressionVisitor
    {
        protected override Expression VisitMethodCall(MethodCallExpression node) => node.Method.DeclaringType == typeof(EntityFrameworkQueryableExtensions)
            && node.Method.Name == nameof(EntityFrameworkQueryableExtensions.IgnoreQueryFilters)
                ? Visit(node.Arguments[0])
                : base.VisitMethodCall(node);
    }

    // A filter holds the context that built the model. EF puts the running one in its place, and so does this.
    private sealed class ContextBinder(DbContext db) : ExpressionVisitor
    {
        [return: System.Diagnostics.CodeAnalysis.NotNullIfNotNull(nameof(node))]
        public override Expression? Visit(Expression? node) =>
            node is ConstantExpression or MemberExpression && node.Type != typeof(object) && node.Type.IsInstanceOfType(db)
                ? Conditions.Parameter(db, node.Type)
                : base.Visit(node);
    }
}
