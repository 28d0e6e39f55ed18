using System.Text.Json;
using Fields.Mvc;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore;

/// <summary>Answers a request for a described action: it asks first where it must, runs it once, and says what came of it.</summary>
internal sealed class ActionRequest(Controller controller, ScaffoldPage page, ScaffoldActions actions, string? id)
{
    private const int MaxUrl = 2000;

    private readonly EntityRequest _request = page.Request;
    private readonly ActionPlan _plan = ActionPlan.Of(page.Request, page.Type).First(plan => plan.Operation == page.Running);
    private readonly bool _isPost = HttpMethods.IsPost(controller.Request.Method);
    private object? _input;

    private string Url => id is null ? page.ListActionUrl(_plan.Operation, page.Parameters()) : page.UrlOf(_plan.Operation.Action, id);

    public async Task<IActionResult> AnswerAsync()
    {
        var binder = _isPost ? await EntityBinder.CreateAsync(controller.ControllerContext, controller.ControllerContext.ValueProviderFactories) : null;
        if (_isPost && binder is null)
        {
            return controller.BadRequest();
        }

        var receipt = await _request.Http.RequestServices.GetRequiredService<Receipts>().TakeAsync(_request.Http);
        if (receipt.Done is { } done)
        {
            return await LeaveAsync(JsonSerializer.Deserialize<ActionReport>(done.Title)!);
        }

        var target = ActionTarget.Of(page, id, _isPost);
        if (await RefusalAsync(target) is { } refusal)
        {
            return refusal;
        }

        // The page that asks is the answer to a GET, so that Back and reload work on it.
        var asks = !target.IsConfirmed && (!_isPost || _plan.Asks || target.IsAll);
        if (asks && _isPost && (id is null ? QueryHelpers.AddQueryString(Url, target.Values!) : Url) is { Length: <= MaxUrl } question)
        {
            return controller.Redirect(question);
        }

        var (among, ids, problem) = await FindAsync(target);
        if (problem is not null)
        {
            return await ShowAsync(new() { Action = page.LinkTo(_plan, Url), Problem = problem, BackUrl = await BackUrlAsync() }, StatusCodes.Status400BadRequest);
        }

        var (source, rows) = (new ActionRows(page, _plan, among), ids.ConvertAll(each => new ActionRow(each)));
        if (!await TakeInputAsync(asks ? null : binder) || asks)
        {
            return await AskAsync(source, rows, target, hasFailed: false);
        }

        await RunAsync(source, rows, receipt);
        return receipt.Done is null ? await AskAsync(source, rows, target, hasFailed: true) : await LeaveAsync(Report(rows));
    }

    /// <summary>A row's URL answers as its other pages do, and all that match tell of a list.</summary>
    private async Task<IActionResult?> RefusalAsync(ActionTarget target)
    {
        var (entity, isForbidden) = id is null
            ? (null, target.IsAll && !await page.CanAsync(Operation.List, row: null))
            : await page.Rows.FindAsync(id, _plan.Operation);
        return isForbidden ? await PermissionFilter.RefusalAsync(_request.Http) : id is not null && entity is null ? controller.NotFound() : null;
    }

    private async Task<(IQueryable Among, List<string> Ids, string? Problem)> FindAsync(ActionTarget target)
    {
        var list = target.IsAll ? await ListSelection.OfAsync(_request, page.Type) : null;
        var (among, ids, count) = (list?.Rows ?? _request.InScope(page.Type), target.Ids, target.Ids.Count);
        if (list is not null && !target.IsConfirmed && (count = await among.TotalAsync(_request.Cancellation)) <= _plan.Limit)
        {
            var keys = await (await list.KeysAsync(page.Type, count)).Slice(0, _plan.Limit).ReadAsync(_request.Cancellation);
            ids = keys.ConvertAll(key => KeyText.ToSegment(page.Type.FindPrimaryKey()!.Properties, (object?[])key));
        }

        return (among, ids, list?.Filters.Forms.SelectMany(form => form.Mistakes).FirstOrDefault()
            ?? (count > _plan.Limit ? page.Phrase("fields.action.tooMany", count, _plan.Limit)
                : ids.Count == 0 ? page.Phrase(target.IsAll ? "fields.scaffold.noMatches" : "fields.action.noneTicked")
                : null));
    }

