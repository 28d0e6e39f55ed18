namespace Fields.EntityFrameworkCore;

internal sealed partial class Description
{
    public List<FilterPlan> Filters { get; } = [];

    public List<ActionPlan> Actions { get; } = [];

    /// <summary>Null without an export, and empty for one of the list's columns.</summary>
    public IReadOnlyList<string>? Export { get; set; }

    public MenuPlace? Menu { get; set; }
}
