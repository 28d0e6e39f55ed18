using System.Globalization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

internal sealed partial class ScaffoldActions
{
    public Task<IActionResult> HistoryAsync() => HistoryAsync(page.Type, entity: null);

    public async Task<IActionResult> HistoryAsync(string? id)
    {
        var (entity, isForbidden) = await page.Rows.FindAsync(id, Operation.Show);
        await page.SelectAsync(entity);
        return entity is null ? await RefuseAsync(isForbidden) : await HistoryAsync(_request.Types.Get(entity.GetType()), entity);
    }

    private async Task<IActionResult> HistoryAsync(IEntityType type, object? entity)
    {
        if (!await HistoryReader.AllowsAsync(_request, type))
        {
            return await RefuseAsync(isForbidden: HistoryReader.RulesOf(_request, type).Count > 0);
        }

        var (text, before) = (_request.Http.Request.Query[HistoryReader.Parameter].ToString(), long.MaxValue);
        if (text.Length > 0 && !long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out before))
        {
            return controller.NotFound();
        }

        var url = page.PlaceOf(entity);
        var (items, older) = await new HistoryReader(_request, type).ReadAsync(entity is null ? null : page.KeyOf(entity), before, url);
        return await ViewAsync("ScaffoldHistory", new ScaffoldHistory(items, entity is null ? null : url, older));
    }
}

public sealed partial class ScaffoldPage
{
    /// <summary>The URL of a history page. Null if the entity keeps none, or this user may not read it.</summary>
    /// <param name="entity">The row. With none, the history is that of all rows.</param>
    public async Task<string?> HistoryUrlAsync(object? entity = null) =>
        await HistoryReader.AllowsAsync(Request, entity is null ? Type : Request.Types.Get(entity.GetType()))
        && await CanAsync(entity is null ? Operation.List : Operation.Show, entity)
            ? QueryHelpers.AddQueryString(PlaceOf(entity), HistoryReader.Parameter, "")
            : null;

    /// <summary>The page that a history is asked of.</summary>
    internal string PlaceOf(object? entity) => entity is null ? Link(Operation.List.Action, id: null) : UrlOf(Operation.Show.Action, entity);
}
