using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>
/// Every query for one association in one request. Each is scoped and bounded, and none runs twice.
/// Rows are read whole for the app's code, and only as far as their labels for the built-in widgets.
/// </summary>
internal sealed class AssociationData(Association association, EntityRequest request)
{
    public const int MaxChoices = 200;
    public const int MaxLinks = 10;
    public const int MaxMatches = 20;

    private readonly DbContext _db = request.ContextOf(association.Owner);
    private readonly Dictionary<string, RelatedRow?> _byKey = [];
    private readonly Dictionary<object, List<RelatedRow>> _members = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<object, RelatedRow> _read = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<string, int> _counts = [];
    private readonly Dictionary<string, (List<RelatedRow> Rows, bool IsWhole)> _candidates = [];

    public Association Association => association;

    // Values of shadow properties exist only in the change tracker.
    private bool NeedsTracking => association.TargetProperties.Concat(association.TargetKey).Any(property => property.IsShadowProperty());

    /// <summary>Loads, in one query, what a table shows for all of its rows.</summary>
    /// <param name="owners">The rows.</param>
    /// <param name="besides">What to read of the related rows besides their labels. Null reads them whole.</param>
    public async Task PreloadAsync(IReadOnlyList<object> owners, IReadOnlyList<IPropertyBase>? besides = null)
    {
        if (association.IsCollection)
        {
            await CountAsync(owners);
            return;
        }

        var (asked, keys) = (new HashSet<string>(), new List<object?[]>());
        foreach (var key in owners.Select(OwnKey).OfType<object?[]>())
        {
            var text = Text(key);
            var isWanted = _byKey.TryAdd(text, null) || (_byKey[text]?.Entity is { } known && !request.Parts.Holds(known, besides));
            if (isWanted && asked.Add(text))
            {
                keys.Add(key);
            }
        }

        // Tracking also sets each owner's navigation, which an app's own template may read.
        foreach (var row in keys.Count == 0 ? [] : await ReadAsync(InScope().WithKeys(association.TargetProperties, keys).Tracked(), besides))
        {
            // Other rows may already lead to the earlier instance.
            if (_byKey.GetValueOrDefault(row.Value)?.Entity is not { } earlier || !request.Parts.TryComplete(earlier, row.Entity!))
            {
                _byKey[row.Value] = row;
            }
        }
    }

    /// <summary>Takes in rows that came with their owners, so that <see cref="PreloadAsync"/> need not ask for them.</summary>
    public async Task AdoptAsync(List<object> rows)
    {
        await request.Labels.LoadAsync(rows);
        foreach (var row in await DescribeAsync(rows))
        {
            _byKey.TryAdd(row.Value, row);
        }
    }

    /// <summary>The row of a to-one association, if it has been preloaded and a display may show it.</summary>
    public RelatedRow? Shown(object owner) => OwnKey(owner) is { } key ? ShownByKey(key) : null;

    public RelatedRow? ShownByKey(object?[] key) => _byKey.GetValueOrDefault(Text(key)) is { } row && IsSeen(row) ? row : null;

    public async Task<RelatedRows> RelatedAsync(object? owner, bool isWhole)
    {
        if (owner is null)
        {
            return new([], 0);
        }

        if (!association.IsCollection)
        {
            return await OneAsync(owner) is { } one && (IsSeen(one) || IsTheApps(owner)) ? new([one], 1) : new([], 0);
        }

        var (rows, count) = OwnKey(owner) is { } key && _counts.TryGetValue(OwnText(key), out var counted) ? ([], counted) : await FirstAsync(owner, isWhole);
        var inverse = IsSaved(owner) ? association.Inverse : null;
        return new([.. rows.Take(MaxLinks)], count)
        {
            ListUrl = inverse is null ? null : await request.Links.ListAsync(inverse, owner),
            CreateUrl = inverse is null ? null : await request.Links.CreateAsync(inverse, owner),
        };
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
            return await MembersAsync(owner) is { Count: <= MaxChoices } members ? members : null;
        }

