using System.Collections.Concurrent;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Fields.Mvc;

/// <summary>Works out once for each type all that does not depend on a value or a request.</summary>
internal sealed class TypePlans(IModelMetadataProvider metadata, IEnumerable<IPersistenceProvider> stores)
{
    private readonly ConcurrentDictionary<Type, TypePlan> _plans = new();
    private int _version = HotReload.Version;

    public TypePlan For(Type type)
    {
        if (_version != HotReload.Version)
        {
            _version = HotReload.Version;
            _plans.Clear();
        }

        return _plans.TryGetValue(type, out var plan) ? plan : _plans.GetOrAdd(type, Create(type));
    }

    public TypePlan Create(Type type, IReadOnlyDictionary<string, PersistentProperty>? stored) => new(this, metadata.GetMetadataForType(type), stored);

    private TypePlan Create(Type type)
    {
        var mapped = Nullable.GetUnderlyingType(type) ?? stores.Select(store => store.MappedTypeOf(type)).FirstOrDefault(found => found is not null);
        return mapped is not null && mapped != type
            ? For(mapped)
            : Create(type, stores.Select(store => store.Describe(type)).FirstOrDefault(found => found is not null));
    }
}
