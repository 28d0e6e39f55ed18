using System.Globalization;
using Fields.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Fields.EntityFrameworkCore;

/// <summary>Applies a post to the rows of one inline list. A posted id is looked up among the rows that were loaded, and nowhere else.</summary>
/// <param name="request">The request.</param>
/// <param name="binder">The post.</param>
/// <param name="state">Where errors go.</param>
/// <param name="list">The rows.</param>
internal sealed class InlineBinder(EntityRequest request, EntityBinder binder, ModelStateDictionary state, InlineList list)
{
    private const int MaxIndex = 1_000_000;

    /// <param name="version">What the form was made from.</param>
    /// <param name="isParentGone">Whether the rows went with their parent, which the page says once for all.</param>
    public async Task BindAsync(InlineVersion version, bool isParentGone)
    {
        if (PostedIndices() is not { } indices)
        {
            return;
        }

        var stored = list.Rows.Where(row => !row.IsNew).ToDictionary(row => row.Id!);
        var (before, given) = (list.Rows.ToList(), list.Rows.Where(row => row.IsNew).ToDictionary(row => row.Index));
        list.Rows.Clear();
        binder.Expect(list.Name, indices, request.Types.AssociationsOf(list.Children.Type));
        foreach (var index in indices)
        {
            var name = ModelNames.CreateIndexModelName(list.Name, index);
            var posted = binder.ValuesOf(Offer.Join(name, FormRows.IdName)).FirstValue ?? "";
            var (id, wasLocked) = (posted.TrimStart(InlineRow.LockedMark), posted.StartsWith(InlineRow.LockedMark));
            if (stored.Remove(id, out var row))
            {
                await TakeStoredAsync(row, index, wasLocked);
            }
            else if (!wasLocked && !binder.Ignored.Contains(name))
            {
                await TakeNewAsync(given.GetValueOrDefault(index), index, lostId: id.Length == 0 || isParentGone ? null : id);
            }
        }

        var next = indices.DefaultIfEmpty(-1).Max() + 1;
        foreach (var row in before.Where(row => !row.IsNew && stored.ContainsKey(row.Id!)))
        {
            TakeUnposted(row, next++, version.Of(row.Id!));
        }

        Report(list.Kept.Count() > list.Children.MaxRows, list.Name, "fields.entity.tooManyRows", list.Children.MaxRows);
        await list.PreloadAsync();
        foreach (var row in list.Rows.Where(row => row.IsBound))
        {
            row.Posted = await Snapshot.TakeAsync(request, row.Entity, row.Offered);
        }
    }

    /// <summary>Null if the list is not in the post, or is not as any form would send it.</summary>
    private List<int>? PostedIndices()
    {
        if (!binder.Has(list.Name))
        {
            return null;
        }

        var indices = binder.ValuesOf(Offer.Join(list.Name, "Index")).Distinct()
            .Select(text => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var index)
                && index < MaxIndex && text == index.ToString(CultureInfo.InvariantCulture) ? index : -1)
            .ToList();

        // Rows that nothing lists would be taken for removed ones.
        var isUnlisted = indices.Count == 0 && binder.Has(ModelNames.CreateIndexModelName(list.Name, 0));
        return Report(indices.Contains(-1) || isUnlisted, list.Name, "fields.entity.unreadable")
            || Report(indices.Count > 2L * list.Children.MaxRows, list.Name, "fields.entity.tooManyRows", list.Children.MaxRows)
                ? null
                : indices;
    }

    private async Task TakeStoredAsync(InlineRow row, int index, bool wasLocked)
    {
        row.Index = index;
        list.Rows.Add(row);
        if (!wasLocked && !Report(!row.CanEdit, row.Name, "fields.inline.cannotChange"))
        {
            await FillAsync(row);
        }
    }

    // A row that cannot be stored is bound all the same, so that the form keeps what was typed.
    private async Task TakeNewAsync(InlineRow? given, int index, string? lostId)
    {
        if (Report(list.IsLocked || list.Children.Type.ClrType.IsAbstract, list.Name, "fields.inline.cannotAdd"))
        {
            return;
        }

        var row = given ?? list.NewRow();
        (row.Index, row.LostId) = (index, lostId);
        list.Rows.Add(row);
        await FillAsync(row);
        Report(lostId is not null, row.Name, "fields.inline.lost");
        Report(!list.CanAdd, row.Name, "fields.inline.cannotAdd");
    }

    // Only a row that the form had, as it still is, can have been removed by its user.
    private void TakeUnposted(InlineRow row, int index, Dictionary<string, string>? original)
    {
        row.Index = index;
        list.Rows.Add(row);
        row.IsRemoved = original is not null
            && !Report(!row.CanRemove, row.Name, "fields.inline.cannotRemove")
            && !Report(!row.Stored!.Matches(original), row.Name, "fields.inline.removedButChanged");
    }

    private async Task FillAsync(InlineRow row)
    {
        row.IsBound = true;
        await binder.FillAsync(row.Entity, row.Offered, row.Name);
        Report(!list.Children.Adopt(row.Entity), row.Name, "fields.association.notACandidate");
    }

    private bool Report(bool isWrong, string name, string phrase, params object[] arguments)
    {
        _ = isWrong && state.TryAddModelError(name, request.Words.Get(phrase, arguments));
        return isWrong;
    }
}
