namespace Fields.EntityFrameworkCore;

/// <summary>What a save did to a row.</summary>
public enum ScaffoldHistoryKind
{
    /// <summary>It changed the row, or its inline children.</summary>
    Changed,

    /// <summary>It created the row.</summary>
    Created,

    /// <summary>It deleted the row.</summary>
    Deleted,

    /// <summary>It was a delete that only marked the row.</summary>
    SoftDeleted,
}

/// <summary>A row of the history table: one save's changes to one row. It holds hidden values too, so show it only through a scaffold's history page.</summary>
public class ScaffoldHistoryEntry
{
    /// <summary>Grows with each entry.</summary>
    public long Id { get; set; }

    /// <summary>When, in UTC.</summary>
    public DateTime At { get; set; }

    /// <summary>The user's name identifier claim, if there was one.</summary>
    public string? UserId { get; set; }

    /// <summary>The user's name at the time.</summary>
    public string? UserName { get; set; }

    /// <summary>The model's name for the entity, or for the root of its hierarchy.</summary>
    public string Entity { get; set; } = "";

    /// <summary>The row's key, as in its URL.</summary>
    public string RowKey { get; set; } = "";

    /// <summary>The label of a row that a scaffold deleted.</summary>
    public string? RowLabel { get; set; }

    /// <summary>What happened to the row.</summary>
    public ScaffoldHistoryKind Kind { get; set; }

    /// <summary>The name of the action that did it, if one did, as its description gives it.</summary>
    public string? Action { get; set; }

    /// <summary>The old and new values, as JSON.</summary>
    public string Changes { get; set; } = "";
}
