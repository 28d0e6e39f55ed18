using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Fields.Mvc;

/// <summary>A type's properties in order, and which of them each tag shows.</summary>
public sealed class TypePlan
{
    private readonly Dictionary<string, PropertyPlan> _byName = new(StringComparer.OrdinalIgnoreCase);

    internal TypePlan(TypePlans plans, ModelMetadata metadata, IReadOnlyDictionary<string, PersistentProperty>? stored)
    {
        Type = metadata.ModelType;
        Key = Names.CamelCase(Names.Of(Type));
        IsStored = stored is not null;
        Self = new(plans, metadata);

        // A positional record keeps its annotations on the constructor's parameters.
        var parameters = metadata.BoundConstructor?.BoundConstructorParameters ?? [];
        Properties =
        [
            .. metadata.Properties
                .Select(property => new PropertyPlan(
                    plans,
                    property,
                    this,
                    parameters.FirstOrDefault(parameter => parameter.ParameterName == property.PropertyName),
                    stored?.GetValueOrDefault(property.PropertyName!),
                    foreignKeys: ForeignKeysOf(property.PropertyName!, metadata, stored)))
                .OrderBy(property => property.Order)
                .ThenBy(property => BasesWith(property.Name), Comparer<int>.Create((a, b) => b - a)),
        ];
        foreach (var (position, property) in Properties.Index())
        {
            property.Position = position;
            _byName.TryAdd(property.Name, property);
        }

        FormProperties = [.. Properties.Where(property => property.Role != FormRole.Skipped)];
        FormMembers = [.. FormProperties.Select(property => new FormMember(property))];
        DisplayProperties = [.. Properties.Where(property => property.IsDisplayed && !property.IsBookkeeping)];
    }

    /// <summary>The type. For a proxy, the mapped type.</summary>
    public Type Type { get; }

    /// <summary>What starts the type's resource keys: <c>book</c> in <c>book.title.label</c>.</summary>
    public string Key { get; }

    /// <summary>What one object of the type is called, in the request's language.</summary>
    public string Label => Self.Plans.Words.Find($"{Key}.label") ?? Self.DisplayName ?? Self.NaturalName;

    /// <summary>MVC's metadata for the type.</summary>
    public ModelMetadata Metadata => Self.Metadata;

    internal bool IsStored { get; }

    /// <summary>The plan of a value of this type that is no object's property.</summary>
    internal PropertyPlan Self { get; }

    /// <summary>Every property, in the order of a form.</summary>
    public IReadOnlyList<PropertyPlan> Properties { get; }

    /// <summary>The properties that <c>f:all</c> draws, hidden inputs included.</summary>
    public IReadOnlyList<PropertyPlan> FormProperties { get; }

    internal IReadOnlyList<FormMember> FormMembers { get; }

    /// <summary>The properties that <c>f:display</c> and <c>f:table</c> show.</summary>
    public IReadOnlyList<PropertyPlan> DisplayProperties { get; }

    /// <summary>Finds a property in any letter case. Of two that differ only in case, the exact one wins.</summary>
    public PropertyPlan? Find(string name) =>
        _byName.TryGetValue(name, out var found) && found.Name != name && _byName.Count < Properties.Count
            ? Properties.FirstOrDefault(property => property.Name == name) ?? found
            : found;

    /// <summary>The property whose field a name stands for: a foreign key gives its navigation. A wrong name throws, naming the nearest.</summary>
    public PropertyPlan Field(string name)
    {
        var property = Get(name);
        return property.Persistent?.FoldedInto is { } navigation ? Get(navigation) : property;
    }

    internal PropertyPlan Get(string name) => Find(name) ?? throw new InvalidOperationException(
        $"{Names.Of(Type)} has no property '{name}'."
        + (Spelling.Nearest(name, Properties.Select(property => property.Name)) is { } nearest ? $" The nearest is '{nearest}'." : ""));

    private static List<ModelMetadata>? ForeignKeysOf(string navigation, ModelMetadata type, IReadOnlyDictionary<string, PersistentProperty>? stored) =>
        stored?.GetValueOrDefault(navigation)?.InputName is { } input
            ? [.. type.Properties.Where(key => key.PropertyName == input || stored.GetValueOrDefault(key.PropertyName!)?.FoldedInto == navigation)]
            : null;

    // Reflection lists a subclass's properties first; people expect the inherited ones first.
    private int BasesWith(string name)
    {
        var count = 0;
        for (var type = Type.BaseType; type is not null; type = type.BaseType)
        {
            count += type.GetProperties().Any(property => property.Name == name) ? 1 : 0;
        }

        return count;
    }
}
