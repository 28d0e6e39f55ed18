using System.Linq.Expressions;
using Fields.Mvc;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>The filter of one property: the kind that its type calls for, and beside that, <c>?Notes.empty=true</c> or <c>false</c>.</summary>
internal sealed class PropertyFilter(EntityRequest request, IEntityType type, ColumnPath path, RelatedQueries related)
{
    public FilterForm Form { get; } = new(request, string.Join('.', path.Steps.SkipLast(1).Select(step => step.Name).Append(path.Last.InputName)), path.Label);

    public static bool Takes(ColumnPath path) => path is { IsMapped: true, CanShow: true } && path.Last.Persistent!.Source switch
    {
        IProperty column => ChoiceFilter.Takes(path.Last, column) || RangeFilter.Takes(path.Last, column) || TextFilter.Takes(column) || column.IsNullable,
        var other => other is Association,
    };

    public async Task<RowTest?> ReadAsync(bool isDrawn)
    {
        var value = await ReadValueAsync(isDrawn);
        (string, string)[] states = [("true", Form.Words.Get("fields.filter.empty")), ("false", Form.Words.Get("fields.filter.notEmpty"))];
        var ticked = Form.Choose("empty", states, isOffered: path.Steps.Any(CanBeEmpty));
        if (value is null && ticked.Count == 0)
        {
            return null;
        }

        var passing = value ?? (ticked.Contains(1) ? IsFilled : null);
        return row => Conditions.Any(
        [
            .. passing is null ? [] : new[] { Reach(row, path.Steps, passing) },
            .. ticked.Contains(0) ? [Expression.Not(Reach(row, path.Steps, IsFilled))] : Array.Empty<Expression>(),
        ]);
    }

    private static bool CanBeEmpty(PropertyPlan step) => step.Persistent!.Source switch
    {
        Association association => !association.IsRequired,
        IProperty column => column.IsNullable || (column.ClrType == typeof(string) && !step.Constraints.Required),
        _ => !step.Constraints.Required,
    };

    private async Task<RowTest?> ReadValueAsync(bool isDrawn)
    {
        var (db, property) = (request.ContextOf(type), path.Last);
        switch (property.Persistent!.Source)
        {
            case Association association:
                return await new AssociationFilter(request, Form, association).ReadAsync(related[association], isDrawn);

            case IProperty column when ChoiceFilter.Takes(property, column):
                return ChoiceFilter.Read(Form, property, column);

            case IProperty column when RangeFilter.Takes(property, column):
                return new RangeFilter(db, Form, property, column).Read();

            case IProperty column when TextFilter.Takes(column):
                return TextFilter.Read(db, Form, "", [column]);

            default:
                Form.Read().ForEach(Form.Refuse);
                return null;
        }
    }

    // A related row that the user may not see counts as none, just as its cell is blank.
    private Expression IsFilled(Expression owner)
    {
        if (path.Last.Persistent!.Source is Association association)
        {
            return related[association].Filter(target => Conditions.Linked(association, owner, target)).Aggregate(nameof(Queryable.Any));
        }

        var column = (IProperty)path.Last.Persistent.Source!;
        var value = Conditions.Column(owner, column, Conditions.Nullable(column.ClrType));
        var isSet = Expression.NotEqual(value, Expression.Constant(null, value.Type));
        return column.ClrType == typeof(string) && TextFilter.Takes(column) ? Expression.AndAlso(isSet, Expression.NotEqual(value, Expression.Constant(""))) : isSet;
    }

    private Expression Reach(Expression row, PropertyPlan[] steps, RowTest test) => steps switch
    {
        [_] => test(row),
        [{ Persistent.Source: Association association }, .. var rest] => Conditions.IsAmong(
            row, association.OwnProperties, related[association].Filter(target => Reach(target, rest, test)), association.TargetProperties),
        _ => Reach(Conditions.Column(row, (IPropertyBase)steps[0].Persistent!.Source!), steps[1..], test),
    };
}
