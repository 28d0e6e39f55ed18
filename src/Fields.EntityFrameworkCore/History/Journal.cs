using System.Security.Claims;
using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.ChangeTracking;

namespace Fields.EntityFrameworkCore;

/// <summary>
/// Watches what a context saves during one transaction, and writes the history before it commits.
/// It keeps each thing's first and last values, so what a hook changes counts, and what it puts back does not.
/// </summary>
internal sealed class Journal : IDisposable
{
    private readonly EntityRequest _request;
    private readonly DbContext _db;
    private readonly OrderedDictionary<HistoryPlace, Change> _changes = [];
    private readonly Dictionary<HistoryPlace, string> _deleted = [];
    private List<EntityEntry> _saving = [];
    private List<(HistoryPlace Place, string Type, HistoryValues Values)> _before = [];

    private Journal(EntityRequest request, DbContext db)
    {
        (_request, _db) = (request, db);
        db.SavingChanges += OnSaving;
        db.SavedChanges += OnSaved;
    }

    /// <summary>Null where nothing has a history.</summary>
    public static Journal? Start(EntityRequest request, DbContext db) =>
        db.Model.FindEntityType(typeof(ScaffoldHistoryEntry)) is null ? null : new(request, db);

    /// <summary>Takes a row's label while it is still there.</summary>
    public async Task NoteDeleteAsync(object entity)
    {
        var type = _request.Types.Get(entity.GetType());
        if (_request.Scaffolds.Catalog.For(type.ClrType).Any(description => description.History is not null))
        {
            await _request.Labels.LoadAsync([entity]);
            _deleted[new(type.GetRootType().Name, _request.SegmentOf(entity, type))] = _request.Labels.Of(entity, type);
        }
    }

    public async Task WriteAsync(string? action, DateTimeOffset now)
    {
        Dispose();
        var (user, entries) = (_request.Http.User, new List<ScaffoldHistoryEntry>());
        var at = _db.Model.FindEntityType(typeof(ScaffoldHistoryEntry))!.FindProperty(nameof(ScaffoldHistoryEntry.At))!;
        foreach (var row in _changes.GroupBy(change => new HistoryPlace(change.Key.Entity, change.Key.RowKey)))
        {
            var kind = _changes.GetValueOrDefault(row.Key)?.Kind ?? ScaffoldHistoryKind.Changed;
            var label = _deleted.GetValueOrDefault(row.Key);
            var parts = row.OrderBy(change => change.Key.Path.Length > 0).Select(change => change.Value.ToPart(change.Key)).OfType<HistoryPart>().ToList();
            if (parts.Count > 0 || label is not null)
            {
                entries.Add(new()
                {
                    At = (DateTime)ColumnRules.Adapt(at, now.UtcDateTime)!,
                    UserId = user.FindFirstValue(ClaimTypes.NameIdentifier) ?? user.FindFirstValue("sub"),
                    UserName = user.Identity?.Name,
                    Entity = row.Key.Entity,
                    RowKey = row.Key.RowKey,
                    RowLabel = label,
                    Kind = kind == ScaffoldHistoryKind.Changed && label is not null ? ScaffoldHistoryKind.SoftDeleted : kind,
                    Action = action,
                    Changes = JsonSerializer.Serialize(parts),
                });
            }
        }

        _db.AddRange(entries);
        await (entries.Count > 0 ? _db.SaveChangesAsync(CancellationToken.None) : Task.CompletedTask);
    }

    public void Dispose()
    {
        _db.SavingChanges -= OnSaving;
        _db.SavedChanges -= OnSaved;
    }

    private void OnSaving(object? sender, SavingChangesEventArgs e)
    {
        _saving = [.. _db.ChangeTracker.Entries().Where(entry => entry.State != EntityState.Unchanged)];
        _before = Read(_saving.Where(entry => entry.State != EntityState.Added), isBefore: true);
    }

    // Only now do new rows have their keys, and an interceptor may have turned a delete into an update.
    private void OnSaved(object? sender, SavedChangesEventArgs e)
    {
        foreach (var (place, type, values) in _before)
        {
            _changes.TryAdd(place, new(type, values));
            _changes[place].After = null;
        }

        foreach (var (place, type, values) in Read(_saving.Where(entry => entry.State is not (EntityState.Detached or EntityState.Deleted)), isBefore: false))
        {
            _changes.TryAdd(place, new(type, null));
            _changes[place].After = values;
        }
    }

    private List<(HistoryPlace, string, HistoryValues)> Read(IEnumerable<EntityEntry> entries, bool isBefore)
    {
        var places = new HistoryPlaces(_request, _db.ChangeTracker, isBefore);
        return
        [
            .. from entry in entries
               from found in places.Of(entry)
               select (found.Place, found.Type, new HistoryValues(_request.Scaffolds.Catalog, places.ValuesOf(entry), found.Plan)),
        ];
    }

    private sealed record Change(string Type, HistoryValues? Before)
    {
        public HistoryValues? After { get; set; }

        public ScaffoldHistoryKind Kind =>
            (Before is null) == (After is null) ? ScaffoldHistoryKind.Changed : Before is null ? ScaffoldHistoryKind.Created : ScaffoldHistoryKind.Deleted;

        /// <summary>Null if all is as it was.</summary>
        public HistoryPart? ToPart(HistoryPlace place) =>
            (Before ?? After) is not null && HistoryValues.Between(Before, After) is var values && (values.Count > 0 || Kind != ScaffoldHistoryKind.Changed)
                ? new(place.Path, place.Key, Type, Kind, values)
                : null;
    }
}
