using System.ComponentModel.DataAnnotations;
using System.Reflection;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;

namespace Fields.Mvc;

/// <summary>What is fixed about a property, or about the elements of a collection.</summary>
internal sealed class PropertyPlan
{
    private readonly TypePlans _plans;
    private readonly ModelMetadata? _parameter;
    private readonly Func<object, object?>? _getter;

    public PropertyPlan(
        TypePlans plans,
        ModelMetadata metadata,
        TypePlan? owner = null,
        ModelMetadata? parameter = null,
        PersistentProperty? persistent = null,
        PropertyPlan? collection = null,
        IReadOnlyList<ModelMetadata>? foreignKeys = null)
    {
        ForeignKeys = foreignKeys ?? [];
        Collection = collection;
        _plans = plans;
        _parameter = parameter;
        _getter = metadata.PropertyGetter;
        Metadata = metadata;
        Owner = owner;
        Persistent = persistent;
        Name = owner is null ? "" : metadata.PropertyName!;
        InputName = persistent?.InputName ?? Rules.BinderModelName ?? Name;
        Key = Names.CamelCase(Name);
        NaturalName = Names.Natural(owner is null ? Names.Of(Type) : Name);
        Annotations = [.. AnnotationsOf(parameter).Concat(AnnotationsOf(metadata))];
        Display = Annotations.OfType<DisplayAttribute>().FirstOrDefault();
        DataType = parameter?.DataTypeName ?? metadata.DataTypeName;
        DisplayFormat = parameter?.DisplayFormatString ?? metadata.DisplayFormatString;
        Shape = ShapeOf(metadata, persistent);
        ReadOnlyReason = ReadOnlyValues.ReasonFor(this);
        Constraints = ConstraintReader.Read(this);
        IsBookkeeping = Visibility.IsBookkeeping(this);
        IsDisplayed = Visibility.IsDisplayed(this);
        Role = Visibility.RoleOf(this);
    }

    public ModelMetadata Metadata { get; }

    /// <summary>The metadata that binding and validation go by.</summary>
    public ModelMetadata Rules => _parameter ?? Metadata;

    /// <summary>Null for an element or a bean.</summary>
    public TypePlan? Owner { get; }

    /// <summary>For an element, the list or dictionary that holds it.</summary>
    public PropertyPlan? Collection { get; }

    public PersistentProperty? Persistent { get; }

    /// <summary>For a navigation, the owner's properties that its field stands for as well.</summary>
    public IReadOnlyList<ModelMetadata> ForeignKeys { get; }

    public string Name { get; }

    /// <summary>The last part of the posted name.</summary>
    public string InputName { get; }

    /// <summary>The property's part of a label key or a template path.</summary>
    public string Key { get; }

    public string NaturalName { get; }

    public Type Type => Metadata.ModelType;

    /// <summary><see cref="Type"/> without <see cref="Nullable{T}"/>.</summary>
    public Type ValueType => Metadata.UnderlyingOrModelType;

    public IReadOnlyList<object> Annotations { get; }

    public DisplayAttribute? Display { get; }

    public string? DataType { get; }

    public string? DisplayFormat { get; }

    public Shape Shape { get; }

    public bool IsComposite => Shape is Shape.Embedded or Shape.List or Shape.Dictionary;

    /// <summary>Whether the built-in display is just the value's text.</summary>
    public bool IsPlainValue => Shape == Shape.Simple && Persistent?.Display is null;

    public FieldConstraints Constraints { get; }

    /// <summary>For a stored value that no post can set, why not.</summary>
    public string? ReadOnlyReason { get; }

    public FormRole Role { get; }

    public bool IsBookkeeping { get; }

    public bool IsDisplayed { get; }

    public int Order => _parameter is not null && _parameter.Order != ModelMetadata.DefaultOrder ? _parameter.Order : Metadata.Order;

    public int Position { get; set; }

    // These three follow the request's language, so they are not kept.
    public string? DisplayName => _parameter?.DisplayName ?? Metadata.DisplayName;

    public string? Description => _parameter?.Description ?? Metadata.Description;

    public string? Placeholder => _parameter?.Placeholder ?? Metadata.Placeholder;

    // The rest is made on first use, because types can refer to each other.
    public TypePlan Members => field ??= Shape != Shape.Embedded ? _plans.For(ValueType)
        : Persistent?.Members is { } members ? _plans.Create(ValueType, members)
        : ReadOnlyReason is not null ? _plans.Create(ValueType, ReadOnlyValues.PartsOf(this))
        : _plans.For(ValueType);

    /// <summary>A list's elements, or a dictionary's values.</summary>
    public PropertyPlan Element => field ??= new(
        _plans,
        IsKeyed ? Metadata.ElementMetadata!.Properties[nameof(KeyValuePair<,>.Value)]! : Metadata.ElementMetadata!,
        persistent: Persistent?.Members is { } members ? new() { Members = members } : null,
        collection: this);

    public PropertyPlan DictionaryKey => field ??= new(_plans, Metadata.ElementMetadata!.Properties[nameof(KeyValuePair<,>.Key)]!);

    public Widget Widget => field ??= WidgetChooser.For(this);

    public EnumMembers EnumMembers => field ??= new(Metadata);

    public bool IsKeyed => IsPair(Metadata.ElementMetadata?.ModelType);

    /// <summary>Whether this is an element that its collection's declaration does not let be null. MVC's metadata knows that only of properties.</summary>
    public bool IsNonNullElement => Collection is not null && !Type.IsValueType && Nullability?.ReadState == NullabilityState.NotNull;

    private NullabilityInfo? Nullability => Collection is { } holder
        ? holder.Nullability is { } outer && (outer.ElementType ?? outer.GenericTypeArguments.LastOrDefault()) is { } inner && inner.Type == Type ? inner : null
        : Owner?.Type.GetProperties().FirstOrDefault(property => property.Name == Name) is { } declared ? new NullabilityInfoContext().Create(declared) : null;

    public object? GetValue(object owner) => _getter!(owner);

    /// <summary>The plan for the properties of one value, which may be of a subclass.</summary>
    public TypePlan MembersOf(object? value) =>
        value is null || value.GetType() == ValueType || (_plans.For(value.GetType()) is var actual && actual.Type == ValueType) ? Members : actual;

    private static IEnumerable<object> AnnotationsOf(ModelMetadata? metadata) =>
        metadata is null ? [] : metadata.ValidatorMetadata.Union((metadata as DefaultModelMetadata)?.Attributes.Attributes ?? [], ReferenceEqualityComparer.Instance)!;

    private static bool IsPair(Type? type) => type is { IsGenericType: true } && type.GetGenericTypeDefinition() == typeof(KeyValuePair<,>);

    private static Shape ShapeOf(ModelMetadata metadata, PersistentProperty? persistent)
    {
        var type = metadata.UnderlyingOrModelType;
        if (persistent is { Association: not AssociationKind.None } && (persistent.Widget is not null || !persistent.IsOwned))
        {
            return Shape.Association;
        }

        if (!metadata.IsComplexType || type == typeof(object) || type == typeof(TimeZoneInfo) || FileWidget.Takes(type) || type.IsAssignableTo(typeof(IHtmlContent)))
        {
            return Shape.Simple;
        }

        return metadata.ElementMetadata is not { } element ? Shape.Embedded : IsPair(element.ModelType) ? Shape.Dictionary : Shape.List;
    }
}
