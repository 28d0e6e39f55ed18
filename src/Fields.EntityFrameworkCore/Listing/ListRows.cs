using Fields.Mvc;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Reads a page's rows and what their cells show, with at most one more query for each association.</summary>
/// <param name="request">The request.</param>
/// <param name="isPartial">Whether the rows need hold only what the columns show.</param>
internal sealed class ListRows(EntityRequest request, bool isPartial)
{
    public async Task<List<object>> ReadAsync(IEntityType type, IQueryable query, List<ColumnPath> columns)
    {
        var paths = columns.ConvertAll(column => column.Steps);
        var rows = (isPartial ? await ReadPartsAsync(type, query, columns, paths) : null) ?? await query.Tracked().ReadAsync(request.Cancellation);
        if (!isPartial || request.Permissions.AsksAboutRows(type))
        {
            await request.Needs.LoadIncludesAsync(rows);
        }

        await FillAsync(type, rows, paths);
        return rows;
    }

    private static List<PropertyPlan[]> Below(IEnumerable<PropertyPlan[]> paths) => [.. paths.Where(path => path.Length > 1).Select(path => path[1..])];

    /// <summary>Null where the rows must be whole.</summary>
    private async Task<List<object>?> ReadPartsAsync(IEntityType type, IQueryable query, List<ColumnPath> columns, List<PropertyPlan[]> paths)
    {
        var db = request.ContextOf(type);
        if (PartialRows.AreIntercepted(db))
        {
            return null;
        }

        var joinable = new OrderedDictionary<Association, IQueryable>();
        foreach (var path in paths)
        {
            if (Association.Of(path[0].Persistent) is { } association && !joinable.ContainsKey(association)
                && await LookUps.RowsAsync(request, association) is { } visible)
            {
                joinable[association] = visible;
            }
        }

        if (ListPlan.Of(request, type).QueryOf(columns, joinable.Keys, () => Plan(type, paths, joinable.Keys)) is not { } partial)
        {
            return null;
        }

        var (rows, related) = await partial.ReadAsync(request, query, partial.Joined.ConvertAll(each => joinable[each].Inside(query, each.Target, db)));
        for (var position = 0; position < related.Length; position++)
        {
            await request.DataOf(partial.Joined[position]).AdoptAsync(related[position]);
        }

        return rows;
    }

    // This is kept for other requests, so nothing in it may depend on the user or the area.
    private PartialQuery? Plan(IEntityType type, List<PropertyPlan[]> paths, IEnumerable<Association> joinable)
    {
        var joins =
            from association in joinable
            let besides = MembersFor(association.Target, Below(paths.Where(path => Association.Of(path[0].Persistent) == association)))
            let needed = besides is null ? null : request.Labels.Needs(association.Target)?.Concat(besides).ToList()
            where needed?.Concat(association.Target.GetProperties().Where(column => column.IsKey() || column.IsForeignKey())).All(PartialQuery.CanJoin) == true
            select (association, needed);
        return MembersFor(type, paths) is { } members && !request.Permissions.AsksAboutRows(type) && PartialRows.CanMake(type)
            ? new(type, members.Concat(request.Labels.Columns(type)), [.. joins])
            : null;
    }

    /// <summary>Null where a column is computed, and so may read anything.</summary>
    private List<IPropertyBase>? MembersFor(IEntityType type, List<PropertyPlan[]> paths) =>
        isPartial && paths.TrueForAll(path => path[0].Persistent?.Source is not null && !request.Needs.ReadsAssociations(type, path[0]) && !HoldsRows(path[0]))
            ? [.. paths.Select(path => path[0].Persistent!.Source).OfType<IPropertyBase>()]
            : null;

    // The foreign keys of an owned object may be shadow properties, which only a tracked one has.
    private static bool HoldsRows(PropertyPlan property) =>
        property.Persistent?.Source is INavigation owned && owned.TargetEntityType.GetForeignKeys().Any(key => !key.IsOwnership);

    private async Task FillAsync(IEntityType? type, List<object> rows, List<PropertyPlan[]> paths)
    {
        foreach (var same in rows.Count == 0 || paths.Count == 0 ? [] : paths.GroupBy(path => path[0]))
        {
            var (step, below) = (same.Key, Below(same));
            if (Association.Of(step.Persistent) is { } association)
            {
                await FollowAsync(association, rows, below);
            }
            else if (type is not null && request.Needs.ReadsAssociations(type, step))
            {
                await request.Needs.LoadIncludesAsync(rows);
                await request.Needs.LoadForDisplayAsync(rows, step);
            }
            else if (below.Count > 0)
            {
                await FillAsync(null, [.. rows.Select(step.GetValue).OfType<object>()], below);
            }
        }
    }

    private async Task FollowAsync(Association association, List<object> owners, List<PropertyPlan[]> below)
    {
        var data = request.DataOf(association);

        // A tracked row must not lead to a partial one, which the context would then take in.
        var arePartial = owners.TrueForAll(request.Parts.Contains);
        await data.PreloadAsync(owners, arePartial ? MembersFor(association.Target, below) : null);
        var targets = new HashSet<object>(ReferenceEqualityComparer.Instance);
        foreach (var owner in association is { IsCollection: false, Navigation: not null } ? owners : [])
        {
            if (data.Shown(owner)?.Entity is not { } target)
            {
                // Something else may have loaded a row that this user must not see.
                if (below.Count > 0 && Members.Get(owner, association.Member) is not null)
                {
                    request.Properties.Withhold(owner, association.Name);
                }

                continue;
            }

            if (arePartial)
            {
                Members.Store(owner, association.Member, target);
            }

            targets.Add(target);
        }

        await FillAsync(association.Target, [.. targets], below);
    }
}
