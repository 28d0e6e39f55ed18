using Fields.Mvc;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Fields.EntityFrameworkCore;

/// <summary>How a post ended, and the row to show again if it was not saved.</summary>
internal readonly record struct FormResult(SaveResult Result, object? Entity = null);

/// <summary>The life of a create or edit form: open it, receive it, and show it again when it cannot be saved.</summary>
/// <param name="context">The running action.</param>
/// <param name="page">Its page.</param>
/// <param name="hasOwnView">Whether the app draws the form, and so may read computed properties.</param>
internal sealed partial class ScaffoldForm(ControllerContext context, ScaffoldPage page, bool hasOwnView)
{
    private readonly EntityRequest _request = page.Request;

    /// <summary>The inline rows of the entity that was loaded or made last.</summary>
    private List<InlineList> _lists = [];

    public async Task OpenNewAsync(object entity)
    {
        var binder = new AssociationBinder(_request, new());
        foreach (var property in PrepareNew(entity))
        {
            if (Association.Of(property.Persistent) is { } association && _request.Http.Request.Query[property.InputName] is [{ Length: > 0 } value, ..])
            {
                await binder.BindAsync(_request.DataOf(association), entity, property.InputName, [value]);
            }
        }

        _lists = await InlineList.OpenAsync(_request, entity, isNew: true);
        await ShowListsAsync();
    }

    public async Task<FormResult> CreateAsync(EntityBinder binder, Func<object> newEntity)
    {
        var (pipeline, entity) = (new SavePipeline(_request, page.Type, context.ModelState), (object?)null);
        var result = await pipeline.RunAsync(key: null, async () =>
        {
            entity = newEntity();
            await BindNewAsync(entity, binder, isGone: false);
            return await pipeline.SaveAsync(entity, stored: null, binder.Defaulted, _lists);
        });
        return await FinishAsync(result, entity);
    }

    public async Task<FormResult> OpenAsync(string? id)
    {
        var (row, failure) = await LoadAsync(id);
        await ShowListsAsync();
        return row is null ? new(failure) : new(default, row.Entity);
    }

    /// <summary>Saves an edit. If that is stale or its row is missing, <see cref="MergeAsync"/> or <see cref="KeepAsync"/> makes the page.</summary>
    public async Task<FormResult> UpdateAsync(string? id, EntityBinder binder)
    {
        var (pipeline, entity) = (new SavePipeline(_request, page.Type, context.ModelState), (object?)null);
        var result = await pipeline.RunAsync(page.Rows.KeyOf(id), async () =>
        {
            var (row, failure) = await LoadAsync(id);
            var version = row?.Stamp.Read();
            if (row is null || !row.Stored.Matches(version?.Digests))
            {
                return row is null ? failure : SaveResult.Stale;
            }

            entity = row.Entity;
            var parts = new OwnedParts(_request, entity);
            await binder.BindAsync(entity, row.Offered, _lists, version);
            return await pipeline.SaveAsync(entity, parts, binder.Defaulted, _lists);
        });
        return await FinishAsync(result, entity);
    }

    /// <summary>The first pass learns what the user changed. The second puts only that on top of the stored row.</summary>
    public async Task<FormResult> MergeAsync(string? id, EntityBinder binder)
    {
        if (await RebindAsync(id, binder) is not { } trial)
        {
            return new(SaveResult.Missing);
        }

        var (original, posted) = (trial.Stamp.Read(), await Snapshot.TakeAsync(_request, trial.Entity, trial.Offered));
        var conflicts = ScaffoldConflict.Between(original?.Digests, trial.Stored, posted);
        conflicts.AddRange(_lists.SelectMany(list => new InlineConflicts(_request, list, new(original, list)).Find()));
        if (original is null)
        {
            LogNoStamp(_request.Http.RequestServices.GetRequiredService<ILogger<ScaffoldForm>>(), page.Type.ClrType.Name);
        }
        else if (conflicts.Count == 0 && context.ModelState.ErrorCount == 0 && !Same(original, posted))
        {
            // The row already holds just what the user changed it to, as after a double click that two instances answered.
            _request.Discard(page.Type);
            return await LoadAsync(id) is ({ } saved, _) ? new(SaveResult.Saved, saved.Entity) : new(SaveResult.Missing);
        }

        var merge = new PostMerge(_request.Http.Request.Form);
        merge.Apply(conflicts, original, trial.Stored, posted);
        _request.Http.Request.Form = merge.Form;
        binder = (await EntityBinder.CreateAsync(context, context.ValueProviderFactories))!;
        binder.Ignored = merge.Ignored;
        if (await RebindAsync(id, binder) is not { } merged)
        {
            return new(SaveResult.Missing);
        }

        // The stamp is of the version that the user is shown, in case the row changed once more between the passes.
        page.Stamp(merged.Entity, trial.Stamp, trial.Stored);
        Report(conflicts, merge, merged, await Snapshot.TakeAsync(_request, merged.Entity, merged.Offered));
        return await FinishAsync(SaveResult.Stale, merged.Entity);
    }

