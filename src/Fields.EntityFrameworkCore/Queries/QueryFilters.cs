using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary><c>IgnoreQueryFilters</c> anywhere in a query lifts the filters of all of it. This keeps one scope's choice from reaching another entity.</summary>
internal static class QueryFilters
{
    private static readonly ConditionalWeakTable<IModel, StrongBox<bool>> Filtered = [];

    /// <summary>Those of the context's own model, which for a tenant may not be the one that start-up read.</summary>
    public static IReadOnlyCollection<IQueryFilter> FiltersOf(this DbContext db, IEntityType type) =>
        (db.Model == type.Model ? type : db.Model.FindEntityType(type.Name) ?? type).GetRootType().GetDeclaredQueryFilters();

    /// <summary>Whether a value of a type could be a query, which EF would make a part of the one that names it.</summary>
    public static bool MayBeQuery(Type type) => type.IsAssignableTo(type.IsInterface ? typeof(IEnumerable) : typeof(IQueryable));

    /// <summary>A query without its <c>IgnoreQueryFilters</c>.</summary>
    public static IQueryable WithQueryFilters(this IQueryable rows, DbContext db) =>
        HasFilters(db.Model) && new Keeper().Visit(rows.Expression) is var kept && kept != rows.Expression ? rows.Provider.CreateQuery(kept) : rows;

    /// <summary>Makes rows fit to be a subquery: they lift no filter of the outer query, and keep their own if that one lifts them.</summary>
    public static IQueryable Inside(this IQueryable rows, IQueryable outer, IEntityType type, DbContext db)
    {
        // Another query filter may lift them too, out of our sight. So each is repeated here unless it has a subquery, which EF may refuse.
        var filters = db.FiltersOf(type).Select(filter => filter.Expression).OfType<LambdaExpression>()
            .Where(filter => LookUps.IsPlain(filter, type) || outer.WithQueryFilters(db) != outer);
        return filters.Aggregate(rows.WithQueryFilters(db), (narrowed, filter) => narrowed.Filter(row => new ContextBinder(db).Visit(Conditions.Inline(filter, row))));
    }

    private static bool HasFilters(IModel model) =>
        Filtered.GetValue(model, static model => new(model.GetEntityTypes().Any(type => type.GetDeclaredQueryFilters().Count > 0))).Value;

    private sealed class Keeper : ExpressionVisitor
    {
        [return: NotNullIfNotNull(nameof(node))]
        public override Expression? Visit(Expression? node) => node switch
        {
            MethodCallExpression { Method.Name: nameof(EntityFrameworkQueryableExtensions.IgnoreQueryFilters) } call
                when call.Method.DeclaringType == typeof(EntityFrameworkQueryableExtensions) => Visit(call.Arguments[0]),
            null or MethodCallExpression { Method.DeclaringType.Namespace: "System.Linq" or "Microsoft.EntityFrameworkCore" }
                or { NodeType: ExpressionType.Extension or ExpressionType.Quote } => base.Visit(node),
            _ => Held(node) ?? base.Visit(node),
        };

        // This runs the app's code, once more than EF will.
        private static object? ValueOf(Expression node)
        {
            try
            {
                return Expression.Lambda<Func<object?>>(Expression.Convert(node, typeof(object))).Compile(preferInterpretation: true)();
            }
            catch (Exception exception) when (Refusals.Covers(exception))
            {
                // EF will throw the same, unless a condition keeps it from this part.
                return null;
            }
        }

        /// <summary>The query or the lambda that a variable or a method of the app's gives, if that one lifts filters.</summary>
        private Expression? Held(Expression node)
        {
            var held = ((MayBeQuery(node.Type) || node.Type.IsAssignableTo(typeof(LambdaExpression))) && !RowReader.Reads(node) ? ValueOf(node) : null) switch
            {
                IQueryable { Expression: not ConstantExpression } query => query.Expression,
                LambdaExpression lambda => Expression.Quote(lambda),
                _ => null,
            };
            return Visit(held) is var kept && kept != held ? kept : null;
        }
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
        [return: NotNullIfNotNull(nameof(node))]
        public override Expression? Visit(Expression? node) =>
            node is ConstantExpression or MemberExpression && node.Type != typeof(object) && node.Type.IsInstanceOfType(db)
                ? Conditions.Parameter(db, node.Type)
                : base.Visit(node);
    }
}
