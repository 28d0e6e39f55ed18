using Fields.Mvc;

namespace Fields.EntityFrameworkCore;

/// <summary>A field in which a stale edit differs from the row as it is now.</summary>
public sealed class ScaffoldConflict
{
    internal ScaffoldConflict(Snapshot.Field field, string stored, string posted, bool changedByUser, bool changedByOther)
    {
        Plan = field.Plan;
        Name = field.Name;
        Label = field.Label;
        Stored = stored;
        Posted = posted;
        ChangedByUser = changedByUser;
        ChangedByOther = changedByOther;
    }

    /// <summary>The field's label.</summary>
    public string Label { get; }

    /// <summary>The value in the database, as text.</summary>
    public string Stored { get; }

    /// <summary>The value that the user sent, as text; of a collection that both changed, the two changes together. For a password or file that the form could not keep, it says to enter it again.</summary>
    public string Posted { get; internal set; }

    /// <summary>Whether the user edited this field. If so the form keeps <see cref="Posted"/>; if not it takes <see cref="Stored"/>.</summary>
    public bool ChangedByUser { get; }

    /// <summary>Whether the stored value changed after the user opened the form.</summary>
    internal bool ChangedByOther { get; }

    internal string Name { get; }

    internal PropertyPlan Plan { get; }

    /// <summary>The same conflict, as that of a field in one of a form's rows.</summary>
    internal ScaffoldConflict Within(string row, string label) =>
        new(new(Plan, Offer.Join(row, Name), $"{label}: {Label}", "", "", null), Stored, Posted, ChangedByUser, ChangedByOther);

    /// <summary>Compares three versions. Without the original, every difference counts as changed on both sides.</summary>
    internal static List<ScaffoldConflict> Between(IReadOnlyDictionary<string, string>? original, Snapshot stored, Snapshot posted)
    {
        bool Changed(Snapshot snapshot, string name) => original is null || original.GetValueOrDefault(name) != snapshot.Digests.GetValueOrDefault(name);
        string Text(Snapshot snapshot, string name) => snapshot.Find(name)?.Text ?? "";
        return
        [
            .. stored.Fields.UnionBy(posted.Fields, field => field.Name)
                .Where(field => stored.Digests.GetValueOrDefault(field.Name) != posted.Digests.GetValueOrDefault(field.Name))
                .Select(field => new ScaffoldConflict(
                    field, Text(stored, field.Name), Text(posted, field.Name), Changed(posted, field.Name), Changed(stored, field.Name))),
        ];
    }
}
