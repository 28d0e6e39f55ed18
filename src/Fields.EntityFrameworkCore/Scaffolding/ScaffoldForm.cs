using Fields.Mvc;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Fields.EntityFrameworkCore;

/// <summary>How a post ended: saved, to be shown again with <paramref name="Entity"/>, or with no entity, a bare status.</summary>
internal readonly record struct FormResult(object? Entity, int Status = StatusCodes.Status200OK, bool IsSaved = false);

/// <summary>The life of a create or edit form: open it, receive it, and show it again when it cannot be saved.</summary>
internal sealed partial class ScaffoldForm(ControllerContext context, ScaffoldPage page, EntityStore store, IReadOnlyList<string> readOnly)
{
    private readonly EntityRequest _request = page.Request;

    // Not IsValid, which is also false for a value that the app has set and nothing has validated.
    private bool HasErrors => context.ModelState.Values.Any(entry => entry.Errors.Count > 0);

    public async Task OpenNewAsync(object entity)
    {
        var binder = new AssociationBinder(_request, new());
        foreach (var property in Prepare(entity, isNew: true))
        {
            if (Association.Of(property.Persistent) is { } association && _request.Http.Request.Query[property.InputName] is [{ Length: > 0 } value, ..])
            {
                await binder.BindAsync(_request.DataOf(association), entity, property.InputName, [value]);
            }
        }
    }

    public async Task<FormResult> CreateAsync(object entity, Func<object, Task> onSaving)
    {
        if (await EntityBinder.CreateAsync(context, context.ValueProviderFactories) is not { } binder)
        {
            return new(null, StatusCodes.Status400BadRequest);
        }

        await binder.BindAsync(entity, Prepare(entity, isNew: true), "");
        return Finish(entity, await SaveAsync(entity, stored: null, binder, onSaving));
    }

    public async Task<object?> OpenAsync(string? id) => (await LoadAsync(id))?.Entity;

    public async Task<FormResult> UpdateAsync(string? id, Func<object, Task> onSaving)
    {
        if (await LoadAsync(id) is not { } row)
        {
            return new(null, StatusCodes.Status404NotFound);
        }

        if (await EntityBinder.CreateAsync(context, context.ValueProviderFactories) is not { } binder)
        {
            return new(null, StatusCodes.Status400BadRequest);
        }

        var original = row.Stamp.Read();
        if (row.Stored.Matches(original))
        {
            var parts = new OwnedParts(_request, row.Entity);
            await binder.BindAsync(row.Entity, row.Offered, "");
            if (await SaveAsync(row.Entity, parts, binder, onSaving) is not SaveResult.Stale and var result)
            {
                return Finish(row.Entity, result);
            }
        }
        else if (original is null)
        {
            LogNoStamp(_request.Http.RequestServices.GetRequiredService<ILogger<ScaffoldForm>>(), page.Type.ClrType.Name);
        }

        return await ShowConflictAsync(id, binder, original);
    }

