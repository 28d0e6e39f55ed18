namespace Fields.Mvc;

/// <summary>Gives each column of decimals one scale. SQLite, for one, reads 56.50 back as 56.5.</summary>
internal static class ColumnScales
{
    // More places than this come from a division, and the other rows should not be padded to match.
    private const int MaxScale = 6;

    public static Dictionary<string, int> Of(TagContext context, IEnumerable<TableColumn> columns, List<object> rows)
    {
        var scales = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        foreach (var column in columns.Where(column => column.Node.Plan is { Constraints.Scale: null, DisplayFormat: null } plan && plan.ValueType == typeof(decimal)))
        {
            var path = PropertyPath.Parse(column.Property);
            var quick = path.Count == 1 && !context.IsGuarded ? PlainCell.For(column.Node.Plan) : null;
            var scale = 0;
            foreach (var row in rows)
            {
                var own = quick?.ScaleOf(row) ?? ScaleOf(context, Node.Bean(column.Node.Root.Plan, row, ""), path);
                scale = own <= MaxScale ? Math.Max(scale, own) : scale;
            }

            scales[column.Node.Path] = scale;
        }

        return scales;
    }

    // A row that implements the table's interface explicitly has no such path of its own.
    private static int ScaleOf(TagContext context, Node row, List<PathStep> path) =>
        row.Members.Find(path[0].Text) is not null && !context.Hides(PathWalker.Walk(row, path, readsLast: false))
        && PathWalker.Walk(row, path).Value is decimal number ? number.Scale : 0;
}
