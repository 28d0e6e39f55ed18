using System.ComponentModel.DataAnnotations;
using System.Reflection;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;

namespace Fields.Mvc;

/// <summary>What the tags know about a property, or about the elements of a collection.</summary>
/// <remarks>Plans of other types are made on first use, because types can refer to each other.</remarks>
public sealed class PropertyPlan
{
    private readonly TypePlans _plans;
    private readonly ModelMetadata? _parameter;
    private readonly Func<object, object?>? _getter;

    internal PropertyPlan(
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
        OwnDisplay = plans.Displays.Named(Constraints.Widget) ?? plans.Displays.Named(DataType) ?? persistent?.Display
            ?? plans.Displays.For(ValueType) ?? persistent?.FileDisplay;
        HasUncheckedAddress = (Constraints.Email && !Has<EmailAddressAttribute>()) || (Constraints.Url && !Has<UrlAttribute>());
        IsBookkeeping = Visibility.IsBookkeeping(this);
        IsDisplayed = Visibility.IsDisplayed(this);
        Role = Visibility.RoleOf(this);
    }

    /// <summary>MVC's metadata for the property.</summary>
    public ModelMetadata Metadata { get; }

    /// <summary>The metadata that binding and validation go by: for a positional record, that of the constructor's parameter.</summary>
    public ModelMetadata Rules => _parameter ?? Metadata;

    /// <summary>The type that has the property. <see langword="null"/> for an element.</summary>
    public TypePlan? Owner { get; }

    /// <summary>For an element, the list or dictionary that holds it.</summary>
    internal PropertyPlan? Collection { get; }

    /// <summary>What the data store knows, if the property is stored.</summary>
    public PersistentProperty? Persistent { get; }

    /// <summary>For a navigation, the owner's properties that its field stands for as well.</summary>
    internal IReadOnlyList<ModelMetadata> ForeignKeys { get; }

    /// <summary>The name in code. Empty for an element.</summary>
    public string Name { get; }

    /// <summary>The last part of the posted name.</summary>
    public string InputName { get; }

    /// <summary>The property's part of a label key or a template path.</summary>
    internal string Key { get; }

    internal string NaturalName { get; }

    /// <summary>The declared type.</summary>
    public Type Type => Metadata.ModelType;

    /// <summary><see cref="Type"/> without <see cref="Nullable{T}"/>.</summary>
    public Type ValueType => Metadata.UnderlyingOrModelType;

    internal IReadOnlyList<object> Annotations { get; }

    internal DisplayAttribute? Display { get; }

    internal string? DataType { get; }

    internal string? DisplayFormat { get; }

    /// <summary>How the value is laid out.</summary>
    public FieldShape Shape { get; }

    internal bool IsComposite => Shape is FieldShape.Embedded or FieldShape.List or FieldShape.Dictionary;

    /// <summary>Whether the built-in display is just the value's text.</summary>
    internal bool IsPlainValue => Shape == FieldShape.Simple && OwnDisplay is null;

    /// <summary>The rules for the value.</summary>
    public FieldConstraints Constraints { get; }

    /// <summary>For a stored value that no post can set, why not.</summary>
    public string? ReadOnlyReason { get; }

    /// <summary>What <c>f:all</c> does with the property.</summary>
    public FormRole Role { get; }

    /// <summary>Whether the app or its store looks after the value: an id, a version or an audit date.</summary>
    public bool IsBookkeeping { get; }

    /// <summary>Whether the value only marks a version of its owner.</summary>
    public bool IsVersion => Visibility.IsVersion(this);

    /// <summary>Whether the value may be shown: it is no password, and no annotation hides it.</summary>
    public bool IsDisplayed { get; }

    /// <summary>The label, in the request's language.</summary>
    public string Label => Labels.For(this);

    internal int Order => _parameter is not null && _parameter.Order != ModelMetadata.DefaultOrder ? _parameter.Order : Metadata.Order;

    internal int Position { get; set; }

    // These three follow the request's language, so they are not kept.
    internal string? DisplayName => _parameter?.DisplayName ?? Metadata.DisplayName;

    internal string? Description => _parameter?.Description ?? Metadata.Description;

    internal string? Placeholder => _parameter?.Placeholder ?? Metadata.Placeholder;

