using System.Collections.Concurrent;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Fields.Mvc;

/// <summary>Works out once for each type all that does not depend on a value or a request. A singleton service.</summary>
public sealed partial class TypePlans
{
    private readonly IModelMetadataProvider _metadata;
    private readonly IEnumerable<IPersistenceProvider> _stores;
    private readonly ILogger _logger;
    private readonly ConcurrentDictionary<Type, TypePlan> _plans = new();
    private readonly ConcurrentDictionary<(Type Owner, string Property), bool> _explained = new();
    private int _version = HotReload.Version;

    internal TypePlans(IServiceProvider services)
    {
        _metadata = services.GetRequiredService<IModelMetadataProvider>();
        _stores = services.GetServices<IPersistenceProvider>();
        _logger = services.GetRequiredService<ILogger<TypePlans>>();
        Words = services.GetRequiredService<FieldWords>();
        Options = services.GetRequiredService<IOptions<FieldsOptions>>().Value;
        Widgets = services.GetRequiredService<Registry<FieldWidget>>();
        Displays = services.GetRequiredService<Registry<FieldDisplay>>();
    }

    internal FieldWords Words { get; }

    internal FieldsOptions Options { get; }

    internal Registry<FieldWidget> Widgets { get; }

    internal Registry<FieldDisplay> Displays { get; }

    /// <summary>The plan of a type. A proxy has that of its mapped type.</summary>
    public TypePlan For(Type type)
    {
        if (_version != HotReload.Version)
        {
            _version = HotReload.Version;
            _plans.Clear();
        }

        return _plans.TryGetValue(type, out var plan) ? plan : _plans.GetOrAdd(type, Create(type));
    }

    internal TypePlan Create(Type type, IReadOnlyDictionary<string, PersistentProperty>? stored)
    {
        var plan = new TypePlan(this, _metadata.GetMetadataForType(type), stored);

        // The property that holds a struct, or a value that is stored whole, speaks for its parts.
        foreach (var property in type.IsValueType ? [] : plan.FormProperties)
        {
            if (property is { ReadOnlyReason: { } reason, Persistent.Source: not null } && _explained.TryAdd((type, property.Name), true))
            {
                LogReadOnly(_logger, type.Name, property.Name, reason);
            }
        }

        return plan;
    }

    private TypePlan Create(Type type)
    {
        var mapped = Nullable.GetUnderlyingType(type) ?? _stores.Select(store => store.MappedTypeOf(type)).FirstOrDefault(found => found is not null);
        return mapped is not null && mapped != type
            ? For(mapped)
            : Create(type, _stores.Select(store => store.Describe(type)).FirstOrDefault(found => found is not null));
    }

    [LoggerMessage(1, LogLevel.Information, "{Type}.{Property} has no control in forms, because {Reason}")]
    private static partial void LogReadOnly(ILogger logger, string type, string property, string reason);
}
