namespace Fields.EntityFrameworkCore;

public sealed partial class ScaffoldBuilder<TEntity>
{
    /// <summary>
    /// Records what scaffolds change in each row and its inline children, and shows it to those who may open the row.
    /// The context's model needs <c>AddScaffoldHistory</c>.
    /// </summary>
    /// <param name="policy">A policy that readers must meet as well.</param>
    /// <param name="allRows">
    /// The policy of those who may read it for rows that a scope or a row's policy keeps from them. Neither can be tested on a deleted row,
    /// so where the entity has one, or a query filter, only they see those.
    /// </param>
    public ScaffoldBuilder<TEntity> History(string? policy = null, string? allRows = null)
    {
        _description.History = new(policy, allRows);
        return this;
    }
}

/// <summary>Who may read an entity's history.</summary>
internal sealed record HistoryRule(string? Policy, string? AllRows);

internal sealed partial class Description
{
    /// <summary>Null unless changes are recorded.</summary>
    public HistoryRule? History { get; set; }
}
