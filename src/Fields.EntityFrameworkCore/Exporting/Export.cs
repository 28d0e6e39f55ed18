using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Net.Http.Headers;

namespace Fields.EntityFrameworkCore;

/// <summary>
/// The list, as filtered and sorted, as a CSV file that is sent while it is read.
/// As a file result, it starts after the app's filters have set their headers, and the final filter leaves it alone.
/// </summary>
internal sealed partial class Export(ScaffoldPage page, ListSelection list, List<ColumnPath> columns) : FileResult("text/csv; charset=utf-8")
{
    public static readonly Operation Operation = new("Export", ScaffoldOperation.Export) { Basis = Operation.List };

    private readonly EntityRequest _request = page.Request;

    // A query filter may read an AsyncLocal that an action filter has set, and that would be gone when a result runs.
    private readonly ExecutionContext _ofAction = ExecutionContext.Capture()!;

    public static bool Takes(ColumnPath path) => path.CanShow && path.Last.Type != typeof(byte[]);

    public static async Task<IActionResult> AnswerAsync(ScaffoldPage page)
    {
        var request = page.Request;
        var list = await ListSelection.OfAsync(request, page.Type);
        if (list.Filters.HasMistakes)
        {
            return new RedirectResult(page.ListActionUrl(Operation.List, page.Parameters()));
        }

        var named = request.Scaffolds.Catalog.For(page.Type.ClrType).Last(description => description.Export is not null).Export!;
        var columns = await new ListColumns(request, page.Type).VisibleAsync(named) is [_, ..] chosen ? chosen : list.Columns;
        return new Export(page, list with { Rows = await request.Permissions.NarrowAsync(page.Type, list.Rows, Operation) }, columns.FindAll(Takes));
    }

    public override Task ExecuteResultAsync(ActionContext context)
    {
        var writing = Task.CompletedTask;
        ExecutionContext.Run(_ofAction, _ => writing = _request.ContextOf(page.Type).InterruptiblyAsync(WriteAsync, _request.Cancellation), null);
        return writing;
    }

    /// <returns>Whether there is a body.</returns>
    private async Task<bool> WriteAsync()
    {
        if (HttpMethods.IsHead(_request.Http.Request.Method))
        {
            WriteHeaders();
            return false;
        }

        // The headers wait for the first rows, so that a query which fails gets an error page. A later failure breaks the download off.
        var csv = new CsvWriter(_request.Http.Response.BodyWriter, CultureInfo.CurrentCulture, WriteHeaders);
        columns.ForEach(column => csv.WriteText(column.Label));
        csv.EndRow();

        var count = _request.ContextOf(page.Type).IsSqlite() ? await list.Rows.TotalAsync(_request.Cancellation) : int.MaxValue;
        await (await StoredCells.OfAsync(_request, page.Type, list.Rows, columns) is { } cells
            ? cells.WriteAsync(page.Type, list.Rows.Sort(await list.Order.KeysAsync(list.Rows, count)), csv)
            : new LoadedCells(_request, page.Type, columns).WriteAsync(list.Rows, await list.KeysAsync(page.Type, count), csv));
        await csv.FlushAsync(_request.Cancellation);
        return true;
    }

    private void WriteHeaders()
    {
        var (response, clock) = (_request.Http.Response, _request.Http.RequestServices.GetService<TimeProvider>() ?? TimeProvider.System);
        var name = NoPartOfName().Replace(StorableText.Shorten(page.PluralName, 80), "-").Trim('-');
        var disposition = new ContentDispositionHeaderValue("attachment");
        disposition.SetHttpFileName(string.Create(CultureInfo.InvariantCulture, $"{name}-{clock.GetLocalNow():yyyy-MM-dd}.csv").TrimStart('-'));
        response.ContentType = ContentType;
        response.Headers.ContentDisposition = disposition.ToString();
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.CacheControl = "no-store";
    }

    [GeneratedRegex(@"[^\p{L}\p{M}\p{Nd}]+")]
    private static partial Regex NoPartOfName();
}
