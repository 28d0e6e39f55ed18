using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.Primitives;

namespace Fields.EntityFrameworkCore;

/// <summary>Rewrites a stale post so that it holds only what its user changed. Saving it again then undoes nobody's work.</summary>
internal sealed class PostMerge(IFormCollection form)
{
    private readonly Dictionary<string, StringValues> _values = new(form, StringComparer.OrdinalIgnoreCase);

    /// <summary>The fields and rows that take their stored values.</summary>
    public HashSet<string> Ignored { get; } = [];

    /// <summary>The collections in which the two people's changes were put together.</summary>
    public HashSet<string> Merged { get; } = [];

    public IFormCollection Form => new FormCollection(_values, form.Files);

    public void Apply(IEnumerable<ScaffoldConflict> conflicts, RowVersion? original, Snapshot stored, Snapshot posted)
    {
        foreach (var conflict in conflicts)
        {
            if (!conflict.ChangedByUser)
            {
                Ignored.Add(conflict.Name);
            }
            else if (conflict.ChangedByOther && original?.Parts.GetValueOrDefault(conflict.Name) is { } before
                && stored.Find(conflict.Name)?.Parts is { } now && posted.Find(conflict.Name)?.Parts is { } sent)
            {
                Merged.Add(conflict.Name);
                if (Offer.HasRows(conflict.Plan))
                {
                    MergeRows(conflict, before, now, sent);
                }
                else
                {
                    // The empty value keeps the field in the post when nothing is left of it.
                    _values[conflict.Name] = new([.. now.Except(before.Except(sent)).Union(sent.Except(before)).Select(part => part.Key).DefaultIfEmpty("")]);
                }
            }
        }
    }

    private void MergeRows(ScaffoldConflict conflict, List<Snapshot.Part> before, List<Snapshot.Part> now, List<Snapshot.Part> sent)
    {
        var (key, list) = (StoredRows.KeyOf(conflict.Plan.Element.Members), Offer.Join(conflict.Name, "Index"));
        string Row(string? index) => ModelNames.CreateIndexModelName(conflict.Name, index!);
        var posted = _values.GetValueOrDefault(list).Distinct().ToList();
        if (posted.Count != sent.Count)
        {
            return;
        }

        var indices = new List<string?>();
        foreach (var (index, row) in posted.Zip(sent))
        {
            var identity = string.Join('\0', key.Select(part => _values.GetValueOrDefault(Offer.Join(Row(index), part.InputName)).FirstOrDefault()));
            var isUntouched = before.Contains(new(identity, row.Digest));
            Ignored.UnionWith(isUntouched ? [Row(index)] : []);
            indices.AddRange(isUntouched && !now.Exists(part => part.Key == identity) ? [] : [index]);
        }

        // A row that the other person added is posted as its key alone, and so keeps its values.
        var next = posted.Select(index => int.TryParse(index, CultureInfo.InvariantCulture, out var number) ? number + 1 : 0).DefaultIfEmpty().Max();
        foreach (var added in now.ExceptBy(before.Concat(sent).Select(part => part.Key), part => part.Key))
        {
            indices.Add((next++).ToString(CultureInfo.InvariantCulture));
            foreach (var (part, value) in key.Zip(added.Key.Split('\0')))
            {
                _values[Offer.Join(Row(indices[^1]), part.InputName)] = value;
            }
        }

        _values[list] = new([.. indices]);
    }
}
