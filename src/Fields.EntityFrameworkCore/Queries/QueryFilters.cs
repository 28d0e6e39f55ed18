using System.Collections;
using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary><c>IgnoreQueryFilters</c> anywhere in a query lifts the filters of all of it. This keeps one scope's choice from reaching another entity.</summary>
internal static class QueryFilters
{
    /// <summary>Those of the context's own model, which for a tenant may not be the one that start-up read.</summary>
    public static IReadOnlyCollection<IQueryFilter> FiltersOf(this DbContext db, IEntityType type) =>
        (db.Model == type.Model ? type : db.Model.FindEntityType(type.Name) ?? type).GetRootType().GetDeclaredQueryFilters();

    /// <summary>Whether a value of a type could be a query, which EF would make a part of the one that names it.</summary>
    public static bool MayBeQuery(Type type) => type.IsAssignableTo(type.IsInterface ? typeof(IEnumerable) : typeof(IQueryable));

    /// <summary>A query without its <c>IgnoreQueryFilters</c>.</summary>
    public static IQueryable WithQueryFilters(this IQueryable rows) => new Keeper().Visit(rows.Expression) is var kept && kept == rows.Expression
        ? rows
        : rows.Provider.CreateQuery(kept);

    /// <summary>Makes rows fit to be a subquery: they lift no filter of the outer query, and keep their own if that one lifts them.</summary>
    public static IQueryable Inside(this IQueryable rows, IQueryable outer, IEntityType type, DbContext db)
    {
        var filters = db.FiltersOf(type) is { Count: > 0 } own && outer.WithQueryFilters() != outer ? own.Select(filter => filter.Expression) : [];
        return filters.OfType<LambdaExpression>().Aggregate(
            rows.WithQueryFilters(), (narrowed, filter) => narrowed.Filter(row => new ContextBinder(db).Visit(Conditions.Inline(filter, row))));
    }

    private sealed class Keeper : ExpressionVisitor
    {
        protected override Expression VisitMember(MemberExpression node) => Held(node) ?? base.VisitMember(node);

        protected override Expression VisitConstant(ConstantExpression node) => Held(node) ?? node;

        protected override Expression VisitInvocation(InvocationExpression node) => Held(node) ?? base.VisitInvocation(node);

        protected override Expression VisitMethodCall(MethodCallExpression node) => node.Method switch
        {
            { Name: nameof(EntityFrameworkQueryableExtensions.IgnoreQueryFilters) } method when method.DeclaringType == typeof(EntityFrameworkQueryableExtensions) =>
                Visit(node.Arguments[0]),
            { DeclaringType.Namespace: "System.Linq" or "Microsoft.EntityFrameworkCore" } => base.VisitMethodCall(node),
            _ => Held(node) ?? base.VisitMethodCall(node),
        };

        private static object? ValueOf(Expression node)
        {
            try
            {
                return Expression.Lambda<Func<object?>>(node).Compile(preferInterpretation: true)();
            }
            catch (Exception exception) when (Refusals.Covers(exception))
            {
                // EF either passes over this part too, or throws the same.
                return null;
            }
        }

        /// <summary>The query that a variable or a method of the app's gives, if that one lifts filters.</summary>
        private Expression? Held(Expression node) => MayBeQuery(node.Type) && !RowReader.Reads(node) && ValueOf(node) is IQueryable held
            && held.Provider is not EnumerableQuery && Visit(held.Expression) is var kept && kept != held.Expression
                ? kept
                : null;
    }

    private sealed class RowReader : ExpressionVisitor
    {
        private readonly HashSet<ParameterExpression> _free = [];

        /// <summary>Whether a part of a query has a value only for some row.</summary>
        public static bool Reads(Expression node)
        {
            var reader = new RowReader();
            reader.Visit(node);
            return reader._free.Count > 0;
        }

        protected override Expression VisitParameter(ParameterExpression node)
        {
            _free.Add(node);
            return node;
        }

        protected override Expression VisitLambda<T>(Expression<T> node)
        {
            Visit(node.Body);
            _free.ExceptWith(node.Parameters);
            return node;
        }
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