    /// <returns>False if what was posted is not valid.</returns>
    private async Task<bool> TakeInputAsync(EntityBinder? binder)
    {
        if (_plan.Input is not null)
        {
            _input = _request.Scaffolds.Unsaved = Members.Create(_plan.Input);
            var state = FormState.For(_request.Http, _input);
            (state.BindsInPlace, state.IsNew) = (true, true);
            await (binder?.BindAsync(_input, _request.Properties.Offered(_request.Plans.For(_plan.Input), isNew: true), "") ?? Task.CompletedTask);
        }

        return controller.ModelState.ErrorCount == 0;
    }

    private async Task RunAsync(ActionRows source, List<ActionRow> rows, Receipt receipt)
    {
        await source.CheckAsync(rows);
        var taken = rows.FindAll(row => row.Refusal is null);
        try
        {
            var run = new ActionRun(controller.ControllerContext, page, _plan, source, _input);
            await run.RunAsync(taken.Count == rows.Count || !_plan.IsAllOrNothing ? taken : []);
        }
        finally
        {
            // Also if the app's code threw halfway, since a reload must not repeat the rows before.
            receipt.Done = rows.Exists(row => row.IsDone) ? ("", JsonSerializer.Serialize(Report(rows))) : null;
        }
    }

    private ActionReport Report(List<ActionRow> rows) => ActionReport.Of(_request.Words, _plan.LabelIn(_request, page.Type), rows);

    /// <summary>The form is for the rows that are not refused, so that after a failure the user can go on without the others.</summary>
    private async Task<IActionResult> AskAsync(ActionRows source, List<ActionRow> rows, ActionTarget target, bool hasFailed)
    {
        var reach = _plan.IsDelete ? new DeleteReach(_request) : null;
        await source.CheckAsync(rows.FindAll(row => row.Refusal is null), reach is null ? null : reach.AddAsync);
        var refused = rows.FindAll(row => row.Refusal is not null);

        // What was typed may be what a row was refused for, so it stays, with those rows, for another try.
        var taken = rows.FindAll(row => row.Refusal is null || (row.IsTried && _input is not null));
        var again = taken.FindAll(row => row.Refusal is not null).ConvertAll(row => row.Id);
        var form = new ScaffoldActionForm
        {
            Action = page.LinkTo(_plan, Url),
            Problem = hasFailed ? page.Phrase("fields.action.nothingDone", refused.Count, rows.Count) : null,
            Rows = taken.ConvertAll(row => row.Label),
            Refusals = refused.ConvertAll(row => new ScaffoldRefusal(row.Label, row.Refusal!)),
            Skip = again.Count == 0 || again.Count == taken.Count
                ? null
                : (ActionTarget.Skipped, string.Join(' ', again), page.Phrase("fields.action.skip", again.Count)),
            Dependents = reach?.Dependents ?? [],
            IsFinal = reach?.IsFinal ?? false,
            Input = _input,
            HiddenValues = (target with { Ids = taken.ConvertAll(row => row.Id), IsConfirmed = true }).Values,
            BackUrl = await BackUrlAsync(),
        };
        return await ShowAsync(form, hasFailed ? StatusCodes.Status409Conflict : null);
    }

    private Task<IActionResult> ShowAsync(ScaffoldActionForm form, int? status) => actions.ViewAsync("ScaffoldAction", form, status);

    private async Task<IActionResult> LeaveAsync(ActionReport report)
    {
        page.Announce(report);
        return controller.Redirect(await BackUrlAsync());
    }

    private async Task<string> BackUrlAsync() =>
        id is not null && await page.Rows.FindAsync(id, Operation.Show) is ({ } entity, _) && await page.CanAsync(Operation.Show, entity)
            ? page.UrlOf(Operation.Show.Action, entity)
            : !await page.CanAsync(Operation.List, row: null) ? controller.Url.Content("~/")
            : id is null ? page.ListActionUrl(Operation.List, page.Parameters())
            : page.ListUrl;
}
