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
    private readonly HashSet<object> _removed = new(ReferenceEqualityComparer.Instance);
    private List<EntityEntry> _saving = [];
    private List<Reading> _before = [];

    private Journal(EntityRequest request, DbContext db)
    {
        (_request, _db) = (request, db);
        db.SavingChanges += OnSaving;
        db.SavedChanges += OnSaved;
    }

    /// <summary>Null where nothing has a history.</summary>
    public static Journal? Start(EntityRequest request, DbContext db) =>
        db.Model.FindEntityType(typeof(ScaffoldHistoryEntry)) is null ? null : new(request, db);

    /// <summary>Takes rows' labels while they are still there. From here on a row counts as gone, even if it is only marked.</summary>
    public async Task NoteDeletesAsync(List<object> rows)
    {
        _removed.UnionWith(rows);
        var recorded = rows.FindAll(row => _request.Scaffolds.Catalog.For(row.GetType()).Any(description => description.History is not null));
        await _request.Labels.LoadAsync(recorded);
        foreach (var row in recorded)
        {
            var type = _request.Types.Get(row.GetType());
            _deleted[new(type.GetRootType().Name, _request.SegmentOf(row, type))] = _request.Labels.Of(row, type);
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
        foreach (var (place, type, values, _) in _before)
        {
            _changes.TryAdd(place, new(type, values));
            _changes[place].After = null;
        }

        foreach (var (place, type, values, isRemoved) in Read(_saving.Where(entry => entry.State is not (EntityState.Detached or EntityState.Deleted)), isBefore: false))
        {
            // A marked row keeps its own history, and leaves its parent. A new row may have taken a deleted one's key.
            _changes.TryAdd(place, new(type, null));
            _changes[place].After = isRemoved && place.Key is not null ? null : values;
            _ = isRemoved || _deleted.Remove(place);
        }
    }

    private List<Reading> Read(IEnumerable<EntityEntry> entries, bool isBefore)
    {
        var places = new HistoryPlaces(_request, _db.ChangeTracker, isBefore);
        return
        [
            .. from entry in entries
               from found in places.Of(entry)
               select new Reading(found.Place, found.Type, new(_request.Scaffolds.Catalog, places.ValuesOf(entry), found.Plan), _removed.Contains(entry.Entity)),
        ];
    }

    private sealed record Reading(HistoryPlace Place, string Type, HistoryValues Values, bool IsRemoved);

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