    /// <summary>Puts what was typed for a row that has gone on a blank one. Null unless the post's stamp shows that the user had its form.</summary>
    public async Task<object?> KeepAsync(string? id, EntityBinder binder, Func<object>? newEntity)
    {
        if (page.Rows.KeyOf(id) is null || page.Rows.StampOf(id).Read() is not { } version)
        {
            return null;
        }

        var kind = (page.Type.GetDerivedTypesInclusive().FirstOrDefault(each => each.Name == version.Kind) ?? page.Type).ClrType;
        var made = newEntity?.Invoke();
        page.CanSaveAsNew = made is not null && _request.Types.Get(made.GetType()).ClrType == kind && await page.CanAsync(Operation.Create, row: null);
        if ((page.CanSaveAsNew ? made : kind.IsAbstract ? null : Members.Blank(kind)) is not { } entity)
        {
            return null;
        }

        context.ModelState.Clear();
        await BindNewAsync(entity, binder, isGone: true);
        context.ModelState.TryAddModelError("", _request.Words.Get("fields.scaffold.gone", page.Name));
        return (await FinishAsync(SaveResult.Missing, entity)).Entity;
    }

    private static bool Same(RowVersion original, Snapshot posted) =>
        posted.Fields.All(field => original.Digests.GetValueOrDefault(field.Name) == posted.Digests.GetValueOrDefault(field.Name));

    private void Report(List<ScaffoldConflict> conflicts, PostMerge merge, Row merged, Snapshot shown)
    {
        page.Conflicts = conflicts;
        context.ModelState.TryAddModelError("", _request.Words.Get("fields.scaffold.stale", page.Name));
        foreach (var conflict in conflicts.Where(conflict => conflict is { ChangedByUser: true, ChangedByOther: true }))
        {
            context.ModelState.TryAddModelError(
                conflict.Name, _request.Words.Get("fields.scaffold.staleField", conflict.Label, StorableText.Shorten(conflict.Stored, 200)));
        }

        var state = FormState.For(_request.Http, merged.Entity);
        foreach (var conflict in conflicts)
        {
            conflict.Posted = state.ReminderFor(context, conflict.Plan, conflict.Name, conflict.Label)
                ?? (merge.Merged.Contains(conflict.Name) ? shown.Find(conflict.Name)?.Text : null)
                ?? conflict.Posted;
        }
    }

    private async Task<Row?> RebindAsync(string? id, EntityBinder binder)
    {
        _request.Discard(page.Type);
        context.ModelState.Clear();
        var (row, _) = await LoadAsync(id);
        await (row is null ? Task.CompletedTask : binder.BindAsync(row.Entity, row.Offered, _lists, row.Stamp.Read()));
        return row;
    }

    private async Task BindNewAsync(object entity, EntityBinder binder, bool isGone)
    {
        var offered = PrepareNew(entity);
        _lists = await InlineList.OpenAsync(_request, entity, isNew: true);
        await binder.BindAsync(entity, offered, _lists, version: null, isGone);
    }

    private async Task<(Row? Row, SaveResult Failure)> LoadAsync(string? id)
    {
        _lists = [];
        var (entity, isForbidden) = await page.Rows.FindAsync(id, Operation.Edit);
        if (entity is null)
        {
            return (null, isForbidden ? SaveResult.Forbidden : SaveResult.Missing);
        }

        await page.SelectAsync(entity);
        await (hasOwnView ? _request.Needs.LoadComputedAsync(entity, Reach.InScope) : Task.CompletedTask);
        var offered = Prepare(entity, isNew: false);
        var row = new Row(entity, offered, await Snapshot.TakeAsync(_request, entity, offered), page.Rows.StampOf(page.KeyOf(entity)));
        _lists = await InlineList.OpenAsync(_request, entity, isNew: false);
        _lists.ForEach(list => InlineVersion.AddTo(row.Stored, list));
        page.Stamp(entity, row.Stamp, row.Stored);
        return (row, default);
    }

    private List<PropertyPlan> PrepareNew(object entity)
    {
        foreach (var initialize in _request.Scaffolds.Describing(entity.GetType()).SelectMany(description => description.Initializers))
        {
            initialize(entity, _request);
        }

        var offered = Prepare(entity, isNew: true);
        ColumnDefaults.Start(entity, offered);
        page.Stamp(entity, page.Rows.StampOf(id: null), snapshot: null);
        return offered;
    }

    /// <summary>Decides what this form offers, and has the field tags show the rest as read-only.</summary>
    private List<PropertyPlan> Prepare(object entity, bool isNew)
    {
        var plan = _request.Plans.For(entity.GetType());
        List<PropertyPlan> offered = [.. _request.Properties.Offered(plan, isNew)];
        var state = FormState.For(_request.Http, entity);
        (state.BindsInPlace, state.IsNew) = (true, isNew);
        state.ReadOnly.UnionWith(plan.FormProperties.Except(offered).Select(property => property.Name));

        // After Back, a browser would put old values beside a new stamp, and ticks by their position. scaffold.js restores them by name.
        state.FormAttributes["autocomplete"] = "off";
        _request.Scaffolds.Unsaved = isNew ? entity : null;
        return offered;
    }

    private async Task<FormResult> FinishAsync(SaveResult result, object? entity)
    {
        if (result != SaveResult.Saved)
        {
            _request.Discard(page.Type);
            await (entity is null ? Task.CompletedTask : ShowListsAsync());
        }

        return new(result, entity);
    }

    private async Task ShowListsAsync()
    {
        foreach (var list in _lists)
        {
            await list.ShowAsync();
        }
    }

    [LoggerMessage(2, LogLevel.Warning, "An edit of a {Entity} came without a valid " + VersionStamp.FieldName + " field, and was treated as stale. " +
        "A view that uses no f:all or f:field must write ScaffoldPage.HiddenFields inside its form.")]
    private static partial void LogNoStamp(ILogger logger, string entity);

    private sealed record Row(object Entity, List<PropertyPlan> Offered, Snapshot Stored, VersionStamp Stamp);
}