    // The first pass learns what the user changed. The second puts only that on top of the stored row, so saving again undoes nobody's work.
    private async Task<FormResult> ShowConflictAsync(string? id, EntityBinder binder, Dictionary<string, string>? original)
    {
        if (await RebindAsync(id, binder) is not { } trial)
        {
            return new(null, StatusCodes.Status404NotFound);
        }

        var conflicts = ScaffoldConflict.Between(original, trial.Stored, await Snapshot.TakeAsync(_request, trial.Entity, trial.Offered));
        binder.Ignored = conflicts.Where(conflict => !conflict.ChangedByUser).Select(conflict => conflict.Name).ToHashSet();
        if (await RebindAsync(id, binder) is not { } merged)
        {
            return new(null, StatusCodes.Status404NotFound);
        }

        // The stamp is of the version that the user is shown, in case the row changed once more between the passes.
        SetStamp(trial);
        page.Conflicts = conflicts;
        context.ModelState.TryAddModelError("", _request.Words.Get(
            "fields.scaffold.stale", "Someone else changed this {0} while you were editing it. Your changes are not saved yet: check them, and save again.", page.Name));
        foreach (var conflict in conflicts.Where(conflict => conflict is { ChangedByUser: true, ChangedByOther: true }))
        {
            context.ModelState.TryAddModelError(conflict.Name, _request.Words.Get(
                "fields.scaffold.staleField", "Someone else changed {0} to “{1}”.", conflict.Label, StorableText.Shorten(conflict.Stored, 200)));
        }

        foreach (var conflict in conflicts.Where(conflict => Reentry.IsNeeded(context, conflict.Plan, conflict.Name, conflict.Plan.Constraints.Password)))
        {
            conflict.Posted = Reentry.Message(conflict.Plan.Constraints.Password, conflict.Label, _request.Words);
        }

        return Finish(merged.Entity, SaveResult.Stale);
    }

    private async Task<Row?> RebindAsync(string? id, EntityBinder binder)
    {
        _request.Discard(page.Type);
        context.ModelState.Clear();
        var row = await LoadAsync(id);
        await (row is null ? Task.CompletedTask : binder.BindAsync(row.Entity, row.Offered, ""));
        return row;
    }

    private async Task<Row?> LoadAsync(string? id)
    {
        if (await store.FindAsync(id) is not { } entity)
        {
            return null;
        }

        await page.SelectAsync(entity);
        var offered = Prepare(entity, isNew: false);
        var row = new Row(entity, offered, await Snapshot.TakeAsync(_request, entity, offered), new(_request.Http, page.Type.Name, page.KeyOf(entity)));
        SetStamp(row);
        return row;
    }

    private void SetStamp(Row row) => FieldsRequest.For(_request.Http).PendingHidden = row.Stamp.Write(row.Stored);

    /// <summary>Decides what this form offers, and has the field tags show the rest as read-only.</summary>
    private List<PropertyPlan> Prepare(object entity, bool isNew)
    {
        var plan = _request.Plans.For(entity.GetType());
        List<PropertyPlan> offered = [.. Offer.Of(plan, isNew).Except(readOnly.Select(plan.Field))];
        var fields = FieldsRequest.For(_request.Http);
        fields.FormBean = entity;
        fields.ReadOnly = plan.FormProperties.Except(offered).Select(property => property.Name).ToHashSet();
        _request.Scaffolds.Unsaved = isNew ? entity : null;
        if (isNew)
        {
            ColumnDefaults.Start(entity, offered);
            ReadOnlyWidget.LeaveOutFor(entity, _request.Http);
        }

        return offered;
    }

    private async Task<SaveResult> SaveAsync(object entity, OwnedParts? stored, EntityBinder binder, Func<object, Task> onSaving)
    {
        if (!HasErrors)
        {
            await onSaving(entity);
        }

        if (HasErrors)
        {
            return SaveResult.Refused;
        }

        stored?.MarkNewOnes();
        return await store.SaveAsync(entity, isNew: stored is null, binder.Defaulted);
    }

    private FormResult Finish(object entity, SaveResult result)
    {
        if (result == SaveResult.Saved)
        {
            return new(entity, IsSaved: true);
        }

        _request.Discard(page.Type);
        return new(entity, result == SaveResult.Stale ? StatusCodes.Status409Conflict : StatusCodes.Status200OK);
    }

    [LoggerMessage(2, LogLevel.Warning, "An edit of a {Entity} came without a valid " + VersionStamp.FieldName + " field, and was treated as stale. " +
        "A view that uses no f:all or f:field must write ScaffoldPage.HiddenFields inside its form.")]
    private static partial void LogNoStamp(ILogger logger, string entity);

    private sealed record Row(object Entity, List<PropertyPlan> Offered, Snapshot Stored, VersionStamp Stamp);
}
