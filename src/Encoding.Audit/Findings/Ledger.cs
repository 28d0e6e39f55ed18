using FieldEncoding.Audit.Judging;
using FieldEncoding.Audit.Outline;
using FieldEncoding.Audit.Walking;

namespace FieldEncoding.Audit.Findings;

/// <summary>Gathers, for each expression, every place that it was met in, and the worst of its verdicts.</summary>
internal sealed class Ledger
{
    public Dictionary<Site, Entry> Entries { get; } = [];

    /// <summary>The partials, components and layouts that a view names, and that were not found in the project.</summary>
    public SortedSet<(string View, string What)> Unfollowed { get; } = [];

    public void Note(Site site, string? place, Assessment assessment)
    {
        if (!Entries.TryGetValue(site, out var entry))
        {
            Entries[site] = entry = new();
        }

        if (assessment.Verdict > entry.Assessment.Verdict)
        {
            (entry.Assessment, entry.WorstPlace) = (assessment, place);
        }

        if (place is not null)
        {
            entry.Places.Add(place);
        }
    }

    public void Note(Site site, PlaceSet at, Assessment assessment)
    {
        foreach (var place in at.Places.Select(place => place.Hole.Name).DefaultIfEmpty())
        {
            Note(site, place, assessment);
        }
    }

    /// <summary>Notes that the places given for an expression may lack the real one.</summary>
    public void NoteDoubt(Site site, PlaceSet at, string reason)
    {
        Note(site, at, new(FindingRule.UnknownPlace, reason));
        Entries[site].IsDoubted = true;
    }

    public void NoteUnreadable(string file, string reason) =>
        Note(new(file, 1, 1, Path.GetFileName(file)), place: null, new(FindingRule.Unreadable, reason));

    public void NoteUnfollowed(View view, string what) => Unfollowed.Add((view.Path, what));

    internal sealed class Entry
    {
        public SortedSet<string> Places { get; } = new(StringComparer.Ordinal);

        public Assessment Assessment { get; set; }

        public bool IsDoubted { get; set; }

        public string? WorstPlace { get; set; }

        /// <summary>The place that the verdict is about.</summary>
        public string? Place => Assessment.Rule == FindingRule.UnknownPlace && Places.Count > 0 ? string.Join(" or ", Places) : WorstPlace;
    }
}
