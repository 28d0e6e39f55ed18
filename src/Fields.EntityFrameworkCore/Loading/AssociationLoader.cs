using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Which related rows a load takes in.</summary>
internal enum Reach
{
    /// <summary>Those that the user may see, up to a limit.</summary>
    Shown,

    /// <summary>Those in scope.</summary>
    InScope,

    /// <summary>Those that the query filters let through.</summary>
    Stored,

    /// <summary>The same, and the row of a to-one association whatever hides it.</summary>
    Unfiltered,
}

/// <summary>Fills navigations of many rows at once, level by level.</summary>
internal sealed class AssociationLoader(EntityRequest request, Reach reach)
{
    /// <summary>How many members of collections a display loads for one row.</summary>
    public const int MaxRows = 2000;

    private const int MaxDepth = 32;
    private const int KeysInQuery = 500;

    // By an association and the key of its owner, or the key that its owner refers to: whether the rows were loaded.
    private readonly Dictionary<(IPropertyBase, string), bool> _loaded = [];

    /// <returns>The roots for which a display could not load something.</returns>
    public async Task<List<object>> LoadAsync(IReadOnlyList<object> roots, AssociationRead[] reads)
    {
        var type = request.Types.Get(roots[0].GetType());
        var walks = roots.Select(root => new Walk(root, type)).ToList();
        for (var depth = 0; walks.Exists(walk => walk.Level.Count > 0); depth++)
        {
            foreach (var association in reads.Where(read => depth == 0 || read.OfAnyRow).Select(read => read.Association))
            {
                await FillAsync(association, walks);
                foreach (var walk in walks)
                {
                    foreach (var owner in walk.OwnersOf(association))
                    {
                        walk.IsComplete &= reach != Reach.Shown
                            || (depth < MaxDepth && (KeyOf(association, owner) is not { } key || _loaded.GetValueOrDefault(Entry(association, key))));
                        walk.Visit(owner, association.Navigation!);
                    }
                }
            }

            walks.ForEach(walk => walk.Descend());
        }

        return [.. walks.Where(walk => !walk.IsComplete).Select(walk => walk.Root)];
    }

    private static (IPropertyBase, string) Entry(Association association, object?[] key) =>
        (association.Member, KeyText.ToInput(association.OwnProperties, key));

    /// <summary>The columns of the related rows, or of the join rows, that hold the owner's key.</summary>
    private static IReadOnlyList<IProperty> LinkOf(Association association) => association.Navigation switch
    {
        ISkipNavigation skip => skip.ForeignKey.Properties,
        INavigation { IsOnDependent: false } navigation => navigation.ForeignKey.Properties,
        _ => association.TargetProperties,
    };

    /// <summary>Null when there is nothing to load: no link, an owner that is not stored, or a collection that is loaded whole.</summary>
    private object?[]? KeyOf(Association association, object owner)
    {
        var db = request.ContextOf(association.Owner);
        var isReady = association.IsDependent ? reach != Reach.Shown && Members.Get(owner, association.Member) is not null
            : db.Entry(owner) is var entry && (entry.State is EntityState.Detached or EntityState.Added || entry.Navigation(association.Name).IsLoaded);
        return isReady ? null : request.DataOf(association).OwnKey(owner);
    }

    private async Task FillAsync(Association association, List<Walk> walks)
    {
        var wanted = (
            from walk in walks
            from owner in walk.OwnersOf(association)
            let key = KeyOf(association, owner)
            where key is not null && !_loaded.GetValueOrDefault(Entry(association, key))
            select new Wanted(walk, owner, key)).ToList();
        if (wanted.Count == 0 || (reach == Reach.Shown && !await request.Permissions.SeesAsync(association.Target)))
        {
            return;
        }

        var targets = await TargetsAsync(association);
        foreach (var batch in wanted.Chunk(KeysInQuery))
        {
            var fitting = reach == Reach.Shown && association.IsCollection ? await FittingAsync(association, targets, batch) : batch;
            List<object> rows = [];
            foreach (var query in fitting.Length == 0 ? [] : Queries(association, targets, fitting))
            {
                rows = await query.Tracked().ReadAsync(request.Cancellation);
            }

            Record(association, fitting, rows);
        }
    }

