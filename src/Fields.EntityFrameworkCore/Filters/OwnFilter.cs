using System.Linq.Expressions;
using System.Reflection;
using Fields.Mvc;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>A description's own condition: <c>?Overdue=true</c>, or <c>false</c> for the other rows.</summary>
internal sealed class OwnFilter(EntityRequest request, IEntityType type, FilterPlan plan)
{
    public FilterForm Form { get; } =
        new(request, plan.Path, plan.Name!.Find(request.Words, request.Plans.For(type.ClrType).Key, "filter") ?? plan.Name.Text) { IsSwitch = true };

    /// <summary>False if the rows that it lets through would tell the user something that is hidden from them.</summary>
    public async Task<bool> IsOfferedAsync()
    {
        var reads = new Reads(request, plan.Condition!.Parameters[0], type.ClrType);
        reads.Visit(plan.Condition.Body);
        foreach (var association in reads.Properties.Select(property => Association.Of(property.Persistent)).OfType<Association>())
        {
            await request.Permissions.SeesAsync(association.Target);
        }

        return !reads.Properties.Exists(request.Properties.IsUndisplayedInAny);
    }

    public RowTest? Read()
    {
        var ticked = Form.Choose("", [("true", ""), ("false", request.Words.Get("fields.filter.no"))], isOffered: false);
        Expression Holds(Expression row) => Conditions.Inline(plan.Condition!, row, Conditions.Parameter(request.Http, plan.Condition!.Parameters[1].Type));
        return ticked.Count != 1 ? null : ticked[0] == 0 ? Holds : row => Expression.Not(Holds(row));
    }

    private sealed class Reads(EntityRequest request, ParameterExpression row, Type rowType) : ExpressionVisitor
    {
        public List<PropertyPlan> Properties { get; } = [];

        protected override Expression VisitMember(MemberExpression node)
        {
            if (node is { Member: PropertyInfo, Expression: { } owner })
            {
                Note(owner, node.Member.Name);
            }

            return base.VisitMember(node);
        }

        protected override Expression VisitMethodCall(MethodCallExpression node)
        {
            if (node is { Method.Name: nameof(EF.Property), Arguments: [var owner, ConstantExpression { Value: string name }] })
            {
                Note(owner, name);
            }

            return base.VisitMethodCall(node);
        }

        private void Note(Expression owner, string name)
        {
            if (owner is UnaryExpression { NodeType: ExpressionType.Convert or ExpressionType.TypeAs } cast)
            {
                Note(cast.Operand, name);
            }

            var type = owner == row ? rowType : owner.Type;
            if ((request.Types.Find(type) is not null || request.Scaffolds.Catalog.For(type).Length > 0)
                && request.Plans.For(type) is var plan && plan.Find(name) is not null)
            {
                Properties.Add(plan.Field(name));
            }
        }
    }
}
