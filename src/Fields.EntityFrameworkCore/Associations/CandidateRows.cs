namespace Fields.EntityFrameworkCore;

/// <summary>What a form can choose for an association.</summary>
public sealed class CandidateRows
{
    internal CandidateRows(IReadOnlyList<RelatedRow> rows, IReadOnlyCollection<string> selected, bool isComplete)
    {
        Rows = rows;
        Selected = selected;
        IsComplete = isComplete;
    }

    /// <summary>Every candidate, or only the chosen rows when there are too many to list.</summary>
    public IReadOnlyList<RelatedRow> Rows { get; }

    /// <summary>The <see cref="RelatedRow.Value"/> of each chosen row: as posted after a failed post, else as stored.</summary>
    public IReadOnlyCollection<string> Selected { get; }

    /// <summary>False above 200 candidates. A template should then leave the field to <c>&lt;f:widget /&gt;</c>, which has a search box.</summary>
    public bool IsComplete { get; }
}
