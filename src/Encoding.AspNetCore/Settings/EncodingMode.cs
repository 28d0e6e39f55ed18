namespace FieldEncoding.AspNetCore;

/// <summary>Whether the policy changes what views write.</summary>
public enum EncodingMode
{
    /// <summary>Views are written as the policy says.</summary>
    Enforce,

    /// <summary>
    /// Views are written as stock Razor writes them, and each place that <see cref="Enforce"/> would change is logged.
    /// A codec that code names, in an attribute, a scope or a call, still applies.
    /// </summary>
    Report,
}
