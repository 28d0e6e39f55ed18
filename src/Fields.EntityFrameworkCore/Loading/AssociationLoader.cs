using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Fills navigations of many rows at once, level by level.</summary>
/// <param name="request">The request whose context tracks the rows.</param>
/// <param name="isForDisplay">Whether to stay within scopes and limits. A rule must see every row.</param>
internal sealed class AssociationLoader(EntityRequest request, bool isForDisplay)
{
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
        var allowance = MaxRows;
        for (var depth = 0; walks.Exists(walk => walk.Level.Count > 0); depth++)
        {
            foreach (var association in reads.Where(read => depth == 0 || read.OfAnyRow).Select(read => read.Association))
            {
                var owners = walks.SelectMany(walk => walk.OwnersOf(association)).Distinct(ReferenceEqualityComparer.Instance).OfType<object>();
                allowance -= await FillAsync(association, [.. owners], allowance);
                foreach (var walk in walks)
                {
                    foreach (var owner in walk.OwnersOf(association))
                    {
                        walk.IsComplete &= !isForDisplay || (depth < MaxDepth && (KeyOf(association, owner) is not { } key || _loaded[Entry(association, key)]));
                        walk.Reach(owner, association.Navigation!);
                    }
                }
            }

            walks.ForEach(walk => walk.Descend());
        }

        return [.. walks.Where(walk => !walk.IsComplete).Select(walk => walk.Root)];
    }

    private static (IPropertyBase, string) Entry(Association association, object?[] key) => (association.Member, KeyText.ToInput(association.OwnProperties, key));

    /// <summary>Null when there is nothing to load: no link, an owner that is not stored, or a collection that the app has loaded.</summary>
    private object?[]? KeyOf(Association association, object owner)
    {
        var db = request.ContextOf(association.Owner);
        var isReady = association.IsDependent ? !isForDisplay && Members.Get(owner, association.Member) is not null
            : db.Entry(owner) is var entry && (entry.State is EntityState.Detached or EntityState.Added || entry.Navigation(association.Name).IsLoaded);
        return isReady ? null : request.DataOf(association).OwnKey(owner);
    }

    /// <returns>How many members of collections it read.</returns>
    private async Task<int> FillAsync(Association association, List<object> owners, int allowance)
    {
        var count = 0;
        var wanted = owners.Select(owner => (Owner: owner, Key: KeyOf(association, owner)!))
            .Where(each => each.Key is not null && !_loaded.ContainsKey(Entry(association, each.Key))).ToList();
        foreach (var batch in wanted.GroupBy(each => Entry(association, each.Key)).Chunk(KeysInQuery))
        {
            var queries = Queries(association, [.. batch.Select(group => group.First().Key)]);
            var size = isForDisplay && association.IsCollection ? await queries[^1].TotalAsync(request.Cancellation) : 0;
            var fits = count + size <= allowance;
            List<object> rows = [];
            foreach (var query in fits ? queries : [])
            {
                rows = await query.Tracked().ReadAsync(request.Cancellation);
            }

            count += fits ? size : 0;
            Array.ForEach(batch, group => _loaded[group.Key] = fits && !association.IsDependent);
            foreach (var row in association.IsDependent ? rows : [])
            {
                var entry = Entry(association, Members.Get(request.ContextOf(association.Owner), row, association.TargetProperties));
                _loaded[entry] = true;

                // EF links only the rows that it tracks, and a new one is not yet among them.
                foreach (var (owner, _) in batch.Where(group => group.Key == entry).SelectMany(group => group).Where(each => each.Owner == request.Scaffolds.Unsaved))
                {
                    Members.Set(owner, association.Member, row);
                }
            }
        }

        return count;
    }

    private IQueryable[] Queries(Association association, List<object?[]> keys)
    {
        var db = request.ContextOf(association.Owner);
        if (association.Navigation is ISkipNavigation skip)
        {
            // Always within the scope, because a stale form prints the members that are loaded.
            var (targets, joins) = (request.Visible(association.Target), db.All(skip.JoinEntityType).WithKeys(skip.ForeignKey.Properties, keys));
            Expression Joined(Expression join, Expression target) =>
                Conditions.Match(join, skip.Inverse.ForeignKey.Properties, target, skip.Inverse.ForeignKey.PrincipalKey.Properties);
            return
            [
                targets.Filter(target => joins.Filter(join => Joined(join, target)).Aggregate(nameof(Queryable.Any))),
                joins.Filter(join => targets.Filter(target => Joined(join, target)).Aggregate(nameof(Queryable.Any))),
            ];
        }

        var rows = isForDisplay ? request.Visible(association.Target) : association.IsDependent ? db.All(association.Target).Unfiltered() : db.All(association.Target);
        return [rows.WithKeys(association.IsDependent ? association.TargetProperties : ((INavigation)association.Member).ForeignKey.Properties, keys)];
    }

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

        public List<(object Row, IEntityType Type)> Level { get; private set; } = [];

        public IEnumerable<object> OwnersOf(Association association) => Level.Where(each => association.Owner.IsAssignableFrom(each.Type)).Select(each => each.Row);

        public void Reach(object owner, INavigationBase navigation)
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
                    Reach(row, owned);
                }
            }
        }
    }
}
