using System.Collections.Concurrent;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.Logging;

namespace Fields.Mvc;

/// <summary>Works out once for each type all that does not depend on a value or a request.</summary>
internal sealed partial class TypePlans(IModelMetadataProvider metadata, IEnumerable<IPersistenceProvider> stores, ILogger<TypePlans> logger)
{
    private readonly ConcurrentDictionary<Type, TypePlan> _plans = new();
    private readonly ConcurrentDictionary<(Type Owner, string Property), bool> _explained = new();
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

    public TypePlan Create(Type type, IReadOnlyDictionary<string, PersistentProperty>? stored)
    {
        var plan = new TypePlan(this, metadata.GetMetadataForType(type), stored);

        // The property that holds a struct, or a value that is stored whole, speaks for its parts.
        foreach (var property in type.IsValueType ? [] : plan.FormProperties)
        {
            if (property is { ReadOnlyReason: { } reason, Persistent.Source: not null } && _explained.TryAdd((type, property.Name), true))
            {
                LogReadOnly(logger, type.Name, property.Name, reason);
            }
        }

        return plan;
    }

    private TypePlan Create(Type type)
    {
        var mapped = Nullable.GetUnderlyingType(type) ?? stores.Select(store => store.MappedTypeOf(type)).FirstOrDefault(found => found is not null);
        return mapped is not null && mapped != type
            ? For(mapped)
            : Create(type, stores.Select(store => store.Describe(type)).FirstOrDefault(found => found is not null));
    }

    [LoggerMessage(1, LogLevel.Information, "{Type}.{Property} has no control in forms, because {Reason}")]
    private static partial void LogReadOnly(ILogger logger, string type, string property, string reason);
}
