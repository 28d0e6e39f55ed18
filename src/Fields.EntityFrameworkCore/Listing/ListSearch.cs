using System.Linq.Expressions;
using Fields.Mvc;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Narrows a list to the rows in which each word of a search occurs.</summary>
internal sealed class ListSearch(EntityRequest request, IEntityType type, List<ColumnPath> paths, Func<IQueryable, string, DbContext, IQueryable>? own)
{
    public bool IsOffered => own is not null || paths.Count > 0;

    public static bool CanSearch(ColumnPath path) => path is { IsMapped: true, CanShow: true }
        && (path.Last.Persistent!.Source is Association { IsCollection: false } || (path.Last.Persistent.Source is IProperty column && TextSearch.CanSearch(column)));

    /// <summary>It looks where a description says, or else in the columns and in the key, which each row's link shows.</summary>
    public static async Task<ListSearch> OfAsync(EntityRequest request, IEntityType type, List<ColumnPath> columns)
    {
        if (Array.FindLast(request.Scaffolds.Describing(type.ClrType), each => each.Search is not null) is { } description)
        {
            return new(request, type, await new ListColumns(request, type).VisibleAsync(description.Search!), description.OwnSearch);
        }

        var paths = columns.FindAll(CanSearch);
        var key = ListPlan.Of(request, type).SearchKey;
        return new(request, type, key is not null && CanSearch(key) && !paths.Exists(path => path.Name == key.Name) ? [.. paths, key] : paths, null);
    }

    public async Task<IQueryable> ApplyAsync(IQueryable rows, string[] words)
    {
        if (words.Length == 0)
        {
            return rows;
        }

        if (own is not null)
        {
            return own(rows, string.Join(' ', words), request.ContextOf(type));
        }

        var related = await RelatedQueries.OfAsync(request, rows, paths);
        return words.Select(word => new TextSearch(request.ContextOf(type), word)).Aggregate(rows, (found, search) =>
            found.Filter(row => Conditions.Any([.. paths.Select(path => Matches(row, path.Steps, search, related)).OfType<Expression>()])));
    }

    /// <summary>Null where the word cannot be there.</summary>
    private Expression? Matches(Expression row, PropertyPlan[] steps, TextSearch search, RelatedQueries related)
    {
        switch (steps[0].Persistent!.Source)
        {
            case IProperty column:
                return search.In(row, [column]);

            case Association association:
                Expression? condition = null;
                var targets = related[association].Filter(target => (condition = steps.Length == 1
                    ? search.In(target, request.Labels.Columns(association.Target))
                    : Matches(target, steps[1..], search, related)) ?? Expression.Constant(false));
                return condition is null ? null : Conditions.IsAmong(row, association.OwnProperties, targets, association.TargetProperties);

            case var owned:
                return Matches(Conditions.Column(row, (IPropertyBase)owned!), steps[1..], search, related);
        }
    }
}
