namespace Fields.Mvc;

/// <summary>How a value is laid out in a form.</summary>
public enum FieldShape
{
    /// <summary>One value: text, a number, a file.</summary>
    Simple,

    /// <summary>An object whose properties are fields of their own.</summary>
    Embedded,

    /// <summary>A row for each element.</summary>
    List,

    /// <summary>A row for each key and its value.</summary>
    Dictionary,

    /// <summary>Stored rows that are chosen or linked to, not edited in place.</summary>
    Association,
}