    /// <summary>The plan of the declared type, as it is mapped under this property.</summary>
    public TypePlan Members => field ??= Shape != FieldShape.Embedded ? _plans.For(ValueType)
        : Persistent?.Members is { } members ? _plans.Create(ValueType, members)
        : ReadOnlyReason is not null ? _plans.Create(ValueType, ReadOnlyValues.PartsOf(this))
        : _plans.For(ValueType);

    /// <summary>A list's elements, or a dictionary's values. Only those shapes have it.</summary>
    public PropertyPlan Element => field ??= new(
        _plans,
        IsKeyed ? Metadata.ElementMetadata!.Properties[nameof(KeyValuePair<,>.Value)]! : Metadata.ElementMetadata!,
        persistent: Persistent?.Members is { } members ? new() { Members = members } : null,
        collection: this);

    internal PropertyPlan DictionaryKey => field ??= new(_plans, Metadata.ElementMetadata!.Properties[nameof(KeyValuePair<,>.Key)]!);

    internal FieldWidget Widget => field ??= WidgetChooser.For(this);

    /// <summary>The widget that the property would have without the app's and the store's.</summary>
    internal FieldWidget StandardWidget => field ??= WidgetChooser.Standard(this);

    /// <summary>The app's or the store's display, if the property has one.</summary>
    internal FieldDisplay? OwnDisplay { get; }

    internal TypePlans Plans => _plans;

    internal EnumMembers EnumMembers => field ??= new(Metadata, _plans.Words);

    /// <summary>The keys' plan, if this is a dictionary.</summary>
    internal PropertyPlan? KeyOrNull => Shape == FieldShape.Dictionary ? DictionaryKey : null;

    /// <summary>Whether the control is for an email or web address, which no attribute checks.</summary>
    internal bool HasUncheckedAddress { get; }

    internal bool IsKeyed => IsPair(Metadata.ElementMetadata?.ModelType);

    /// <summary>Whether this is an element that its collection's declaration does not let be null. MVC's metadata knows that only of properties.</summary>
    internal bool IsNonNullElement => Collection is not null && !Type.IsValueType && Nullability?.ReadState == NullabilityState.NotNull;

    private NullabilityInfo? Nullability => Collection is { } holder
        ? holder.Nullability is { } outer && (outer.ElementType ?? outer.GenericTypeArguments.LastOrDefault()) is { } inner && inner.Type == Type ? inner : null
        : Owner?.Type.GetProperties().FirstOrDefault(property => property.Name == Name) is { } declared ? new NullabilityInfoContext().Create(declared) : null;

    /// <summary>A single value as people read it, in the request's culture. A password is masked.</summary>
    public string TextOf(object? value) => ValueText.Of(value, this);

    /// <summary>Reads the property of an object.</summary>
    public object? GetValue(object owner) => _getter!(owner);

    /// <summary>The plan for the properties of one value, which may be of a subclass.</summary>
    public TypePlan MembersOf(object? value) =>
        value is null || value.GetType() == ValueType || (_plans.For(value.GetType()) is var actual && actual.Type == ValueType) ? Members : actual;

    internal bool Has<TAttribute>() => Annotations.OfType<TAttribute>().Any();

    private static IEnumerable<object> AnnotationsOf(ModelMetadata? metadata) =>
        metadata is null ? [] : metadata.ValidatorMetadata.Union((metadata as DefaultModelMetadata)?.Attributes.Attributes ?? [], ReferenceEqualityComparer.Instance)!;

    private static bool IsPair(Type? type) => type is { IsGenericType: true } && type.GetGenericTypeDefinition() == typeof(KeyValuePair<,>);

    private static FieldShape ShapeOf(ModelMetadata metadata, PersistentProperty? persistent)
    {
        var type = metadata.UnderlyingOrModelType;
        if (persistent is { Association: not AssociationKind.None } && (persistent.Widget is not null || !persistent.IsOwned))
        {
            return FieldShape.Association;
        }

        if (!metadata.IsComplexType || type == typeof(object) || type == typeof(TimeZoneInfo) || FileWidget.Takes(type) || type.IsAssignableTo(typeof(IHtmlContent)))
        {
            return FieldShape.Simple;
        }

        return metadata.ElementMetadata is not { } element ? FieldShape.Embedded : IsPair(element.ModelType) ? FieldShape.Dictionary : FieldShape.List;
    }
}
