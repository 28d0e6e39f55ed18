using Fields.Mvc;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Takes a list's query string through the stages: scope, filters, search, count, order, page and projection.</summary>
internal sealed class ListQuery(ScaffoldPage page, IEntityType type)
{
    private const int DefaultPageSize = 20;

    private readonly EntityRequest _request = page.Request;

    /// <param name="isBuiltIn">Whether only the package's own code will see the rows.</param>
    public Task<ScaffoldList> RunAsync(bool isBuiltIn) => _request.ContextOf(type).InterruptiblyAsync(() => ReadAsync(isBuiltIn), _request.Cancellation);

    private async Task<ScaffoldList> ReadAsync(bool isBuiltIn)
    {
        var (query, descriptions) = (_request.Http.Request.Query, _request.Scaffolds.Describing(type.ClrType));
        var (rows, columns, filters, isSearchable, words, order) = await ListSelection.OfAsync(_request, type, isDrawn: true);
        var count = await rows.TotalAsync(_request.Cancellation);
        var size = Array.FindLast(descriptions, each => each.PageSize is not null)?.PageSize!(_request) ?? DefaultPageSize;
        var slice = new ListPage(count, size, query["page"].FirstOrDefault());

        // Views and templates that were written before descriptions may read any property of a row.
        var isDescribed = Array.FindLast(descriptions, each => each.Columns is not null) is { } last && last != _request.Scaffolds.Running!.Description;
        var reader = new ListRows(_request, isPartial: isBuiltIn || isDescribed);
        var found = count == 0 ? [] : await slice.ReadAsync(rows, await order.KeysAsync(rows, count), part => reader.ReadAsync(type, part, columns));
        await filters.FinishAsync();
        if (filters.HasMistakes)
        {
            (count, found, slice) = (0, [], new(0, size, null));
        }

        var shown = columns.FindAll(column => found.Count == 0 || !found.TrueForAll(row => _request.Properties.IsWithheld(row, column.Name)));

        // A filter's form sends its blank controls too, and links need not carry them on.
        var parameters = page.Parameters().FindAll(pair => pair.Value.Length > 0 || !filters.Forms.Exists(form => form.Parameters.Contains(pair.Key)));
        var actions = count == 0 ? [] : await page.ListActionsAsync(parameters);
        var list = new ScaffoldList(type.ClrType, page.ListUrl)
        {
            Rows = found,
            RowUrls = await UrlsAsync(found),
            Properties = string.Join(',', (shown.Count > 0 ? shown : new ListColumns(_request, type).Usual()).Select(column => column.Name)),
            Count = count,
            Page = slice.Number,
            PageCount = slice.PageCount,
            Search = string.Join(' ', words),
            IsSearchable = isSearchable,
            SortedBy = order.SortedBy,
            Descending = order.Descending,
            Sortable = order.Sortable,
            FilterForms = filters.Forms,
            Query = parameters,
            Actions = actions,
            Ticks = actions.Count == 0 ? [] : found.ToDictionary(row => row, TickOf, ReferenceEqualityComparer.Instance),
            ExportUrl = count > 0 && await page.CanAsync(Export.Operation, row: null) ? page.ListActionUrl(Export.Operation, parameters) : null,
        };
        var link = shown.Exists(column => column.Last.Shape == FieldShape.Simple) ? null : shown.Select(column => Association.Of(column.Steps[0].Persistent)).FirstOrDefault();
        _request.RowLink = link is null ? null : (link, list.RowUrl);
        return list;
    }

    // A row that was read in part has its label's columns, but perhaps not all that the label's code reads.
    private (string Value, string Label) TickOf(object row)
    {
        var (db, key) = (_request.ContextOf(type), type.FindPrimaryKey()!.Properties);
        var label = string.Join(' ', Members.Get(db, row, _request.Labels.Columns(type)));
        label = string.IsNullOrWhiteSpace(label) ? $"{page.Name} {KeyText.ToLabel(key, _request.KeyOf(row, type))}" : StorableText.Shorten(label, 100);
        return (_request.SegmentOf(row, type), label);
    }

    private async Task<Dictionary<object, string>> UrlsAsync(List<object> rows)
    {
        var urls = new Dictionary<object, string>(ReferenceEqualityComparer.Instance);
        var paths = new RowPaths(_request, _request.Scaffolds.Running!, id => page.UrlOf(Operation.Show.Action, id));
        foreach (var row in rows)
        {
            if (await page.CanAsync(Operation.Show, row))
            {
                urls[row] = paths.Of(page.KeyOf(row))!;
            }
        }

        return urls;
    }
}
