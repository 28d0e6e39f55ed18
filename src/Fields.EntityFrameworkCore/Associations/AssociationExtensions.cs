using Fields.Mvc;

namespace Fields.EntityFrameworkCore;

/// <summary>The data for a template of an association. It obeys the scaffolds' scopes and permissions, and loads a bounded number of rows.</summary>
public static class AssociationExtensions
{
    /// <summary>Loads the rows that the field is linked to.</summary>
    /// <param name="field">The template's model.</param>
    /// <exception cref="InvalidOperationException">The field is not an association.</exception>
    public static Task<RelatedRows> GetRelatedAsync(this FieldModel field) =>
        DataOf(field).RelatedAsync(field.Owner, isWhole: true);

    /// <summary>Loads the rows that the field can be set to. Post the chosen values under <see cref="FieldModel.Name"/>.</summary>
    /// <param name="field">The template's model.</param>
    /// <exception cref="InvalidOperationException">The field is not an association.</exception>
    public static Task<CandidateRows> GetCandidatesAsync(this FieldModel field) => CandidatesAsync(field, isWhole: true);

    internal static async Task<CandidateRows> CandidatesAsync(FieldModel field, bool isWhole)
    {
        var data = DataOf(field);
        var all = await data.AllCandidatesAsync(field.Owner, isWhole);
        var stored = await data.ChosenAsync(field.Owner) ?? [];
        var selected = (field.PostedValues ?? stored.Select(row => row.Value)).Where(value => value.Length > 0).ToHashSet();

        // A stored choice stays on offer even when it is no longer a candidate, so that an untouched form changes nothing.
        var rows = (all ?? []).Concat(stored).DistinctBy(row => row.Value).ToList();
        rows.AddRange(await data.FindCandidatesAsync(selected.Except(rows.Select(row => row.Value)), tracked: false, field.Owner));
        return new(rows, selected, all is not null);
    }

    internal static AssociationData DataOf(FieldModel field)
    {
        ArgumentNullException.ThrowIfNull(field);
        return EntityRequest.For(field.ViewContext.HttpContext).DataOf(Association.Of(field.PersistentProperty)
            ?? throw new InvalidOperationException($"{field.Property} is not an association with another entity."));
    }
}
