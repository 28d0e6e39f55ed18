using System.Reflection;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>The deletion of one row.</summary>
internal sealed class Removal(EntityRequest request, object entity)
{
    private readonly IEntityType _type = request.Types.Get(entity.GetType());

    public Hook? SoftDelete => Descriptions.LastOrDefault(each => each.SoftDelete is not null)?.SoftDelete;

    /// <summary>
    /// Whether rows that refer to this one are sure to block it. A hook may clear them away,
    /// and a context that filters the entity or has a hand in saving may never send the DELETE.
    /// </summary>
    public bool IsPlain => !Descriptions.Any(each => each.BeforeDelete.Count > 0) && !request.Scaffolds.Running!.Overrides(nameof(ScaffoldController<>.Delete))
        && Db.FiltersOf(_type).Count == 0 && !Providers.Has<ISaveChangesInterceptor>(Db)
        && !Db.GetType().GetMethods(BindingFlags.Instance | BindingFlags.Public)
            .Any(method => method.Name == nameof(DbContext.SaveChangesAsync) && method.DeclaringType != typeof(DbContext));

    private DbContext Db => request.ContextOf(_type);

    private IEnumerable<Description> Descriptions => request.Scaffolds.Describing(_type.ClrType);

    public async Task<List<ScaffoldDependents>> DependentsAsync(DeleteEffect? only = null) =>
        SoftDelete is null ? await Db.InterruptiblyAsync(() => new Dependents(request, entity).FindAsync(only), request.Cancellation) : [];

    /// <summary>Why the row cannot be deleted, or null.</summary>
    public string? Blocked(IEnumerable<ScaffoldDependents> dependents) => dependents.Where(each => each.Effect == DeleteEffect.Blocks).ToList() is [_, ..] blocking
        ? request.Words.Get("fields.scaffold.blocked", request.Labels.Of(entity, _type), string.Join(", ", blocking))
        : null;

    public async Task<string?> BlockedAsync() => Blocked(await DependentsAsync(DeleteEffect.Blocks));

    /// <summary>Tries, since only that shows what the context makes of a delete.</summary>
    /// <returns>Why it must be undone, or null.</returns>
    public async Task<string?> RemoveAsync()
    {
        // Saved first, because a hook may have moved the rows that were in the way.
        await (Db.ChangeTracker.HasChanges() ? Db.SaveChangesAsync() : Task.CompletedTask);
        var (blocked, key) = (await BlockedAsync(), request.KeyOf(entity, _type));

        // EF would unlink or delete the rows that happen to be loaded, where the database would refuse or the context would keep them.
        var own = new OwnedParts(request, entity).Entries().Select(entry => entry.Entity).ToHashSet(ReferenceEqualityComparer.Instance);
        foreach (var entry in Db.ChangeTracker.Entries().Where(entry => !own.Contains(entry.Entity) && Depends(entry.Metadata)).ToList())
        {
            entry.State = EntityState.Detached;
        }

        Db.Remove(entity);
        await Db.SaveChangesAsync();

        // A database that lacks the constraint has not refused.
        return blocked is not null && !await request.StoredRow(_type, key).ExistsAsync(default) ? blocked : null;
    }

    // By name, because the context may have another instance of the model.
    private bool Depends(IEntityType other) =>
        other.GetForeignKeys().Any(key => !key.IsOwnership && _type.GetAllBaseTypesInclusive().Any(each => each.Name == key.PrincipalEntityType.Name));
}
