namespace Fields.EntityFrameworkCore;

/// <summary>The inline rows that a form was made from. Their digests travel among their parent's, as <c>Lines/17/Quantity</c>.</summary>
internal sealed class InlineVersion(RowVersion? parent, InlineList list)
{
    private readonly Dictionary<string, Dictionary<string, string>> _rows = (parent?.Digests ?? [])
        .Select(digest => (Parts: digest.Key.Split('/', 3), digest.Value))
        .Where(digest => digest.Parts is [var name, _, _] && name == list.Name)
        .GroupBy(digest => digest.Parts[1])
        .ToDictionary(row => row.Key, row => row.ToDictionary(digest => digest.Parts[2], digest => digest.Value));

    public static void AddTo(Snapshot parent, InlineList list)
    {
        foreach (var row in list.Rows)
        {
            foreach (var (field, digest) in row.Stored!.Digests)
            {
                parent.Digests[$"{list.Name}/{row.Id}/{field}"] = digest;
            }
        }
    }

    /// <summary>Null for a row that the form did not have.</summary>
    public Dictionary<string, string>? Of(string id) => _rows.GetValueOrDefault(id);
}
