using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Fields.Mvc;

/// <summary>A type's properties in order, and which of them each tag shows.</summary>
internal sealed class TypePlan
{
    private readonly Dictionary<string, PropertyPlan> _byName = new(StringComparer.OrdinalIgnoreCase);

    public TypePlan(TypePlans plans, ModelMetadata metadata, IReadOnlyDictionary<string, PersistentProperty>? stored)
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

    public Type Type { get; }

    /// <summary>The type's part of a label key.</summary>
    public string Key { get; }

    public bool IsStored { get; }

    /// <summary>The plan of a value of this type that is no object's property.</summary>
    public PropertyPlan Self { get; }

    public IReadOnlyList<PropertyPlan> Properties { get; }

    public IReadOnlyList<PropertyPlan> FormProperties { get; }

    public IReadOnlyList<FormMember> FormMembers { get; }

    public IReadOnlyList<PropertyPlan> DisplayProperties { get; }

    /// <summary>Finds a property in any letter case. Of two that differ only in case, the exact one wins.</summary>
    public PropertyPlan? Find(string name) =>
        _byName.TryGetValue(name, out var found) && found.Name != name && _byName.Count < Properties.Count
            ? Properties.FirstOrDefault(property => property.Name == name) ?? found
            : found;

    /// <summary>The property whose field a name stands for: a foreign key gives its navigation.</summary>
    public PropertyPlan Field(string name)
    {
        var property = Get(name);
        return property.Persistent?.FoldedInto is { } navigation ? Get(navigation) : property;
    }

    public PropertyPlan Get(string name) => Find(name) ?? throw new InvalidOperationException(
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
