using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Narrows queries to the rows that exist for this request.</summary>
internal sealed class Scopes(EntityRequest request)
{
    /// <summary>A row must be in the scope of each class that it is an instance of, whichever class it is asked for as.</summary>
    public IQueryable Apply(IEntityType type, IQueryable rows)
    {
        if (!request.Scaffolds.AreScoped(type))
        {
            return rows;
        }

        // Only the closest scope builds on the query itself, so only its order and includes count.
        var deciding = type.GetAllBaseTypesInclusive().LastOrDefault(each => request.Scaffolds.Of(each).Length > 0) ?? type;
        foreach (var relative in type.GetAllBaseTypesInclusive().Concat(type.GetDerivedTypes()).Where(each => each != deciding))
        {
            rows = Within(relative, rows);
        }

        return Of(deciding).Any() ? Own(deciding, rows.As(deciding.ClrType)).Only(type.ClrType) : rows;
    }

    /// <summary>Whether a row that has just been written is where the descriptions' scopes allow. A controller's scope only hides.</summary>
    public async Task<bool> ContainsAsync(object entity)
    {
        var type = request.Types.Get(entity.GetType());
        var scopes = request.Scaffolds.Catalog.For(type.ClrType).SelectMany(description => description.Scopes).ToList();
        return scopes.Count == 0
            || await scopes.Aggregate(request.StoredRow(type, request.KeyOf(entity, type)), (rows, scope) => scope(request, rows)).ExistsAsync(default);
    }

    public IQueryable Candidates(Association association, IQueryable rows)
    {
        var described = request.Scaffolds.Catalog.For(association.Owner.ClrType);
        return (request.Scaffolds.Running is { } running ? [.. described, running.Description] : described)
            .SelectMany(description => description.Candidates).Where(each => each.Name is null || each.Name == association.Name)
            .Aggregate(rows, (narrowed, each) => each.Narrow(request, association.Name, narrowed));
    }

    /// <summary>The scopes that start at a class, and are not already its base's.</summary>
    private IEnumerable<Func<EntityRequest, IQueryable, IQueryable>> Of(IEntityType type) => request.Scaffolds.Catalog.For(type.ClrType)
        .Where(description => !description.Type.IsAssignableFrom(type.BaseType?.ClrType))
        .Concat(request.Scaffolds.Of(type).Select(scaffold => scaffold.Description)).SelectMany(description => description.Scopes);

    private IQueryable Own(IEntityType type, IQueryable rows) => Of(type).Aggregate(rows, (narrowed, scope) => scope(request, narrowed));

    private IQueryable Within(IEntityType relative, IQueryable rows)
    {
        var key = relative.FindPrimaryKey()!.Properties;
        return !Of(relative).Any() ? rows : rows.Filter(row =>
        {
            var db = request.ContextOf(relative);
            var isInScope = Own(relative, db.All(relative)).WithQueryFilters(db)
                .Filter(same => Conditions.Match(same, key, row, key)).Aggregate(nameof(Queryable.Any));
            return relative.ClrType.IsAssignableFrom(row.Type)
                ? isInScope
                : Expression.OrElse(Expression.Not(Expression.TypeIs(row, relative.ClrType)), isInScope);
        });
    }
}
