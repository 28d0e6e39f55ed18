using System.Data.Common;
using System.Runtime.ExceptionServices;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Fields.EntityFrameworkCore;

internal enum SaveResult
{
    Saved,

    /// <summary>The model state says why.</summary>
    Refused,

    /// <summary>Someone else has changed the row.</summary>
    Stale,

    /// <summary>The row is not there, or not for this user.</summary>
    Missing,

    Forbidden,
}

/// <summary>The one way in which a scaffold changes rows: lock, load, bind, hooks and write, in one transaction.</summary>
internal sealed partial class SavePipeline(EntityRequest request, IEntityType type, ModelStateDictionary state)
{
    private readonly DbContext _db = request.ContextOf(type);
    private ScaffoldChange? _change;
    private List<InlineSave> _children = [];
    private Journal? _journal;

    /// <summary>What the history calls this work, if it is an action's.</summary>
    public string? Action { get; init; }

    private DateTimeOffset Now => (request.Http.RequestServices.GetService<TimeProvider>() ?? TimeProvider.System).GetUtcNow();

    // Not IsValid, which is also false for a value that the app has set and nothing has validated.
    private bool HasErrors => state.Values.Any(entry => entry.Errors.Count > 0);

    /// <summary>Does some work, and commits if it says <see cref="SaveResult.Saved"/>. What the database refuses becomes a message.</summary>
    /// <param name="key">The stored row to lock first, if there is one.</param>
    /// <param name="work">Loads rows, and calls <see cref="SaveAsync"/> or <see cref="DeleteAsync"/>. A retry calls it again.</param>
    public async Task<SaveResult> RunAsync(object?[]? key, Func<Task<SaveResult>> work)
    {
        // A retry starts from an empty context, and so would drop what the app changed before it called the scaffold.
        var (canRetry, attempts, before) = (!_db.ChangeTracker.HasChanges(), 0, new ModelStateDictionary(state));
        async Task<(SaveResult Result, ExceptionDispatchInfo? Failure)> AttemptAsync()
        {
            if (attempts++ > 0)
            {
                request.Discard(type);
                state.Clear();
                state.Merge(before);
            }

            try
            {
                await using var unit = await UnitOfWork.BeginAsync(_db, request.Cancellation);
                using var journal = _journal = Journal.Start(request, _db);
                var result = key is null || await LockAsync(key) ? await work() : SaveResult.Stale;
                await (result == SaveResult.Saved && journal is not null ? journal.WriteAsync(Action, Now) : Task.CompletedTask);

                // A commit that fails may have gone through, and a retry would then do it all twice.
                canRetry = false;
                await (result == SaveResult.Saved ? unit.CommitAsync() : Task.CompletedTask);
                return (result, null);
            }
            catch (Exception exception) when (!canRetry)
            {
                return (default, ExceptionDispatchInfo.Capture(exception));
            }
        }

        try
        {
            var (result, failure) = await (UnitOfWork.IsEnclosed(_db) ? AttemptAsync() : _db.Database.CreateExecutionStrategy().ExecuteAsync(AttemptAsync));
            failure?.Throw();
            return result;
        }
        catch (Exception exception) when ((IsStale(exception) && _change is not { IsNew: true }) || (IsDeadlock(exception) && _change is null))
        {
            return SaveResult.Stale;
        }
        catch (Exception exception) when (_change is not null && IsRefusal(exception))
        {
            await ReportAsync(_change, exception);
            return SaveResult.Refused;
        }
    }

