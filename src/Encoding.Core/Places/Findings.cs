namespace FieldEncoding;

internal enum FindingKind
{
    /// <summary>A placeholder, or nothing, stands in for the value.</summary>
    Blocked,

    /// <summary>The place cannot carry the value, so something near to it was written.</summary>
    Replaced,

    /// <summary>In Report mode: the page would read the value differently than it does with stock Razor.</summary>
    Changed,
}

/// <summary>The kind of a finding, with what its wording leaves to each one.</summary>
internal sealed record Remedy(FindingRule Rule, string Detail = "")
{
    /// <summary>What happens and what settles it, as the rest of a sentence that begins with the expression.</summary>
    public string For(string? expression) => Rule.Explain(expression, Detail);
}

/// <summary>A value that was not written as it stands. It never holds the value.</summary>
internal readonly record struct Finding(FindingKind Kind, string Place, Remedy Remedy)
{
    /// <summary>The scheme of a refused URL: a few letters, digits and <c>+ - .</c>, without which nobody could allow it.</summary>
    public string? Scheme { get; init; }
}

internal interface IFindingSink
{
    void Report(in Finding finding, in ValueSource source);
}
