namespace Fields.Mvc;

internal enum Shape
{
    /// <summary>One value: text, a number, a file.</summary>
    Simple,

    /// <summary>An object whose properties are fields of their own.</summary>
    Embedded,

    List,

    Dictionary,

    /// <summary>Stored rows that are chosen or linked to, not edited in place.</summary>
    Association,
}
