namespace FieldEncoding;

/// <summary>Where a value came from.</summary>
/// <param name="Expression">The C# source text, where the compiler gave it.</param>
/// <param name="Line">The line in the view, or 0.</param>
/// <param name="Origin">The caller's own note of the view.</param>
internal readonly record struct ValueSource(string? Expression, int Line, object? Origin);

internal enum FindingKind
{
    /// <summary>A placeholder, or nothing, stands in for the value.</summary>
    Blocked,

    /// <summary>The place cannot carry the value, so something near to it was written.</summary>
    Replaced,

    /// <summary>In Report mode: the page would read the value differently than it does with stock Razor.</summary>
    Changed,
}

/// <summary>A value that was not written as it stands. It never holds the value.</summary>
internal readonly record struct Finding(FindingKind Kind, string Place, string Remedy);

internal interface IFindingSink
{
    void Report(in Finding finding, in ValueSource source);
}
