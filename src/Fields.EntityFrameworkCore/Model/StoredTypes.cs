using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore;

internal sealed record ContextRegistration(Type ContextType);

/// <summary>The entity types of the registered contexts.</summary>
internal sealed class StoredTypes(IEnumerable<ContextRegistration> registrations, IServiceScopeFactory scopes)
{
    private readonly Lazy<(Type ContextType, IModel Model)[]> _models = new(
        () =>
        {
            using var scope = scopes.CreateScope();
            return [.. registrations.Distinct().Select(each => (each.ContextType, Resolve(scope.ServiceProvider, each.ContextType).Model))];
        },
        LazyThreadSafetyMode.PublicationOnly);

    /// <summary>The entity type of a class, or of a proxy for it.</summary>
    public IEntityType? Find(Type type) =>
        _models.Value.Select(each => each.Model.FindRuntimeEntityType(type)).FirstOrDefault(found => found is not null);

    public IEntityType Get(Type type) => Find(type) is { } found && found.FindPrimaryKey() is not null && !found.IsOwned()
        ? found
        : throw new InvalidOperationException(
            $"{type.Name} is not an entity with a key of its own in {string.Join(" or ", _models.Value.Select(each => each.ContextType.Name))}. " +
            "Map it there, or call AddEntityFrameworkCore for the context that does.");

    public Type ContextTypeOf(IEntityType type) => _models.Value.First(each => each.Model == type.Model).ContextType;

    /// <summary>The request's instance of the context that maps a type.</summary>
    public DbContext ContextOf(IEntityType type, IServiceProvider services) => Resolve(services, ContextTypeOf(type));

    private static DbContext Resolve(IServiceProvider services, Type contextType) => (DbContext?)services.GetService(contextType)
        ?? throw new InvalidOperationException($"{contextType.Name} is not a registered service. Call AddDbContext<{contextType.Name}>().");
}
