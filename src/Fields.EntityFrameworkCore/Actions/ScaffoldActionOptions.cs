namespace Fields.EntityFrameworkCore;

/// <summary>Who may run an action, on which rows, and how.</summary>
/// <typeparam name="TEntity">The class that is described.</typeparam>
public sealed class ScaffoldActionOptions<TEntity>
    where TEntity : class
{
    /// <summary>
    /// The policy of those who may run it. With none, they are those who may edit the row.
    /// What a description requires for <see cref="ScaffoldOperation.Custom"/> holds either way.
    /// </summary>
    public string? Policy { get; init; }

    /// <summary>
    /// The rows that it applies to. Any other has no button for it, and is refused.
    /// It can read computed properties, and the associations that the description includes.
    /// </summary>
    public Func<TEntity, bool>? When { get; init; }

    /// <summary>Whether it asks first. It always does before it takes all the rows that match. The default is false.</summary>
    public bool Confirm { get; init; }

    /// <summary>Whether one refused row undoes the others. If not, each row has a transaction of its own. The default is true.</summary>
    public bool AllOrNothing { get; init; } = true;

    /// <summary>The most rows that it takes at once. The default is 1,000.</summary>
    public int Limit { get; init; } = 1000;
}
