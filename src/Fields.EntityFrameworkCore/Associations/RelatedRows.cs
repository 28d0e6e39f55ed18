namespace Fields.EntityFrameworkCore;

/// <summary>What an association is linked to now, as far as the user may see it.</summary>
public sealed class RelatedRows
{
    internal RelatedRows(IReadOnlyList<RelatedRow> rows, int count)
    {
        Rows = rows;
        Count = count;
    }

    /// <summary>The first ten rows. Empty for a collection in a scaffold's list, where only <see cref="Count"/> is loaded.</summary>
    public IReadOnlyList<RelatedRow> Rows { get; }

    /// <summary>How many rows there are in all.</summary>
    public int Count { get; }

    /// <summary>The related type's list, narrowed to these rows. Null unless the user may open one.</summary>
    public string? ListUrl { get; internal init; }

    /// <summary>The related type's create page, with the owner already chosen. Null unless the user may open one, and before the owner is saved.</summary>
    public string? CreateUrl { get; internal init; }
}
