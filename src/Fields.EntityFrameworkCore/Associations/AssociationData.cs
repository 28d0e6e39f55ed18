using System.Linq.Expressions;
using Fields.Mvc;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Every query for one association in one request. Each is scoped and bounded, and none runs twice.</summary>
internal sealed class AssociationData(Association association, EntityRequest request)
{
    public const int MaxChoices = 200;
    public const int MaxLinks = 10;
    public const int MaxMatches = 20;

    private readonly DbContext _db = request.ContextOf(association.Owner);
    private readonly Dictionary<string, RelatedRow?> _byKey = [];
    private readonly Dictionary<object, List<RelatedRow>> _members = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<string, int> _counts = [];
    private readonly Dictionary<string, List<RelatedRow>> _candidates = [];

    public Association Association => association;

    private IQueryable Visible => request.Visible(association.Target);

    // Values of shadow properties exist only in the change tracker.
    private bool NeedsTracking => association.TargetProperties.Concat(association.TargetKey).Any(property => property.IsShadowProperty());

    /// <summary>Loads, in one query, what a table shows for all of its rows.</summary>
    public async Task PreloadAsync(IReadOnlyList<object> owners)
    {
        if (association.IsCollection)
        {
            await CountAsync(owners);
            return;
        }

        var keys = owners.Select(OwnKey).OfType<object?[]>().Where(key => _byKey.TryAdd(Text(key), null)).ToList();
        if (keys.Count > 0)
        {
            // Tracking also sets each owner's navigation, which an app's own template may read.
            foreach (var row in await ReadAsync(Visible.WithKeys(association.TargetProperties, keys).Tracked()))
            {
                _byKey[row.Value] = row;
            }
        }
    }

    public async Task<RelatedRows> RelatedAsync(object? owner)
    {
        if (owner is null)
        {
            return new([], 0);
        }

        if (!association.IsCollection)
        {
            return await OneAsync(owner) is { } one ? new([one], 1) : new([], 0);
        }

        List<RelatedRow> rows = [];
        if (OwnKey(owner) is not { } key || !_counts.TryGetValue(OwnText(key), out var count))
        {
            rows = await MembersAsync(owner, association.IsChosen ? MaxChoices : MaxLinks);
            count = rows.Count > (association.IsChosen ? MaxChoices : MaxLinks) && !IsInMemory(owner)
                ? await MemberQuery(owner).TotalAsync(request.Cancellation)
                : rows.Count;
        }

        return new([.. rows.Take(MaxLinks)], count) { ListUrl = UrlFrom(owner, "Index"), CreateUrl = UrlFrom(owner, "Create") };
    }

    /// <summary>The stored choices. Null for a collection with too many members to send through a form.</summary>
    public async Task<IReadOnlyList<RelatedRow>?> ChosenAsync(object? owner)
    {
        if (owner is null)
        {
            return [];
        }

        if (association.IsCollection)
        {
            return await MembersAsync(owner, MaxChoices) is { Count: <= MaxChoices } members ? members : null;
        }

        return await OneAsync(owner) is { } one ? [one]
            : OwnKey(owner) is { } key && !key.All(Members.IsUnset) ? [new(null, Text(key), request.Words.Get("fields.association.unavailable", "(not available)"), null)]
            : [];
    }

    /// <summary>Every candidate, or null when there are too many to list.</summary>
    public async Task<IReadOnlyList<RelatedRow>?> AllCandidatesAsync(object? owner = null)
    {
        var pinned = CanonicalText.Of(PinnedKeys.Of(request, association, owner));
        if (!_candidates.TryGetValue(pinned, out var rows))
        {
            _candidates[pinned] = rows = await ReadAsync(Sorted(Candidates(owner).Tracked(NeedsTracking)).Slice(0, MaxChoices + 1));
        }

        return rows.Count <= MaxChoices ? rows : null;
    }

    /// <summary>One more than <see cref="MaxMatches"/> at most, so that the caller can tell whether there are others.</summary>
    public Task<List<RelatedRow>> SearchAsync(object? owner, string text)
    {
        var columns = EntityLabel.Columns(association.Target, request.Plans);
        var key = KeyText.FromInput(association.TargetProperties, text.Trim());
        var words = TextSearch.Words(text);
        var rows = words.Length == 0 ? Candidates(owner) : Candidates(owner).Filter(row =>
        {
            var byLabel = words.Select(word => TextSearch.Matches(row, columns, word)).Aggregate(Expression.AndAlso);
            return key is null ? byLabel : Expression.OrElse(byLabel, Conditions.HasValues(row, association.TargetProperties, key));
        });
        return ReadAsync(Sorted(rows.Tracked(NeedsTracking)).Slice(0, MaxMatches + 1));
    }

    /// <summary>The candidates among posted values. One that is malformed, missing or out of scope is left out.</summary>
    public async Task<List<RelatedRow>> FindCandidatesAsync(IEnumerable<string> values, bool tracked, object? owner = null)
    {
        var keys = values.Select(value => KeyText.FromInput(association.TargetProperties, value)).OfType<object?[]>().Take(MaxChoices).ToList();
        return keys.Count == 0 ? [] : await ReadAsync(Candidates(owner).WithKeys(association.TargetProperties, keys).Tracked(tracked || NeedsTracking));
    }

