using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Fields.EntityFrameworkCore;

internal enum SaveResult
{
    Saved,
    Refused,
    Stale,
}

/// <summary>Finds, saves and deletes a scaffold's rows, and turns what the database refuses into messages in the model state.</summary>
internal sealed partial class EntityStore(EntityRequest request, IEntityType type, ModelStateDictionary state)
{
    private readonly DbContext _db = request.ContextOf(type);
    private readonly ILogger _logger = request.Http.RequestServices.GetRequiredService<ILogger<EntityStore>>();

    /// <summary>Null when the key is malformed, or the row is missing or out of scope.</summary>
    public async Task<object?> FindAsync(string? id) =>
        WithId(id) is { } rows ? (await rows.Tracked().ReadAsync(request.Cancellation)).FirstOrDefault() : null;

    public async Task<bool> IsVisibleAsync(string id) => WithId(id) is { } rows && await rows.ExistsAsync(request.Cancellation);

    public async Task<SaveResult> SaveAsync(object entity, bool isNew, IReadOnlySet<IProperty> typed)
    {
        var duplicates = new Duplicates(request, state, entity, isNew);

        // EF refuses a second instance with the key of one that it tracks, before the database is asked.
        var key = type.FindPrimaryKey()!.Properties;
        if (isNew && key.Any(part => part.ValueGenerated == ValueGenerated.Never) && IsTaken(key, Members.Get(_db, entity, key)) && await duplicates.ReportAsync())
        {
            return SaveResult.Refused;
        }

        if (isNew || _db.ChangeTracker.HasChanges())
        {
            var clock = request.Http.RequestServices.GetService<TimeProvider>() ?? TimeProvider.System;
            AutomaticValues.Apply(entity, request.Plans.For(entity.GetType()), isNew, clock.GetUtcNow());
        }

        if (isNew)
        {
            _db.Add(entity);
        }

        try
        {
            await ColumnDefaults.SaveAsync(request, _db, entity, typed);
            return SaveResult.Saved;
        }
        catch (DbUpdateConcurrencyException) when (!isNew)
        {
            return SaveResult.Stale;
        }
        catch (DbUpdateException exception)
        {
            if (!await duplicates.ReportAsync())
            {
                Refuse(exception, request.Words.Get("fields.scaffold.refused", "The database refused this change, so nothing was saved."));
            }

            return SaveResult.Refused;
        }
    }

    public async Task<bool> DeleteAsync(object entity)
    {
        // Asked first, because with dependents loaded EF would unlink them or throw, and the database would never be asked.
        if (await Dependents.BlockingAsync(request, entity) is [_, ..] blocking)
        {
            state.TryAddModelError("", request.Words.Get(
                "fields.scaffold.blocked", "“{0}” cannot be deleted, because it is still used by: {1}.", request.LabelOf(entity, type), string.Join(", ", blocking)));
            return false;
        }

        try
        {
            _db.Remove(entity);
            await _db.SaveChangesAsync(request.Cancellation);
            return true;
        }
        catch (DbUpdateConcurrencyException)
        {
            state.TryAddModelError("", request.Words.Get("fields.scaffold.changedMeanwhile", "Someone else has just changed it, so it was not deleted."));
        }
        catch (DbUpdateException exception)
        {
            Refuse(exception, request.Words.Get("fields.scaffold.deleteRefused", "It cannot be deleted. Other records may still use it."));
        }

        return false;
    }

    private bool IsTaken(IReadOnlyList<IProperty> key, object?[] values) => _db.ChangeTracker.Entries()
        .Any(entry => entry.Metadata.GetRootType() == type.GetRootType() && Members.Get(_db, entry.Entity, key).SequenceEqual(values));

    private IQueryable? WithId(string? id)
    {
        var key = type.FindPrimaryKey()!.Properties;
        return KeyText.FromSegment(key, id) is { } values ? request.Visible(type).WithKey(key, values) : null;
    }

    private void Refuse(DbUpdateException exception, string message)
    {
        LogRefused(_logger, type.ClrType.Name, exception);
        state.TryAddModelError("", message);
    }

    [LoggerMessage(1, LogLevel.Error, "The database refused a change to a {Entity}. The user was told that it was not made.")]
    private static partial void LogRefused(ILogger logger, string entity, Exception exception);
}