    /// <summary>Writes a row that has been bound.</summary>
    /// <param name="entity">The row.</param>
    /// <param name="stored">What it owned when it was loaded. Null for a new row.</param>
    /// <param name="typed">The columns with a default for which a value was posted.</param>
    /// <param name="lists">Its inline rows.</param>
    public async Task<SaveResult> SaveAsync(object entity, OwnedParts? stored, IReadOnlySet<IProperty> typed, List<InlineList>? lists = null)
    {
        var change = await StartAsync(entity, isNew: stored is null, isDelete: false);
        _children = lists?.ConvertAll(list => new InlineSave(request, state, list)) ?? [];
        if (!await ChildrenAsync(each => each.BeforeAsync(_journal)) || !await BeforeSaveAsync(change, lists ?? [])
            || !await ChildrenAsync(each => each.CheckAsync()) || (change.IsNew && !await CanAddAsync(entity)))
        {
            return SaveResult.Refused;
        }

        _children.ForEach(each => each.Stamp(Now));
        if (change.IsNew)
        {
            Stamp(change);
            _db.Add(entity);
        }
        else
        {
            _children.ForEach(each => each.Attach());
            stored!.MarkNewOnes();
            Stamp(change);
        }

        await ColumnDefaults.SaveAsync(request, _db, _children.SelectMany(each => each.Added).Append(entity), typed);
        request.Scaffolds.Unsaved = null;
        var isDone = await ChildrenAsync(each => each.AfterAsync()) && await FinishAsync(change, description => description.AfterSave)
            && Check(await request.Scopes.ContainsAsync(entity)) && await ChildrenAsync(each => each.CheckScopeAsync());
        request.Scaffolds.Unsaved = change.IsNew && !isDone ? entity : null;
        return isDone ? SaveResult.Saved : SaveResult.Refused;
    }

    public async Task<SaveResult> DeleteAsync(object entity)
    {
        var change = await StartAsync(entity, isNew: false, isDelete: true);
        if (!await RunHooksAsync(change, description => description.BeforeDelete))
        {
            return SaveResult.Refused;
        }

        await (_journal?.NoteDeletesAsync([entity]) ?? Task.CompletedTask);
        var removal = new Removal(request, entity);
        if (removal.SoftDelete is { } mark)
        {
            await mark(entity, change);
            Stamp(change);
            await (HasErrors ? Task.CompletedTask : _db.SaveChangesAsync(CancellationToken.None));
        }
        else if (await removal.RemoveAsync() is { } refusal)
        {
            change.Refuse(refusal);
        }

        return await FinishAsync(change, description => description.AfterDelete) ? SaveResult.Saved : SaveResult.Refused;
    }

    private static IEnumerable<Exception> Chain(Exception? exception)
    {
        for (; exception is not null; exception = exception.InnerException)
        {
            yield return exception;
        }
    }

    // SQLSTATE 40001 is a serializable transaction's way to say the same.
    private static bool IsStale(Exception exception) => Chain(exception).Any(each => each is DbUpdateConcurrencyException or DbException { SqlState: "40001" });

    // A parent's form locks it and then its children. A child's hook that changes the parent does it the other way round.
    private static bool IsDeadlock(Exception exception) => Chain(exception).Any(each => each is DbException { SqlState: "40P01" });

    // A deferred constraint fails at the commit, with a state of class 23 or as SQLite's error 19. The other states are those of lost races.
    private static bool IsRefusal(Exception exception) => Chain(exception).Any(each => each is DbUpdateException
        || (each is DbException { SqlState: ['2', '3', ..] or "40001" or "40P01" })
        || (each is DbException && each.Message.StartsWith("SQLite Error 19:", StringComparison.Ordinal)));

    /// <returns>False if the app loaded the row before the lock, and it has changed since.</returns>
    private async Task<bool> LockAsync(object?[] key)
    {
        await SaveLocks.TakeAsync(request, type, key);
        return Tracked(key) is not { } entry || await entry.GetDatabaseValuesAsync(request.Cancellation) is not { } now
            || now.Properties.All(column => CanonicalText.Of(now[column]) == CanonicalText.Of(entry.OriginalValues[column]));
    }

    private EntityEntry? Tracked(object?[] key) => _db.ChangeTracker.Entries().FirstOrDefault(entry =>
        entry.Metadata.GetRootType().Name == type.GetRootType().Name && request.KeyOf(entry.Entity, type).SequenceEqual(key));

