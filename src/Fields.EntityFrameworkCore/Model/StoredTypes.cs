using System.Collections.Concurrent;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore;

internal sealed record ContextRegistration(Type ContextType);

/// <summary>The entity types of the registered contexts.</summary>
internal sealed class StoredTypes(IEnumerable<ContextRegistration> registrations, IServiceScopeFactory scopes)
{
    private readonly ConcurrentDictionary<IEntityType, Association[]> _associations = new();
    private readonly ConcurrentDictionary<Type, IEntityType> _entities = new();
    private volatile (Type ContextType, IModel Model)[]? _models;

    public IEnumerable<IEntityType> All => Models.SelectMany(each => each.Model.GetEntityTypes());

    private (Type ContextType, IModel Model)[] Models
    {
        get
        {
            if (_models is null)
            {
                using var scope = scopes.CreateScope();
                Load(scope.ServiceProvider);
            }

            return _models!;
        }
    }

    public static DbContext Resolve(IServiceProvider services, Type contextType) =>
        (DbContext?)services.GetService(contextType) ?? throw Unregistered(contextType);

    /// <summary>Reads the models, once. A context whose options depend on the request can be made only with a request's services.</summary>
    public void Load(IServiceProvider services)
    {
        if (_models is null)
        {
            Interlocked.CompareExchange(
                ref _models, [.. registrations.Distinct().Select(each => (each.ContextType, Resolve(services, each.ContextType).Model))], null);
        }
    }

    /// <returns>What kept a context from being made, or null.</returns>
    public Exception? TryLoad(IServiceProvider services)
    {
        if (_models is not null)
        {
            return null;
        }

        var known = services.GetService<IServiceProviderIsService>();
        if (registrations.FirstOrDefault(each => known?.IsService(each.ContextType) == false) is { } missing)
        {
            throw Unregistered(missing.ContextType);
        }

        try
        {
            Load(services);
            return null;
        }
        catch (Exception exception) when (Refusals.Covers(exception))
        {
            return exception;
        }
    }

    /// <summary>The entity type of a class, or of a proxy for it.</summary>
    public IEntityType? Find(Type type)
    {
        foreach (var (_, model) in Models)
        {
            if (model.FindRuntimeEntityType(type) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    public IEntityType Get(Type type) => _entities.TryGetValue(type, out var known) ? known
        : Find(type) is { } found && found.FindPrimaryKey() is not null && !found.IsOwned() ? _entities[type] = found
        : throw new InvalidOperationException(
            $"{type.Name} is not an entity with a key of its own in {string.Join(" or ", Models.Select(each => each.ContextType.Name))}. " +
            "Map it there, or call AddEntityFrameworkCore for the context that does.");

    public Association[] AssociationsOf(IEntityType type) => _associations.GetOrAdd(type, static type => [.. Association.Of(type)]);

    public Type ContextTypeOf(IEntityType type) => Models.First(each => each.Model == type.Model).ContextType;

    private static InvalidOperationException Unregistered(Type contextType) =>
        new($"{contextType.Name} is not a registered service. Call AddDbContext<{contextType.Name}>().");
}
