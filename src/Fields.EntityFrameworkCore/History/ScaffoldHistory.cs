namespace Fields.EntityFrameworkCore;

/// <summary>The model of the history page.</summary>
public sealed class ScaffoldHistory
{
    internal ScaffoldHistory(IReadOnlyList<ScaffoldHistoryItem> items, string? rowUrl, string? olderUrl) => (Items, RowUrl, OlderUrl) = (items, rowUrl, olderUrl);

    /// <summary>The saves that this user may know of, newest first.</summary>
    public IReadOnlyList<ScaffoldHistoryItem> Items { get; }

    /// <summary>The show page of the row that this is the history of. Null for the history of all rows.</summary>
    public string? RowUrl { get; }

    /// <summary>The next page, if there is one.</summary>
    public string? OlderUrl { get; }
}

/// <summary>What one save did to one row.</summary>
public sealed class ScaffoldHistoryItem
{
    internal ScaffoldHistoryItem(DateTime at, string user, string what, string title, string? url, IReadOnlyList<ScaffoldHistoryChange> changes) =>
        (At, User, What, Title, Url, Changes) = (at, user, what, title, url, changes);

    /// <summary>When, in UTC.</summary>
    public DateTime At { get; }

    /// <summary>Who.</summary>
    public string User { get; }

    /// <summary>"Created", "Changed" or "Deleted" in the request's language, or an action's label.</summary>
    public string What { get; }

    /// <summary>The row's label.</summary>
    public string Title { get; }

    /// <summary>The row's show page, if it still has one.</summary>
    public string? Url { get; }

    /// <summary>The changes that this user may see.</summary>
    public IReadOnlyList<ScaffoldHistoryChange> Changes { get; }
}

/// <summary>A field before and after a save, as text.</summary>
public sealed class ScaffoldHistoryChange
{
    internal ScaffoldHistoryChange(string label, string? from, string? to) => (Label, From, To) = (label, from, to);

    /// <summary>The field's label, after that of the child or object that has it.</summary>
    public string Label { get; }

    /// <summary>The old value. Null where there was none.</summary>
    public string? From { get; }

    /// <summary>The new value. Null where there is none.</summary>
    public string? To { get; }
}