        return await OneAsync(owner) is { } one ? [one]
            : OwnKey(owner) is { } key && !key.All(Members.IsBlank) ? [new(null, Text(key), request.Words.Get("fields.association.unavailable"), null)]
            : [];
    }

    /// <summary>Every candidate, or null when there are too many to list.</summary>
    public async Task<IReadOnlyList<RelatedRow>?> AllCandidatesAsync(object? owner, bool isWhole)
    {
        var pinned = CanonicalText.Of(PinnedKeys.Of(request, association, owner));
        if (!_candidates.TryGetValue(pinned, out var known) || (isWhole && !known.IsWhole))
        {
            var rows = Sorted(Candidates(owner).Tracked(NeedsTracking)).Slice(0, MaxChoices + 1);
            _candidates[pinned] = known = (await ReadAsync(rows, isWhole ? null : []), isWhole);
        }

        return known.Rows.Count <= MaxChoices ? known.Rows : null;
    }

    /// <summary>One more than <see cref="MaxMatches"/> at most, so that the caller can tell whether there are others.</summary>
    public Task<List<RelatedRow>> SearchAsync(object? owner, string text)
    {
        var columns = request.Labels.Columns(association.Target);
        var key = KeyText.FromInput(association.TargetProperties, text.Trim());
        var words = TextSearch.Words(text);
        var rows = words.Length == 0 ? Candidates(owner) : Candidates(owner).Filter(row =>
        {
            var byLabel = words.Select(word => new TextSearch(_db, word).In(row, columns) ?? Expression.Constant(false)).Aggregate(Expression.AndAlso);
            return key is null ? byLabel : Expression.OrElse(byLabel, Conditions.HasValues(row, association.TargetProperties, key));
        });
        return _db.InterruptiblyAsync(
            () => ReadAsync(Sorted(rows.Tracked(NeedsTracking)).Slice(0, MaxMatches + 1), []), request.Cancellation);
    }

    /// <summary>The candidates among posted values. One that is malformed, missing or out of scope is left out.</summary>
    public async Task<List<RelatedRow>> FindCandidatesAsync(IEnumerable<string> values, bool tracked, object? owner = null, int limit = MaxChoices)
    {
        var keys = values.Select(value => KeyText.FromInput(association.TargetProperties, value)).OfType<object?[]>().Take(limit).ToList();
        return keys.Count == 0 ? [] : await ReadAsync(Candidates(owner).WithKeys(association.TargetProperties, keys).Tracked(tracked || NeedsTracking));
    }

    /// <summary>The members that a collection has now, of those that were read within the scope. An <c>Include</c> may have loaded others.</summary>
    public IEnumerable<RelatedRow> CurrentMembers(object owner) =>
        Members.Items(owner, association.Member).Select(member => _read.GetValueOrDefault(member)).OfType<RelatedRow>();

    /// <summary>The values that name a to-one association's row, or a collection's owner. Null when they are not set.</summary>
    public object?[]? OwnKey(object owner)
    {
        var key = Members.Get(_db, owner, association.OwnProperties);
        if (association.IsDependent && key.Any(Members.IsBlank) && Loaded(owner) is { } related)
        {
            key = Members.Get(_db, related, association.TargetProperties);
        }

        var isUnchosen = association.Pinned.Count > 0 && request.Scaffolds.IsUnsaved(owner)
            && key.Where((_, index) => association.Folds(association.OwnProperties[index])).All(Members.IsBlank);
        return isUnchosen || key.Contains(null) ? null : key;
    }

    private IQueryable InScope() => request.InScope(association.Target);

    private bool IsSeen(RelatedRow row) => !request.Permissions.IsUnseen(request.Types.Get(row.Entity!.GetType()));

    private IQueryable Candidates(object? owner) => request.Scopes.Candidates(
        association, PinnedKeys.Of(request, association, owner) is { } pinned ? InScope().WithKey(association.PinnedTarget, pinned) : InScope());

    // Outside a scaffold, a row that the app has loaded itself is one that it means to show.
    private bool IsTheApps(object owner) => request.Scaffolds.Current is null && Loaded(owner) is not null;

    private async Task<RelatedRow?> OneAsync(object owner)
    {
        if (OwnKey(owner) is { } known && _byKey.TryGetValue(Text(known), out var row) && (row is not null || !IsTheApps(owner)))
        {
            return row;
        }

        if (IsTheApps(owner))
        {
            return await DescribeAsync(Loaded(owner)!);
        }

        if (OwnKey(owner) is not { } key)
        {
            return null;
        }

        if (_candidates.Values.SelectMany(each => each.Rows).FirstOrDefault(each => each.Value == Text(key)) is { } candidate)
        {
            return candidate;
        }

        await PreloadAsync([owner]);
        return _byKey.GetValueOrDefault(Text(key));
    }

    /// <summary>The first members that a display may show, and how many there are.</summary>
    private async Task<(List<RelatedRow> Rows, int Count)> FirstAsync(object owner, bool isWhole)
    {
        if (IsInMemory(owner))
        {
            var items = await MembersAsync(owner);
            return (items, items.Count);
        }

        var inScope = MemberQuery(owner);
        var visible = await request.Permissions.NarrowAsync(association.Target, inScope);
        var isShared = association.IsChosen && visible == inScope && (isWhole || _members.ContainsKey(owner));
        var rows = isShared ? await MembersAsync(owner) : await ReadAsync(Sorted(visible.Tracked()).Slice(0, MaxLinks + 1), isWhole ? null : []);
        return (rows, rows.Count > (isShared ? MaxChoices : MaxLinks) ? await visible.TotalAsync(request.Cancellation) : rows.Count);
    }

    private async Task<List<RelatedRow>> MembersAsync(object owner) => IsInMemory(owner) ? await DescribeAsync(Members.Items(owner, association.Member))
        : _members.TryGetValue(owner, out var known) ? known
        : _members[owner] = await ReadAsync(Sorted(MemberQuery(owner).Tracked()).Slice(0, MaxChoices + 1));

    private bool IsInMemory(object owner) => !IsSaved(owner) || (request.Scaffolds.Current is null
        && Members.Items(owner, association.Member).Any() && (_db.Entry(owner) is { State: EntityState.Detached } || Collection(owner).IsLoaded));

    private bool IsSaved(object owner) => !ReferenceEquals(owner, request.Scaffolds.Unsaved)
        && ((OwnKey(owner) is { } key && !key.All(Members.IsUnset)) || _db.Entry(owner).State is EntityState.Unchanged or EntityState.Modified);

    private CollectionEntry Collection(object owner) => _db.Entry(owner).Collection(association.Name);

    private IQueryable MemberQuery(object owner) => request.Scopes.Apply(association.Target, Collection(owner).Query());

    private async Task CountAsync(IReadOnlyList<object> owners)
    {
        var visible = await request.VisibleAsync(association.Target);
        var counted = _db.All(association.Owner).WithKeys(association.OwnProperties, [.. owners.Select(OwnKey).OfType<object?[]>()]).Values(owner =>
        [
            visible.Filter(target => Conditions.Linked(association, owner, target)).Aggregate(nameof(Queryable.Count)),
            .. association.OwnProperties.Select(column => Conditions.Column(owner, column)),
        ]);
        foreach (var row in (await counted.ReadAsync(request.Cancellation)).Cast<object[]>())
        {
            _counts[OwnText(row[1..])] = (int)row[0];
        }
    }

    private object? Loaded(object owner) => association is { IsCollection: false, Navigation: { } navigation } ? Members.Get(owner, navigation) : null;

    private IQueryable Sorted(IQueryable rows) => rows.Sort(request.Labels.Columns(association.Target)
        .Where(column => Ordering.CanSort(_db, column)).Take(2)
        .Select(column => new SortKey(row => Ordering.Value(_db, Conditions.Column(row, column), column, alphabetical: false)))
        .Concat(Ordering.ByKey(_db, association.Target)));

    // SQLite's order is by bytes. It picks the rows, perhaps by an index, and the few that it gives are put right here.
    private List<RelatedRow> Alphabetical(List<RelatedRow> rows) =>
        _db.IsSqlite() && request.Labels.Columns(association.Target) is [var first, ..] && first.ClrType == typeof(string)
            ? [.. rows.OrderBy(row => Members.Get(_db, row.Entity!, [first])[0] as string, StringComparer.CurrentCultureIgnoreCase)]
            : rows;

    private string Text(object?[] key) => KeyText.ToInput(association.TargetProperties, key);

    private string OwnText(object?[] key) => KeyText.ToInput(association.OwnProperties, key);

    private async Task<List<RelatedRow>> ReadAsync(IQueryable rows, IEnumerable<IPropertyBase>? besides = null) =>
        Alphabetical(await DescribeAsync(await request.Labels.ReadAsync(association.Target, rows, besides)));

    private async Task<List<RelatedRow>> DescribeAsync(IEnumerable<object> entities)
    {
        var rows = new List<RelatedRow>();
        foreach (var entity in entities.ToList())
        {
            rows.Add(await DescribeAsync(entity));
        }

        return rows;
    }

    private async ValueTask<RelatedRow> DescribeAsync(object entity)
    {
        await request.Permissions.SeesAsync(request.Types.Get(entity.GetType()));
        return _read[entity] = new(
            entity,
            Text(Members.Get(_db, entity, association.TargetProperties)),
            request.Labels.Of(entity, association.Target),
            await request.Links.ShowAsync(entity, association.Target));
    }
}
