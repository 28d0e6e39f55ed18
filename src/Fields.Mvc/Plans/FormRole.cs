namespace Fields.Mvc;

/// <summary>What <c>f:all</c> does with a property.</summary>
public enum FormRole
{
    /// <summary>It gets a field.</summary>
    Shown,

    /// <summary>It travels in a hidden input.</summary>
    Hidden,

    /// <summary>It is not in the form.</summary>
    Skipped,
}
