using System.Globalization;

namespace Fields.EntityFrameworkCore;

/// <summary>What deleting a row does to others that refer to it.</summary>
public enum DeleteEffect
{
    /// <summary>They keep it from being deleted: the database would refuse, or the user may not delete them.</summary>
    Blocks,

    /// <summary>They are deleted with it.</summary>
    Deleted,

    /// <summary>They stay, and lose their link.</summary>
    Unlinked,
}

/// <summary>One kind of rows that a delete would reach.</summary>
public sealed class ScaffoldDependents
{
    internal ScaffoldDependents(DeleteEffect effect, string name, int? count, string? url) => (Effect, Name, Count, Url) = (effect, name, count, url);

    /// <summary>What happens to them.</summary>
    public DeleteEffect Effect { get; }

    /// <summary>What they are called: "Books". The rows that the user may not see are all "other records".</summary>
    public string Name { get; }

    /// <summary>How many there are. Null for those that the user may not see.</summary>
    public int? Count { get; }

    /// <summary>A list of them, if the user may open one.</summary>
    public string? Url { get; }

    /// <summary>The name and the count: "Books (3)".</summary>
    public override string ToString() => Count is null ? Name : string.Create(CultureInfo.CurrentCulture, $"{Name} ({Count:N0})");
}
