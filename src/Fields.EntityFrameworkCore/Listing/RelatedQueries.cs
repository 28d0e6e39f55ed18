using System.Linq.Expressions;
using Fields.Mvc;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>The rows that a list's filters, search, order and export may look at through associations, as subqueries of the list's own query.</summary>
internal sealed class RelatedQueries
{
    private readonly Dictionary<IEntityType, (IQueryable Rows, bool IsAll)> _byType = [];

    public IQueryable this[Association association] => _byType[association.Target].Rows;

    public static async Task<RelatedQueries> OfAsync(EntityRequest request, IQueryable outer, IEnumerable<ColumnPath> paths)
    {
        var related = new RelatedQueries();
        foreach (var type in paths.SelectMany(path => path.Associations).Select(association => association.Target).Distinct())
        {
            var (db, visible) = (request.ContextOf(type), await request.VisibleAsync(type));
            related._byType[type] = (visible.Inside(outer, type, db), request.IsAll(type, visible));
        }

        return related;
    }

    /// <summary>A column at the end of a path, or of the row that the path ends in. It is null where a row on the way is missing or hidden.</summary>
    public Expression Reach(Expression row, PropertyPlan[] steps, IProperty column) => steps switch
    {
        [] or [{ Persistent.Source: IProperty }] => Conditions.Column(row, column, Conditions.Nullable(column.ClrType)),
        [{ Persistent.Source: Association association }, .. var rest] => CanJoin(association)
            ? Reach(Conditions.Column(row, association.Member), rest, column)
            : this[association].Filter(target => Conditions.Linked(association, row, target))
                .Project(target => Reach(target, rest, column)).Aggregate(nameof(Queryable.FirstOrDefault)),
        [var owned, .. var rest] => Reach(Conditions.Column(row, (IPropertyBase)owned.Persistent!.Source!), rest, column),
    };

    /// <summary>Whether nothing hides any related row, so that a plain join will do.</summary>
    private bool CanJoin(Association association) => association.Navigation is not null && _byType[association.Target].IsAll;
}
