using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Fields.Mvc;

/// <summary>Stored values that no post can set. A form shows them without a control.</summary>
internal static class ReadOnlyValues
{
    private const string Remedy = "To edit it, give the type a TypeConverter or a TryParse method.";

    /// <summary>Why a stored property is one of them, for the log. Null for any other.</summary>
    public static string? ReasonFor(PropertyPlan property) => property switch
    {
        { Persistent: null } or { Owner: null } => null,
        { Shape: FieldShape.Embedded, ValueType.IsValueType: true } or { Shape: FieldShape.List, Metadata.ElementMetadata: { IsComplexType: true, ModelType.IsValueType: true } } =>
            $"MVC sets no property of a struct. {Remedy}",
        { Shape: FieldShape.Embedded } when IsSealed(property.Metadata) => $"{Names.Of(property.Type)} has no property with a public setter. {Remedy}",
        _ when Visibility.IsWritable(property) => null,
        { Shape: not FieldShape.Simple, Metadata.IsEnumerableType: true } => "its collection can be neither replaced nor added to.",
        _ => "it has no public setter.",
    };

    /// <summary>Describes the parts of a value that is stored whole, so that they count as stored too.</summary>
    public static Dictionary<string, PersistentProperty> PartsOf(PropertyPlan property) => property.Metadata.GetMetadataForType(property.ValueType).Properties
        .Where(part => !part.IsComplexType)
        .ToDictionary(part => part.PropertyName!, _ => new PersistentProperty());

    private static bool IsSealed(ModelMetadata type) => type.GetMetadataForType(type.ModelType) is { BoundConstructor: null } bare
        && bare.Properties.All(part => part.PropertySetter is null && (!part.IsComplexType || part.ModelType.IsValueType));
}
