using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.ChangeTracking;

namespace Fields.EntityFrameworkCore;

/// <summary>
/// While it lasts, a parent's collections hold the rows that they would after the save, for the app's rules and hooks to read.
/// A removed row then goes back, because EF would delete or unlink it for being absent, even where it is only to be marked.
/// </summary>
internal sealed class InlineStage : IDisposable
{
    private readonly IReadOnlyList<InlineList> _lists;
    private readonly ChangeTracker _tracker;
    private readonly (bool Detects, CascadeTiming Orphans) _before;
    private readonly bool _isTrial;

    /// <param name="db">The parent's context.</param>
    /// <param name="lists">Its inline rows.</param>
    /// <param name="isTrial">Whether the context must notice nothing, and the new rows leave again.</param>
    public InlineStage(DbContext db, IReadOnlyList<InlineList> lists, bool isTrial)
    {
        (_lists, _tracker, _isTrial) = (lists, db.ChangeTracker, isTrial);
        _before = (_tracker.AutoDetectChangesEnabled, _tracker.DeleteOrphansTiming);
        if (lists.Count > 0)
        {
            _tracker.AutoDetectChangesEnabled &= !isTrial;
            _tracker.DeleteOrphansTiming = lists.Any(list => list.Rows.Exists(row => row.IsRemoved)) ? CascadeTiming.Never : _before.Orphans;
        }

        foreach (var list in lists)
        {
            list.Children.Navigation.GetCollectionAccessor()!.GetOrCreate(list.Children.Parent, forMaterialization: false);
            list.Rows.FindAll(row => row.IsRemoved).ForEach(row => list.Children.Remove(row.Entity));
            list.Rows.FindAll(row => row.IsNew).ForEach(row => list.Children.Add(row.Entity));
        }
    }

    public void Dispose()
    {
        foreach (var list in _lists)
        {
            list.Rows.FindAll(row => row.IsNew && _isTrial).ForEach(row => list.Children.Remove(row.Entity));
            list.Rows.FindAll(row => row is { IsRemoved: true, IsReplaced: false }).ForEach(row => list.Children.Add(row.Entity));
        }

        if (_lists.Count > 0)
        {
            (_tracker.AutoDetectChangesEnabled, _tracker.DeleteOrphansTiming) = _before;
        }
    }
}
