using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Takes an action's rows through the save pipeline, one at a time, and notes on each whether it was done or why it was refused.</summary>
internal sealed class ActionRun(ActionContext context, ScaffoldPage page, ActionPlan plan, ActionRows source, object? input)
{
    private readonly EntityRequest _request = page.Request;
    private readonly ModelStateDictionary _before = new(context.ModelState);

    public async Task RunAsync(List<ActionRow> rows)
    {
        // A second click ends the first request. Its run goes on, so that the second can be told how it ended.
        var aborted = _request.Http.RequestAborted;
        _request.Http.RequestAborted = CancellationToken.None;
        try
        {
            foreach (var batch in rows.Chunk(plan.IsAllOrNothing ? plan.Limit : 1))
            {
                // A refusal by the database ends the transaction. The rest are then only tried, to tell the user of each one that is in the way.
                for (var start = 0; start < batch.Length;)
                {
                    start += await TransactAsync(batch[start..], canCommit: start == 0);
                }
            }
        }
        finally
        {
            _request.Http.RequestAborted = aborted;
        }
    }

    /// <returns>How many of the rows were tried.</returns>
    private async Task<int> TransactAsync(ActionRow[] rows, bool canCommit)
    {
        var pipeline = new SavePipeline(_request, page.Type, context.ModelState) { Action = plan.IsDelete ? null : plan.Name.Text };
        var (tried, isFinished) = (0, false);
        var result = await pipeline.RunAsync(key: null, async () =>
        {
            (tried, isFinished) = (0, false);
            await LockAsync(rows);
            foreach (var row in rows)
            {
                tried++;
                if (await source.LoadAsync([row]) is [var (_, entity)])
                {
                    row.IsTried = true;
                    row.Refusal = await ChangeAsync(pipeline, entity) is not SaveResult.Saved and var failure ? ReasonFor(failure) : null;
                }

                Reset();
            }

            isFinished = true;
            return canCommit && AreAllTaken(rows) ? SaveResult.Saved : SaveResult.Refused;
        });

        tried = Math.Max(tried, 1);
        if (result == SaveResult.Saved)
        {
            Array.ForEach(rows, row => row.IsDone = true);
        }
        else if (!isFinished || (canCommit && AreAllTaken(rows)))
        {
            rows[tried - 1].Refusal = ReasonFor(result);
        }

        Reset();
        return tried;
    }

    private static bool AreAllTaken(ActionRow[] rows) => Array.TrueForAll(rows, row => row.Refusal is null);

    // Always in one order, so that two runs over the same rows cannot wait for each other.
    private async Task LockAsync(ActionRow[] rows)
    {
        foreach (var row in rows.OrderBy(row => row.Id, StringComparer.Ordinal))
        {
            await SaveLocks.TakeAsync(_request, page.Type, page.Rows.KeyOf(row.Id)!);
        }
    }

    private async Task<SaveResult> ChangeAsync(SavePipeline pipeline, object entity)
    {
        if (plan.Run is null)
        {
            return await pipeline.DeleteAsync(entity);
        }

        await _request.Needs.LoadComputedAsync(entity, Reach.Stored);
        await Children.LoadAllAsync(_request, entity);
        var (parts, change) = (new OwnedParts(_request, entity), new ScaffoldChange(_request, context.ModelState, entity, isNew: false, isDelete: false));
        var rules = new ActionRules(context, _request, entity);
        try
        {
            await plan.Run(entity, input, change);
        }
        catch (ValidationException refusal)
        {
            change.Refuse(refusal.Message);
        }

        await rules.ValidateAsync();
        return await pipeline.SaveAsync(entity, parts, new HashSet<IProperty>());
    }

    private string ReasonFor(SaveResult result) =>
        context.ModelState.Values.SelectMany(entry => entry.Errors).Select(error => error.ErrorMessage).Distinct().ToList() is [_, ..] errors
            ? string.Join(' ', errors)
            : page.Phrase(result == SaveResult.Stale ? "fields.action.stale" : "fields.scaffold.refused");

    // Each row starts from an empty context, which also keeps a long run from slowing down.
    private void Reset()
    {
        _request.Discard(page.Type);
        context.ModelState.Clear();
        context.ModelState.Merge(_before);
    }
}
