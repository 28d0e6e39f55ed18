namespace FieldEncoding.Generator;

/// <summary>What a project asks of the two generated classes.</summary>
[Flags]
internal enum Needs
{
    Nothing = 0,

    /// <summary>They must exist.</summary>
    Declared = 1,

    /// <summary>If <c>RazorPage&lt;TModel&gt;</c> exists, it must be public.</summary>
    PublicView = 2,

    /// <summary>If <c>Page</c> exists, it must be public.</summary>
    PublicPage = 4,
}
