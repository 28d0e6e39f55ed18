namespace Fields.Mvc;

/// <summary>How a property relates two stored types. Each kind is also a folder under <c>_fields</c>.</summary>
public enum AssociationKind
{
    /// <summary>The property is not an association.</summary>
    None,

    /// <summary>Each side has at most one of the other.</summary>
    OneToOne,

    /// <summary>A reference to a row that others may refer to as well.</summary>
    ManyToOne,

    /// <summary>The rows that refer to this one.</summary>
    OneToMany,

    /// <summary>Each side has any number of the other.</summary>
    ManyToMany,
}
