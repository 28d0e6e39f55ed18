using Fields.Mvc;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore;

/// <summary>Compares the inline rows of a stale post with the stored ones, row by row and field by field.</summary>
/// <param name="request">The request.</param>
/// <param name="list">The stored rows, with the post applied.</param>
/// <param name="version">What the form was made from.</param>
internal sealed class InlineConflicts(EntityRequest request, InlineList list, InlineVersion version)
{
    private readonly FieldWords _words = request.Http.RequestServices.GetRequiredService<FieldWords>();

    /// <summary>One that the user did not cause is named for the field, or the row, that the post should leave alone.</summary>
    public IEnumerable<ScaffoldConflict> Find()
    {
        var (position, absent) = (0, request.Words.Get("fields.inline.absent"));
        foreach (var row in list.Rows)
        {
            var original = version.Of(row.Id ?? row.LostId ?? "");
            var isDropped = row.IsRemoved || (row.LostId is not null && IsUntouched(row, original));
            var label = isDropped ? list.Children.Property.Label : _words.Get("fields.row", "{0} {1}", list.Children.Property.Label, ++position);
            var whole = new Snapshot.Field(list.Children.Property, row.Name, label, "", "", null);
            IEnumerable<ScaffoldConflict> found = row switch
            {
                { IsNew: true } => [new(whole, absent, TextOf(row.Posted), changedByUser: !isDropped, changedByOther: false)],
                { IsRemoved: true } => [new(whole, TextOf(row.Stored), absent, changedByUser: true, changedByOther: false)],
                { Posted: { } posted } => ScaffoldConflict.Between(original, row.Stored!, posted).Select(each => each.Within(row.Name, label)),
                _ when row.Stored!.Matches(original) => [],
                _ => [new(whole, TextOf(row.Stored), absent, changedByUser: false, changedByOther: true)],
            };
            foreach (var conflict in found)
            {
                yield return conflict;
            }
        }
    }

    private static string TextOf(Snapshot? row) =>
        string.Join(", ", (row?.Fields ?? []).Where(field => field.Text.Length > 0).Select(field => $"{field.Label}: {field.Text}"));

    // A stored row's form does not offer its key, which a new row's does.
    private bool IsUntouched(InlineRow row, Dictionary<string, string>? original)
    {
        var unoffered = row.Offered.Except(list.OfferedBy(row.Entity, isNew: false)).ToList();
        return original is not null && row.Posted!.Fields.Where(field => !unoffered.Contains(field.Plan))
            .All(field => original.GetValueOrDefault(field.Name) == row.Posted.Digests.GetValueOrDefault(field.Name));
    }
}
