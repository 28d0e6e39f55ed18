using FieldEncoding.Audit.Outline;
using FieldEncoding.Audit.Policies;

namespace FieldEncoding.Audit.Walking;

/// <summary>One run of one view.</summary>
/// <param name="View">The view.</param>
/// <param name="Origin">Where the request looks for other views.</param>
/// <param name="Own">Its policy, before any scope or tag inside it has a say.</param>
/// <param name="Body">For a layout: the run of the view that it wraps.</param>
internal sealed record Frame(View View, Origin Origin, Policy Own, Frame? Body = null)
{
    /// <summary>What <c>encode-as</c> says on the tags around.</summary>
    public Policy Tag { get; init; } = Policy.Empty;

    public Policy TagHelper { get; init; } = Policy.Empty;

    public Policy Block { get; init; } = Policy.Empty;

    /// <summary>Why the place that the run began in may not be the real one.</summary>
    public string? Doubt { get; init; }

    /// <summary>The steps are those of a URL that a tag helper binds, where a value that is encoded already is left so.</summary>
    public bool IsInBoundUrl { get; init; }

    public Policy Policy => Tag.Over(TagHelper).Over(Block).Over(Own);
}

/// <summary>What of a request decides which view a name means.</summary>
/// <param name="Folder">The folder of its controller's views, or of its page.</param>
/// <param name="Area">Its area.</param>
internal sealed record Origin(string Folder, string? Area);

/// <summary>The view's own text on either side of a step, where that is known.</summary>
/// <param name="Before">The last character before it. A value counts as a letter.</param>
/// <param name="After">The markup after it.</param>
internal readonly record struct Neighbours(char Before, string? After);
