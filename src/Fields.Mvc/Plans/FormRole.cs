namespace Fields.Mvc;

/// <summary>What <c>f:all</c> does with a property.</summary>
internal enum FormRole
{
    Shown,
    Hidden,
    Skipped,
}
