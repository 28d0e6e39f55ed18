using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>The rows that the query string asks for, after scope, filters and search. A list, its export and its actions all start from them.</summary>
internal sealed record ListSelection(IQueryable Rows, List<ColumnPath> Columns, ListFilters Filters, bool IsSearchable, string[] Words, ListOrder Order)
{
    public static async Task<ListSelection> OfAsync(EntityRequest request, IEntityType type, bool isDrawn = false)
    {
        var (query, columns) = (request.Http.Request.Query, await new ListColumns(request, type).ChosenAsync());
        var (filters, search, order) = (new ListFilters(request, type), await ListSearch.OfAsync(request, type, columns), new ListOrder(request, type));
        var words = search.IsOffered ? TextSearch.Words(query["q"].FirstOrDefault()) : [];

        var rows = await request.Permissions.NarrowAsync(type, request.InScope(type), Operation.List);
        rows = await search.ApplyAsync(await filters.ApplyAsync(rows, isDrawn), words);
        await order.ChooseAsync(rows, columns, query["sort"].FirstOrDefault(), query["order"].FirstOrDefault());
        return new(rows, columns, filters, search.IsOffered, words, order);
    }

    /// <summary>The keys of the rows, in order, each as an array of its parts.</summary>
    public async Task<IQueryable> KeysAsync(IEntityType type, int count) => Rows.Sort(await Order.KeysAsync(Rows, count)).Tracked(false)
        .Values(row => type.FindPrimaryKey()!.Properties.Select(part => Conditions.Column(row, part)));
}
