namespace Fields.EntityFrameworkCore;

/// <summary>One of the rows that an action was asked to take, and what became of it.</summary>
internal sealed class ActionRow(string id)
{
    public string Id => id;

    public string Label { get; set; } = "";

    public string? Refusal { get; set; }

    /// <summary>Whether the action's code has had it.</summary>
    public bool IsTried { get; set; }

    public bool IsDone { get; set; }
}

/// <summary>Loads an action's rows, and refuses those that it must not take. It runs before the user is asked, and again under the lock.</summary>
/// <param name="page">The running page.</param>
/// <param name="plan">The action.</param>
/// <param name="among">The rows in scope or, for all that match, those of the list.</param>
internal sealed class ActionRows(ScaffoldPage page, ActionPlan plan, IQueryable among)
{
    private const int RowsInQuery = 100;

    private readonly EntityRequest _request = page.Request;

    /// <param name="rows">The rows.</param>
    /// <param name="each">Gets each row that is not refused, while it is loaded.</param>
    public async Task CheckAsync(IEnumerable<ActionRow> rows, Func<ActionRow, object, Task>? each = null)
    {
        foreach (var batch in rows.Chunk(RowsInQuery))
        {
            foreach (var (row, entity) in await LoadAsync(batch))
            {
                await (each?.Invoke(row, entity) ?? Task.CompletedTask);
            }

            _request.Discard(page.Type);
        }
    }

    /// <returns>The rows that are not refused, with change tracking and their includes.</returns>
    public async Task<List<(ActionRow Row, object Entity)>> LoadAsync(ActionRow[] rows)
    {
        var keys = rows.Select(row => page.Rows.KeyOf(row.Id)).OfType<object?[]>().ToList();
        var loaded = keys.Count == 0 ? [] : await among.WithKeys(page.Type.FindPrimaryKey()!.Properties, keys).Tracked().ReadAsync(_request.Cancellation);
        await _request.Labels.LoadAsync(loaded);
        await (plan.When is null ? _request.Needs.LoadIncludesAsync(loaded) : _request.Needs.LoadComputedAsync(loaded, Reach.Stored));

        var (byId, taken) = (loaded.ToLookup(entity => _request.SegmentOf(entity, page.Type)), new List<(ActionRow, object)>());
        foreach (var row in rows)
        {
            var entity = byId[row.Id].FirstOrDefault();
            var isAllowed = entity is not null && await _request.Permissions.AllowsAsync(entity, plan.Operation);

            // A row that the user may not know of gets the answer of one that is not there.
            (row.Label, row.Refusal) = entity is null || !(isAllowed || await _request.Permissions.SeesAsync(_request.Types.Get(entity.GetType())))
                ? ($"{page.Name} {StorableText.Shorten(row.Id, 50)}", page.Phrase("fields.action.gone"))
                : (_request.Labels.Of(entity, page.Type),
                    !isAllowed ? page.Phrase("fields.action.forbidden")
                    : !plan.AppliesTo(_request, entity) ? page.Phrase("fields.action.notApplicable")
                    : null);
            taken.AddRange(row.Refusal is null ? [(row, entity!)] : []);
        }

        return taken;
    }
}
