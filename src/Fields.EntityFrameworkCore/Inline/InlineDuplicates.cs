using Fields.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Finds the rows of one form that have the same key or unique values, which no query could, since they are not stored.</summary>
internal sealed class InlineDuplicates(EntityRequest request, ModelStateDictionary state, InlineList list)
{
    private readonly Children _children = list.Children;

    /// <summary>EF throws at a second instance with a key that it tracks, so this comes before the new rows reach the context.</summary>
    /// <param name="isFinal">False while a hook may still give a blank part of a key its value.</param>
    public void CheckKeys(bool isFinal)
    {
        var added = list.Rows.FindAll(row => row.IsNew);
        foreach (var key in added.Count == 0 ? [] : _children.Type.GetKeys())
        {
            var own = added.Select(row => row.Entity).ToHashSet(ReferenceEqualityComparer.Instance);
            var others = Tracked().Where(entry => !own.Contains(entry.Entity)).ToLookup(
                entry => entry.State == EntityState.Deleted, entry => CanonicalText.Of(key.Properties.Select(part => entry.Property(part.Name).CurrentValue)));
            var (taken, freed) = (others[false].ToHashSet(), others[true].ToHashSet());
            foreach (var row in added)
            {
                if (IdentityOf(row, key.Properties, isFinal) is not { } identity)
                {
                    continue;
                }

                Report(!taken.Add(identity), row, key.Properties);
                foreach (var old in freed.Contains(identity) ? list.Rows.Where(each => each.IsRemoved) : [])
                {
                    old.IsReplaced |= IdentityOf(old, key.Properties, isFinal) == identity;
                }
            }
        }
    }

    /// <summary>For when the database has refused. Only it knows which rows an index covers.</summary>
    public void CheckIndexes()
    {
        foreach (var index in _children.Type.GetIndexes().Where(index => index.IsUnique))
        {
            var taken = new HashSet<string>();
            foreach (var row in list.Kept.OrderBy(row => row.IsChanged))
            {
                Report(IdentityOf(row, index.Properties, isFinal: true) is { } identity && !taken.Add(identity) && row.IsChanged, row, index.Properties);
            }
        }
    }

    // Looking for changes here would have EF take in the very rows that are in question.
    private List<EntityEntry> Tracked()
    {
        var tracker = _children.Db.ChangeTracker;
        (var detects, tracker.AutoDetectChangesEnabled) = (tracker.AutoDetectChangesEnabled, false);
        var entries = tracker.Entries().Where(entry => entry.Metadata.GetRootType().Name == _children.Type.GetRootType().Name).ToList();
        tracker.AutoDetectChangesEnabled = detects;
        return entries;
    }

    private string? IdentityOf(InlineRow row, IReadOnlyList<IProperty> columns, bool isFinal)
    {
        var values = new List<object?>();
        foreach (var column in columns)
        {
            var inLink = _children.Link.ToList().IndexOf(column);
            var value = inLink >= 0 ? _children.ParentKey[inLink] : ValueOf(row.Entity, column);
            if (inLink < 0 && (value is null || (Members.IsBlank(value) && (!isFinal || column.ValueGenerated != ValueGenerated.Never))))
            {
                return null;
            }

            values.Add(value);
        }

        return CanonicalText.Of(values);
    }

    // A new row has a shadow foreign key only through its navigation.
    private object? ValueOf(object entity, IProperty column) =>
        column.IsShadowProperty() && Array.Find(request.Types.AssociationsOf(_children.Type), each => each.IsDependent && each.Folds(column)) is { } association
            ? request.DataOf(association).OwnKey(entity)?[association.OwnProperties.ToList().IndexOf(column)]
            : Members.Get(_children.Db, entity, [column])[0];

    private void Report(bool isDuplicate, InlineRow row, IReadOnlyList<IProperty> columns)
    {
        if (!isDuplicate)
        {
            return;
        }

        var fields = list.OfferedBy(row.Entity, isNew: true).FindAll(property => columns.Except(_children.Link).Any(column =>
            property.Persistent?.Source == column || Association.Of(property.Persistent)?.Folds(column) == true));
        var name = EntityWords.NameOf(_children.Type, request);
        state.AddSharedError(
            fields.Select(field => Offer.Join(row.Name, field.InputName)).DefaultIfEmpty(row.Name),
            fields.Count == 0
                ? request.Words.Get("fields.scaffold.exists", name)
                : request.Words.Get("fields.scaffold.duplicate", name, string.Join(" + ", fields.Select(field => field.Label))));
    }
}
