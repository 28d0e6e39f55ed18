namespace Fields.Mvc;

/// <summary>What the data store knows about a property.</summary>
public sealed class PersistentProperty
{
    internal PersistentProperty()
    {
    }

    /// <summary>Whether the property is part of the primary key.</summary>
    public bool IsKey { get; internal init; }

    /// <summary>Whether the store makes the value.</summary>
    public bool IsGenerated { get; internal init; }

    /// <summary>Whether the store compares the value to detect a stale edit.</summary>
    public bool IsConcurrencyToken { get; internal init; }

    /// <summary>Whether the value lives and dies with its owner, and so is edited in its owner's form.</summary>
    public bool IsOwned { get; internal init; }

    /// <summary>The kind of association, if the property is one.</summary>
    public AssociationKind Association { get; internal init; }

    /// <summary>The type at the other end of an association.</summary>
    public Type? AssociatedType { get; internal init; }

    /// <summary>The store's own description, for the store's own use.</summary>
    internal object? Source { get; init; }

    internal bool? IsRequired { get; init; }

    internal int? MaxLength { get; init; }

    internal int? Precision { get; init; }

    internal int? Scale { get; init; }

    /// <summary>Overrides the role that <see cref="Visibility"/> would give.</summary>
    internal FormRole? Role { get; init; }

    /// <summary>On a foreign key, the navigation whose field stands for both.</summary>
    internal string? FoldedInto { get; init; }

    /// <summary>On a navigation, the name that its field posts.</summary>
    internal string? InputName { get; init; }

    internal Widget? Widget { get; init; }

    internal DisplayWidget? Display { get; init; }

    /// <summary>The properties of an owned type, which can be mapped differently under each owner.</summary>
    internal IReadOnlyDictionary<string, PersistentProperty>? Members { get; init; }
}