    /// <summary>The values that name a to-one association's row, or a collection's owner. Null when they are not set.</summary>
    public object?[]? OwnKey(object owner)
    {
        var key = Members.Get(_db, owner, association.OwnProperties);
        if (association.IsDependent && key.Any(Members.IsUnset) && Loaded(owner) is { } related)
        {
            key = Members.Get(_db, related, association.TargetProperties);
        }

        var isUnchosen = association.Pinned.Count > 0 && owner == request.Scaffolds.Unsaved
            && key.Where((_, index) => association.Folds(association.OwnProperties[index])).All(part => part is "" || Members.IsUnset(part));
        return isUnchosen || key.Contains(null) ? null : key;
    }

    public RelatedRow Describe(object entity) => new(
        entity,
        Text(Members.Get(_db, entity, association.TargetProperties)),
        request.LabelOf(entity, association.Target),
        request.Scaffolds.Url(association.Target, "Show", request.SegmentOf(entity, association.Target)));

    private IQueryable Candidates(object? owner) => request.Scaffolds.Candidates(
        association, PinnedKeys.Of(request, association, owner) is { } pinned ? Visible.WithKey(association.PinnedTarget, pinned) : Visible);

    private async Task<RelatedRow?> OneAsync(object owner)
    {
        // Outside a scaffold, a row that the app has loaded itself is one that it means to show.
        if (request.Scaffolds.Current is null && Loaded(owner) is { } loaded)
        {
            return Describe(loaded);
        }

        if (OwnKey(owner) is { } wanted && _candidates.Values.SelectMany(rows => rows).FirstOrDefault(row => row.Value == Text(wanted)) is { } candidate)
        {
            return candidate;
        }

        await PreloadAsync([owner]);
        return OwnKey(owner) is { } key ? _byKey.GetValueOrDefault(Text(key)) : null;
    }

    private async Task<List<RelatedRow>> MembersAsync(object owner, int limit)
    {
        if (IsInMemory(owner))
        {
            return [.. Members.Items(owner, association.Member).Select(Describe)];
        }

        return _members.TryGetValue(owner, out var known) ? known : _members[owner] = await ReadAsync(Sorted(MemberQuery(owner).Tracked()).Slice(0, limit + 1));
    }

    private bool IsInMemory(object owner) => request.Scaffolds.Current is null
        ? !IsSaved(owner) || (Members.Items(owner, association.Member).Any() && (_db.Entry(owner) is { State: EntityState.Detached } || Collection(owner).IsLoaded))
        : !IsSaved(owner);

    private bool IsSaved(object owner) => !ReferenceEquals(owner, request.Scaffolds.Unsaved)
        && (_db.Entry(owner).State is EntityState.Unchanged or EntityState.Modified || (OwnKey(owner) is { } key && !key.All(Members.IsUnset)));

    private Microsoft.EntityFrameworkCore.ChangeTracking.CollectionEntry Collection(object owner) => _db.Entry(owner).Collection(association.Name);

    private IQueryable MemberQuery(object owner) => request.Scaffolds.Scope(association.Target, Collection(owner).Query());

    private async Task CountAsync(IReadOnlyList<object> owners)
    {
        var counted = _db.All(association.Owner).WithKeys(association.OwnProperties, [.. owners.Select(OwnKey).OfType<object?[]>()]).Project(owner =>
        {
            var count = Visible.Filter(target => Conditions.Linked(association, owner, target)).Aggregate(nameof(Queryable.Count));
            IEnumerable<Expression> values = [count, .. association.OwnProperties.Select(column => Conditions.Column(owner, column))];
            return Expression.NewArrayInit(typeof(object), values.Select(value => Expression.Convert(value, typeof(object))));
        });
        foreach (var row in (await counted.ReadAsync(request.Cancellation)).Cast<object[]>())
        {
            _counts[OwnText(row[1..])] = (int)row[0];
        }
    }

    private string? UrlFrom(object owner, string action) =>
        IsSaved(owner) && association.Inverse is { IsWithheld: false } inverse && (inverse.IsChosen || action == "Index")
            ? request.Scaffolds.Url(association.Target, action, id: null, new(inverse.InputName, KeyText.ToInput(inverse.TargetProperties, Members.Get(_db, owner, inverse.TargetProperties))))
            : null;

    private object? Loaded(object owner) => association is { IsCollection: false, Navigation: { } navigation } ? Members.Get(owner, navigation) : null;

    private IQueryable Sorted(IQueryable rows) => rows.Sort([.. EntityLabel.Columns(association.Target, request.Plans).Take(2).Union(association.TargetKey)]);

    private string Text(object?[] key) => KeyText.ToInput(association.TargetProperties, key);

    private string OwnText(object?[] key) => KeyText.ToInput(association.OwnProperties, key);

    private async Task<List<RelatedRow>> ReadAsync(IQueryable rows) => [.. (await request.ReadLabelledAsync(association.Target, rows)).Select(Describe)];
}
