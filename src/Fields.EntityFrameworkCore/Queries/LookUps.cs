using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Storage;

namespace Fields.EntityFrameworkCore;

/// <summary>Tells whether joining a related table to a page is one look-up by key for each row. Any other join may be slow, fail, or repeat a row.</summary>
internal static class LookUps
{
    private static readonly ConditionalWeakTable<Association, StrongBox<bool>> Known = [];

    /// <summary>The related rows that this user may see, if they can be joined so.</summary>
    public static async ValueTask<IQueryable?> RowsAsync(EntityRequest request, Association association) =>
        IsByKey(association) && await request.VisibleAsync(association.Target) is var rows && ArePlain(rows, association.Target, request.ContextOf(association.Target))
            ? rows
            : null;

    /// <summary>Whether a condition reads only its row's own columns. One with a variable whose type could be a query is taken not to.</summary>
    public static bool IsPlain(LambdaExpression condition, IEntityType type)
    {
        var reader = new Reader(condition.Parameters[0], type);
        reader.Visit(condition.Body);
        return !reader.LeavesTable;
    }

    /// <summary>The link is to the primary key of one plain table, and is no text, whose two columns may differ in collation.</summary>
    private static bool IsByKey(Association association) => Known.GetValue(association, static association => new(
        association is { IsDependent: true, OwnProperties: [var own], TargetProperties: [var key], Target: var target }
        && association.TargetKey is [var primary] && primary == key && Ordering.StoredType(key) != typeof(string)
        && StoreType(key) is { } stored && stored == StoreType(own) && IsOneTable(target) && PartialRows.CanMake(target))).Value;

    private static bool ArePlain(IQueryable rows, IEntityType type, DbContext db)
    {
        var node = rows.Expression;
        while (node is MethodCallExpression { Method.Name: nameof(Queryable.Where), Arguments: [var source, UnaryExpression { Operand: LambdaExpression condition }] }
            && IsPlain(condition, type))
        {
            node = source;
        }

        return node == db.All(type).Expression && db.FiltersOf(type).All(filter => filter.Expression is null || IsPlain(filter.Expression, type));
    }

    private static string? StoreType(IProperty column) => (column.GetTypeMapping() as RelationalTypeMapping)?.StoreType;

    private static bool IsOneTable(IEntityType type) => type.BaseType is null && !type.GetDirectlyDerivedTypes().Any() && type.GetTableName() is not null
        && (type.GetViewName() ?? type.GetSqlQuery() ?? type.GetFunctionName()) is null && !type.GetMappingFragments().Any();

    private sealed class Reader(ParameterExpression row, IEntityType type) : ExpressionVisitor
    {
        public bool LeavesTable { get; private set; }

        public override Expression? Visit(Expression? node)
        {
            var name = node switch
            {
                MemberExpression member when IsRow(member.Expression) => member.Member.Name,
                MethodCallExpression { Method.Name: nameof(EF.Property), Arguments: [var owner, ConstantExpression { Value: string named }] } when IsRow(owner) => named,
                _ => null,
            };
            if (name is not null && type.FindProperty(name) is not null)
            {
                return node;
            }

            LeavesTable |= node == row || (node is not null && QueryFilters.MayBeQuery(node.Type));
            return base.Visit(node);
        }

        private bool IsRow(Expression? node) => node == row || (node is UnaryExpression { NodeType: ExpressionType.Convert } cast && IsRow(cast.Operand));
    }
}