    private void Record(Association association, Wanted[] asked, List<object> rows)
    {
        var db = request.ContextOf(association.Owner);
        var found = (association.IsDependent ? rows : []).ToLookup(row => Entry(association, Members.Get(db, row, association.TargetProperties)));
        foreach (var (_, owner, key) in asked)
        {
            var entry = Entry(association, key);
            _loaded[entry] = !association.IsDependent || found.Contains(entry);
            if (request.Scaffolds.IsUnsaved(owner) && found.Contains(entry))
            {
                // EF links only the rows that it tracks, and a new one is not yet among them.
                Members.Set(owner, association.Member, found[entry].First());
            }
            else if (reach == Reach.Stored && association.IsCollection)
            {
                db.Entry(owner).Navigation(association.Name).IsLoaded = true;
            }
        }
    }

    /// <summary>The owners whose members fit into what their root may still load.</summary>
    private async Task<Wanted[]> FittingAsync(Association association, IQueryable targets, Wanted[] batch)
    {
        var counts = (await Queries(association, targets, batch)[^1].CountByAsync(LinkOf(association), request.Cancellation))
            .ToDictionary(group => Entry(association, group.Key), group => group.Count);
        foreach (var each in batch)
        {
            each.Walk.Allowance -= counts.GetValueOrDefault(Entry(association, each.Key));
        }

        return Array.FindAll(batch, each => each.Walk.Allowance >= 0);
    }

    private async ValueTask<IQueryable> TargetsAsync(Association association) => reach switch
    {
        Reach.Shown => await request.VisibleAsync(association.Target),

        // The members of a many-to-many association stay within the scope, because a stale form prints those that are loaded.
        _ when reach == Reach.InScope || association.Navigation is ISkipNavigation => request.InScope(association.Target),
        Reach.Unfiltered when association.IsDependent => request.ContextOf(association.Owner).All(association.Target).Unfiltered(),
        _ => request.ContextOf(association.Owner).All(association.Target),
    };

    private IQueryable[] Queries(Association association, IQueryable targets, Wanted[] owners)
    {
        List<object?[]> keys = [.. owners.Select(each => each.Key).DistinctBy(key => Entry(association, key))];
        if (association.Navigation is not ISkipNavigation skip)
        {
            return [targets.WithKeys(LinkOf(association), keys)];
        }

        var joins = request.ContextOf(association.Owner).All(skip.JoinEntityType).WithKeys(LinkOf(association), keys);
        var (joinColumns, targetColumns) = (skip.Inverse.ForeignKey.Properties, skip.Inverse.ForeignKey.PrincipalKey.Properties);
        return
        [
            targets.Filter(target => Conditions.IsAmong(target, targetColumns, joins, joinColumns)),
            joins.Filter(join => Conditions.IsAmong(join, joinColumns, targets, targetColumns)),
        ];
    }

    private sealed record Wanted(Walk Walk, object Owner, object?[] Key);

    /// <summary>The rows that have been reached from one root. An owned object is on the level of its owner.</summary>
    private sealed class Walk
    {
        private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);
        private List<(object Row, IEntityType Type)> _next = [];

        public Walk(object root, IEntityType type)
        {
            Root = root;
            Add(root, type);
            Descend();
        }

        public object Root { get; }

        public bool IsComplete { get; set; } = true;

        public int Allowance { get; set; } = MaxRows;

        public List<(object Row, IEntityType Type)> Level { get; private set; } = [];

        public IEnumerable<object> OwnersOf(Association association) => Level.Where(each => association.Owner.IsAssignableFrom(each.Type)).Select(each => each.Row);

        public void Visit(object owner, INavigationBase navigation)
        {
            foreach (var row in navigation.IsCollection ? Members.Items(owner, navigation) : Members.Get(owner, navigation) is { } one ? [one] : [])
            {
                Add(row, navigation.TargetEntityType);
            }
        }

        public void Descend() => (Level, _next) = (IsComplete ? _next : [], []);

        private void Add(object row, IEntityType declared)
        {
            if (_seen.Add(row))
            {
                var type = declared.IsOwned() ? declared : declared.Model.FindRuntimeEntityType(row.GetType()) ?? declared;
                _next.Add((row, type));
                foreach (var owned in type.GetNavigations().Where(navigation => navigation is { ForeignKey.IsOwnership: true, IsOnDependent: false }))
                {
                    Visit(row, owned);
                }
            }
        }
    }
}
