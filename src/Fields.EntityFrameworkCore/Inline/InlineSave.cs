using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore;

/// <summary>The steps that one list's added, changed and removed rows take in their parent's save. Errors go to the model state.</summary>
internal sealed class InlineSave(EntityRequest request, ModelStateDictionary state, InlineList list)
{
    private readonly DbContext _db = list.Children.Db;
    private readonly InlineDuplicates _duplicates = new(request, state, list);
    private readonly List<InlineRow> _written = [.. list.Kept.Where(row => row.IsChanged)];
    private readonly List<InlineRow> _removed = list.Rows.FindAll(row => row.IsRemoved);

    public IEnumerable<object> Added => _written.Where(row => row.IsNew).Select(row => row.Entity);

    /// <summary>Runs the children's first hooks, so that the parent's see what those made of them.</summary>
    public async Task BeforeAsync(Journal? journal)
    {
        await request.Needs.LoadComputedAsync(
            [.. _written.Concat(_removed).Where(row => Describing(row).Any(each => each.HasHooks(row.IsRemoved))).Select(row => row.Entity)], Reach.Stored);
        await (journal?.NoteDeletesAsync(_removed.ConvertAll(row => row.Entity)) ?? Task.CompletedTask);
        var mayBeBlocked = await IsAnyReferredToAsync();
        foreach (var row in _removed)
        {
            row.IsRemoved = await RemoveAsync(row, mayBeBlocked);
        }

        foreach (var row in _written)
        {
            await RunAsync(row, isDelete: false, Describing(row).SelectMany(each => each.BeforeSave));
        }

        _duplicates.CheckKeys(isFinal: false);
    }

    /// <summary>Once no hook can change them any more, asks whether the new rows may be added.</summary>
    public async Task CheckAsync()
    {
        var held = Members.Items(list.Children.Parent, list.Children.Navigation).ToHashSet(ReferenceEqualityComparer.Instance);
        _written.RemoveAll(row => row.IsNew && !held.Contains(row.Entity));
        await request.Needs.LoadIncludesAsync([.. Added]);
        foreach (var row in _written.Where(row => row.IsNew))
        {
            Check(list.Children.Adopt(row.Entity) && await request.Permissions.AllowsAsync(row.Entity, Operation.Create), row);
            PinnedKeys.Settle(request, row.Entity, state, row.Name);
        }

        _duplicates.CheckKeys(isFinal: true);
    }

    public void Stamp(DateTimeOffset now)
    {
        foreach (var row in _written.Concat(_removed.Where(IsSoft)))
        {
            AutomaticValues.Apply(row.Entity, request.Plans.For(row.Entity.GetType()), row.IsNew, now);
        }
    }

    /// <summary>Tells the context of a stored parent. A hook that had it look for changes may have left it with another idea of a row.</summary>
    public void Attach()
    {
        _db.RemoveRange(_removed.Where(row => !IsSoft(row)).Select(row => row.Entity));
        _db.AddRange(Added);
        _written.ForEach(row => row.StoredParts?.MarkNewOnes());
    }

    public async Task AfterAsync()
    {
        request.Scaffolds.UnsavedChildren.ExceptWith(Added);
        foreach (var row in _removed)
        {
            row.IsRemoved = await RunAsync(row, isDelete: true, Describing(row).SelectMany(each => each.AfterDelete));
        }

        foreach (var row in _written)
        {
            await RunAsync(row, isDelete: false, Describing(row).SelectMany(each => each.AfterSave));
        }
    }

    /// <summary>Refuses the rows that the save has put outside their scope. One query says that there are none.</summary>
    public async Task CheckScopeAsync()
    {
        foreach (var alike in _written.GroupBy(row => request.Types.Get(row.Entity.GetType())))
        {
            var scopes = request.Scaffolds.Catalog.For(alike.Key.ClrType).SelectMany(description => description.Scopes).ToList();
            var rows = _db.All(alike.Key).Unfiltered().WithKeys(alike.Key.FindPrimaryKey()!.Properties, [.. alike.Select(row => request.KeyOf(row.Entity, alike.Key))]);
            if (scopes.Count > 0 && await scopes.Aggregate(rows, (narrowed, scope) => scope(request, narrowed)).TotalAsync(default) < alike.Count())
            {
                foreach (var row in alike)
                {
                    Check(await request.Scopes.ContainsAsync(row.Entity), row);
                }
            }
        }
    }

    /// <summary>Looks for the rows that made the database refuse.</summary>
    public async Task ExplainAsync(Exception refusal)
    {
        var errors = state.ErrorCount;
        _duplicates.CheckIndexes();
        foreach (var row in _written.TakeWhile(_ => state.ErrorCount == errors))
        {
            await new Duplicates(request, state, row.Entity, row.IsNew, refusal).ReportAsync(row.Name);
        }
    }

    private Description[] Describing(InlineRow row) => request.Scaffolds.Catalog.For(row.Entity.GetType());

    private bool IsSoft(InlineRow row) => new Removal(request, row.Entity).SoftDelete is not null;

    // One query for each foreign key spares those for each row.
    private async Task<bool> IsAnyReferredToAsync()
    {
        var keys = list.Children.Type.GetDerivedTypesInclusive().SelectMany(type => type.GetReferencingForeignKeys()).Distinct();
        foreach (var key in keys.Where(key => !key.IsOwnership && !key.IsBaseLinking()))
        {
            List<object?[]> removed = [.. _removed.Select(row => row.Entity).Where(key.PrincipalEntityType.ClrType.IsInstanceOfType)
                .Select(entity => Members.Get(_db, entity, key.PrincipalKey.Properties))];
            if (removed.Count > 0 && (key.DeclaringEntityType.IsOwned()
                || await _db.All(key.DeclaringEntityType).Unfiltered().WithKeys(key.Properties, removed).ExistsAsync(request.Cancellation)))
            {
                return true;
            }
        }

        return false;
    }

    /// <returns>False if it was refused, and so comes back into the form.</returns>
    private async Task<bool> RemoveAsync(InlineRow row, bool mayBeBlocked)
    {
        var removal = new Removal(request, row.Entity);
        var hooks = Describing(row).SelectMany(each => each.BeforeDelete).Concat(removal.SoftDelete is { } mark ? [mark] : []);
        if (!await RunAsync(row, isDelete: true, hooks))
        {
            return false;
        }

        if (mayBeBlocked && await removal.BlockedAsync() is { } blocked)
        {
            state.TryAddModelError(row.Name, blocked);
            return false;
        }

        _ = removal.SoftDelete is null ? _db.Remove(row.Entity) : null;
        return true;
    }

    private async Task<bool> RunAsync(InlineRow row, bool isDelete, IEnumerable<Hook> hooks)
    {
        var change = new ScaffoldChange(request, state, row.Entity, row.IsNew, isDelete) { Prefix = row.Name };
        foreach (var hook in hooks.TakeWhile(_ => !change.IsRefused))
        {
            await hook(row.Entity, change);
        }

        return !change.IsRefused;
    }

    private void Check(bool isAllowed, InlineRow row) => _ = isAllowed || state.TryAddModelError(row.Name, request.Words.Get("fields.scaffold.notAllowed"));
}