    private async Task<ScaffoldChange> StartAsync(object entity, bool isNew, bool isDelete)
    {
        (_change, _children) = (new(request, state, entity, isNew, isDelete), []);
        if (!HasErrors && request.Scaffolds.Describing(entity.GetType()).Any(description => description.HasHooks(isDelete)))
        {
            await request.Needs.LoadComputedAsync(entity, Reach.Stored);
            await (isNew ? Task.CompletedTask : Children.LoadAllAsync(request, entity));
        }

        return _change;
    }

    private async Task<bool> BeforeSaveAsync(ScaffoldChange change, List<InlineList> lists)
    {
        using var stage = new InlineStage(_db, lists, isTrial: false);
        return await RunHooksAsync(change, description => description.BeforeSave);
    }

    private async Task<bool> ChildrenAsync(Func<InlineSave, Task> step)
    {
        foreach (var children in _children.TakeWhile(_ => !HasErrors))
        {
            await step(children);
        }

        return !HasErrors;
    }

    private async Task<bool> CanAddAsync(object entity)
    {
        PinnedKeys.Settle(request, entity, state);
        if (HasErrors || !Check(await request.Permissions.AllowsAsync(entity, Operation.Create)))
        {
            return false;
        }

        // EF refuses a second instance with the key of one that it tracks, before the database is asked.
        if (type.FindPrimaryKey()!.Properties.Any(part => part.ValueGenerated == ValueGenerated.Never)
            && Tracked(request.KeyOf(entity, type)) is { } twin && twin.Entity != entity
            && await new Duplicates(request, state, entity, isNew: true, refusal: null).ReportAsync())
        {
            return false;
        }

        return true;
    }

    private void Stamp(ScaffoldChange change)
    {
        if (change.IsNew || _db.ChangeTracker.HasChanges())
        {
            AutomaticValues.Apply(change.Entity, request.Plans.For(change.Entity.GetType()), change.IsNew, Now);
        }
    }

    private bool Check(bool isAllowed)
    {
        if (!isAllowed)
        {
            state.TryAddModelError("", request.Words.Get("fields.scaffold.notAllowed"));
        }

        return isAllowed;
    }

    private async Task<bool> RunHooksAsync(ScaffoldChange change, Func<Description, List<Hook>> hooksOf)
    {
        foreach (var hook in request.Scaffolds.Describing(change.Entity.GetType()).SelectMany(hooksOf).TakeWhile(_ => !HasErrors))
        {
            await hook(change.Entity, change);
        }

        return !HasErrors;
    }

    private async Task<bool> FinishAsync(ScaffoldChange change, Func<Description, List<Hook>> hooksOf)
    {
        var isAccepted = await RunHooksAsync(change, hooksOf);
        await (isAccepted && _db.ChangeTracker.HasChanges() ? _db.SaveChangesAsync(CancellationToken.None) : Task.CompletedTask);
        return isAccepted;
    }

    private async Task ReportAsync(ScaffoldChange change, Exception refusal)
    {
        request.Scaffolds.Unsaved = change.IsNew ? change.Entity : null;
        if (change.IsDelete ? await new Removal(request, change.Entity).BlockedAsync() is { } blocked && state.TryAddModelError("", blocked)
            : await new Duplicates(request, state, change.Entity, change.IsNew, refusal).ReportAsync())
        {
            return;
        }

        if (_children.Count > 0 && !await ChildrenAsync(each => each.ExplainAsync(refusal)))
        {
            return;
        }

        LogRefused(request.Http.RequestServices.GetRequiredService<ILogger<SavePipeline>>(), type.ClrType.Name, refusal);
        change.Refuse(change.IsDelete ? request.Words.Get("fields.scaffold.deleteRefused") : request.Words.Get("fields.scaffold.refused"));
    }

    [LoggerMessage(1, LogLevel.Error, "The database refused a change to a {Entity}. The user was told that it was not made.")]
    private static partial void LogRefused(ILogger logger, string entity, Exception exception);
}
