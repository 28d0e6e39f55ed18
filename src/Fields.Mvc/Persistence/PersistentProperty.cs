namespace Fields.Mvc;

/// <summary>What the data store knows about a property.</summary>
public sealed class PersistentProperty
{
    /// <summary>Whether the property is part of the primary key.</summary>
    public bool IsKey { get; init; }

    /// <summary>Whether the store makes the value.</summary>
    public bool IsGenerated { get; init; }

    /// <summary>Whether the store compares the value to detect a stale edit.</summary>
    public bool IsConcurrencyToken { get; init; }

    /// <summary>Whether the value lives and dies with its owner, and so is edited in its owner's form.</summary>
    public bool IsOwned { get; init; }

    /// <summary>The kind of association, if the property is one.</summary>
    public AssociationKind Association { get; init; }

    /// <summary>The type at the other end of an association.</summary>
    public Type? AssociatedType { get; init; }

    /// <summary>The store's own description, for its widget and display to read.</summary>
    public object? Source { get; init; }

    /// <summary>Whether the store needs a value. <see langword="null"/> leaves that to the property's annotations.</summary>
    public bool? IsRequired { get; init; }

    /// <summary>The greatest length that is stored.</summary>
    public int? MaxLength { get; init; }

    /// <summary>The number of digits that are stored.</summary>
    public int? Precision { get; init; }

    /// <summary>The number of decimal places that are stored.</summary>
    public int? Scale { get; init; }

    /// <summary>What <c>f:all</c> does with the property, in place of what it would decide.</summary>
    public FormRole? Role { get; init; }

    /// <summary>On a foreign key, the navigation whose field stands for both. A property that names itself gets no field or display.</summary>
    public string? FoldedInto { get; init; }

    /// <summary>On a navigation, the name that its field posts: usually that of the foreign key.</summary>
    public string? InputName { get; init; }

    /// <summary>The property's widget. An association without one is shown, but cannot be chosen.</summary>
    public FieldWidget? Widget { get; init; }

    /// <summary>The property's display.</summary>
    public FieldDisplay? Display { get; init; }

    /// <summary>The display of a stored file, unless the app has one for its type.</summary>
    public FieldDisplay? FileDisplay { get; init; }

    /// <summary>What follows the built-in control of a stored file, such as a link to it.</summary>
    public FieldDisplay? FileControls { get; init; }

    /// <summary>The properties of an owned type, which can be mapped differently under each owner.</summary>
    public IReadOnlyDictionary<string, PersistentProperty>? Members { get; init; }
}
