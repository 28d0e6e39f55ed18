using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Links an entity to the rows that a form chose. Only a changed choice has to be a candidate.</summary>
internal sealed class AssociationBinder(EntityRequest request, ModelStateDictionary state)
{
    private readonly Dictionary<IPropertyBase, Expected> _expected = [];

    /// <summary>Says what the rows of a list will choose.</summary>
    public void Expect(Association association, IEnumerable<string> values) => _expected[association.Member] = new([.. values], []);

    public void Forget() => _expected.Clear();

    public async Task BindAsync(AssociationData data, object owner, string name, string[] posted)
    {
        state.SetModelValue(name, posted, string.Join(',', posted));
        var accepted = data.Association.IsCollection ? await BindManyAsync(data, owner, name, posted) : await BindOneAsync(data, owner, name, posted.FirstOrDefault());
        if (!accepted)
        {
            state.TryAddModelError(name, request.Words.Get("fields.association.notACandidate"));
        }
    }

    private async Task<bool> BindOneAsync(AssociationData data, object owner, string name, string? posted)
    {
        var association = data.Association;
        var stored = data.OwnKey(owner);
        var isNew = ReferenceEquals(owner, request.Scaffolds.Unsaved);
        if (posted is not null && stored is not null && !stored.All(Members.IsUnset) && KeyText.ToInput(association.TargetProperties, stored) == posted)
        {
            return true;
        }

        var row = posted is null ? null : (await FindAsync(data, owner, posted))?.Entity;
        if (row is null && posted is not null)
        {
            return false;
        }

        if (row is null && association.IsRequired)
        {
            // The stored row stays linked: EF would take a severed required link for an order to delete. The validator reports the blank.
            return true;
        }

        // Where the row's present partner is loaded, EF would unlink or delete that one to make room.
        if (row is not null && association.Navigation is { Inverse: { IsCollection: false } inverse } && Members.Get(row, inverse) is { } partner && partner != owner)
        {
            return false;
        }

        var db = request.ContextOf(association.Owner);
        var key = row is null ? new object?[association.OwnProperties.Count] : Members.Get(db, row, association.TargetProperties);
        var isTracked = !isNew && Members.IsTracked(db, owner, association.Owner);
        var parts = association.OwnProperties.Select((column, index) => (Column: column, Value: key[index], Stored: stored?[index])).ToList();
        if (row is not null && isTracked && parts.Any(part => Offer.IsFixed(part.Column) && part.Stored is not null && !Equals(part.Value, part.Stored)))
        {
            return false;
        }

        foreach (var (column, value, _) in parts.Where(part => association.Folds(part.Column) && (part.Value is not null || part.Column.IsNullable)))
        {
            if (!column.IsShadowProperty())
            {
                Set(owner, column, value, name);
            }
            else if (isTracked)
            {
                db.Entry(owner).Property(column.Name).CurrentValue = value;
            }
        }

        if (association.Navigation is { } navigation)
        {
            Set(owner, navigation, row, name);
        }

        return true;
    }

    private async Task<RelatedRow?> FindAsync(AssociationData data, object owner, string posted)
    {
        if (!_expected.TryGetValue(data.Association.Member, out var expected) || !expected.Values.Contains(posted))
        {
            return (await data.FindCandidatesAsync([posted], tracked: true, owner)).FirstOrDefault();
        }

        var pinned = CanonicalText.Of(PinnedKeys.Of(request, data.Association, owner));
        if (!expected.ByPinnedKey.TryGetValue(pinned, out var found))
        {
            var rows = await data.FindCandidatesAsync(expected.Values, tracked: true, owner, limit: expected.Values.Count);
            expected.ByPinnedKey[pinned] = found = rows.ToLookup(row => row.Value);
        }

        return found[posted].FirstOrDefault();
    }

    private void Set(object owner, IPropertyBase member, object? value, string name)
    {
        try
        {
            Members.Set(owner, member, value);
        }
        catch (Exception refusal) when (Refusals.Covers(refusal))
        {
            new Refusals(request.Http, state).Report(name, refusal);
        }
    }

    // Members outside the user's scope are neither loaded nor posted, and so stay.
    private async Task<bool> BindManyAsync(AssociationData data, object owner, string name, string[] posted)
    {
        if (await data.ChosenAsync(owner) is not { } stored)
        {
            return true;
        }

        if (posted.Length > AssociationData.MaxChoices)
        {
            state.TryAddModelError(name, request.Words.Get("fields.association.tooMany", AssociationData.MaxChoices));
            return true;
        }

        var wanted = posted.Except(stored.Select(row => row.Value)).ToList();
        var added = await data.FindCandidatesAsync(wanted, tracked: true);
        var collection = data.Association.Navigation!.GetCollectionAccessor()!;
        foreach (var row in stored.ExceptBy(posted, row => row.Value))
        {
            collection.Remove(owner, row.Entity!);
        }

        added.ForEach(row => collection.Add(owner, row.Entity!, forMaterialization: false));
        return added.Count == wanted.Count;
    }

    private sealed record Expected(HashSet<string> Values, Dictionary<string, ILookup<string, RelatedRow>> ByPinnedKey);
}
