using Fields.Mvc;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Takes a list's query string through the stages: scope, filters, search, count, order, page and projection. It ignores what makes no sense.</summary>
internal sealed class ListQuery(ScaffoldPage page, IEntityType type)
{
    private const int DefaultPageSize = 20;

    private readonly EntityRequest _request = page.Request;

    /// <param name="isBuiltIn">Whether only the package's own code will see the rows.</param>
    public Task<ScaffoldList> RunAsync(bool isBuiltIn) => _request.ContextOf(type).InterruptiblyAsync(() => ReadAsync(isBuiltIn), _request.Cancellation);

    private async Task<ScaffoldList> ReadAsync(bool isBuiltIn)
    {
        var (query, descriptions) = (_request.Http.Request.Query, _request.Scaffolds.Describing(type.ClrType).ToList());
        var columns = await new ListColumns(_request, type).ChosenAsync();
        var (filters, search, order) = (new ListFilters(_request, type), await ListSearch.OfAsync(_request, type, columns), new ListOrder(_request, type));
        var words = search.IsOffered ? TextSearch.Words(query["q"].FirstOrDefault()) : [];

        var rows = await _request.Permissions.NarrowAsync(type, _request.InScope(type), Operation.List);
        rows = await search.ApplyAsync(await filters.ApplyAsync(rows), words);
        var count = await rows.TotalAsync(_request.Cancellation);

        await order.ChooseAsync(rows, columns, query["sort"].FirstOrDefault(), query["order"].FirstOrDefault());
        var size = descriptions.FindLast(each => each.PageSize is not null)?.PageSize!(_request) ?? DefaultPageSize;
        var slice = new ListPage(count, size, query["page"].FirstOrDefault());

        // Views and templates that were written before descriptions may read any property of a row.
        var isDescribed = descriptions.FindLast(each => each.Columns is not null) is { } last && last != _request.Scaffolds.Running!.Description;
        var reader = new ListRows(_request, isPartial: isBuiltIn || isDescribed);
        var found = count == 0 ? [] : await slice.ReadAsync(rows, await order.KeysAsync(rows, count), part => reader.ReadAsync(type, part, columns));

        var shown = columns.FindAll(column => found.Count == 0 || !found.TrueForAll(row => _request.Properties.IsWithheld(row, column.Name)));
        var list = new ScaffoldList(type.ClrType, page.ListUrl)
        {
            Rows = found,
            RowUrls = await UrlsAsync(found),
            Properties = string.Join(',', (shown.Count > 0 ? shown : new ListColumns(_request, type).Usual()).Select(column => column.Name)),
            Count = count,
            Page = slice.Number,
            PageCount = slice.PageCount,
            Search = string.Join(' ', words),
            IsSearchable = search.IsOffered,
            SortedBy = order.SortedBy,
            Descending = order.Descending,
            Sortable = order.Sortable,
            Filters = filters.Descriptions,
            FilterNames = filters.Names,
            Query = [.. query.Where(pair => pair.Key.Length > 0).SelectMany(pair => pair.Value, (pair, value) => KeyValuePair.Create(pair.Key, value ?? ""))],
        };
        var link = shown.Exists(column => column.Last.Shape == FieldShape.Simple) ? null : shown.Select(column => Association.Of(column.Steps[0].Persistent)).FirstOrDefault();
        _request.RowLink = link is null ? null : (link, list.RowUrl);
        return list;
    }

    private async Task<Dictionary<object, string>> UrlsAsync(List<object> rows)
    {
        var urls = new Dictionary<object, string>(ReferenceEqualityComparer.Instance);
        foreach (var row in rows)
        {
            if (await page.CanAsync(Operation.Show, row))
            {
                urls[row] = page.UrlOf(Operation.Show.Action, row);
            }
        }

        return urls;
    }
}
