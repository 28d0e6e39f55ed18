using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>
/// Exports columns that need loaded associations, such as a sum of lines. A connection cannot load those while it reads the list,
/// so the keys wait in a temporary file, and their rows are read a batch at a time, as a page of the list is.
/// </summary>
internal sealed class LoadedCells(EntityRequest request, IEntityType type, List<ColumnPath> columns)
{
    private const int RowsInBatch = 200;

    private readonly IReadOnlyList<IProperty> _key = type.FindPrimaryKey()!.Properties;
    private readonly List<CellWriter> _writers = columns.ConvertAll(column => new CellWriter(request, column.Last));

    public async Task WriteAsync(IQueryable rows, IQueryable keys, CsvWriter csv)
    {
        await using var file = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 0, FileOptions.DeleteOnClose);
        await Unbuffered.RunAsync(request.ContextOf(type), async () =>
        {
            await using var writer = new StreamWriter(file, leaveOpen: true);
            await foreach (var key in ((IAsyncEnumerable<object?[]>)keys).WithCancellation(request.Cancellation))
            {
                await writer.WriteLineAsync(KeyText.ToSegment(_key, key));
            }
        });

        file.Position = 0;
        using var reader = new StreamReader(file);
        var batch = new List<string>();
        for (var isLast = false; !isLast;)
        {
            var id = await reader.ReadLineAsync(request.Cancellation);
            isLast = id is null;
            batch.AddRange(id is null ? [] : [id]);
            if (batch.Count == RowsInBatch || (isLast && batch.Count > 0))
            {
                await WriteAsync(rows, batch, csv);
                batch.Clear();
            }
        }
    }

    // A row that has gone since its key was read is left out.
    private async Task WriteAsync(IQueryable rows, List<string> ids, CsvWriter csv)
    {
        var query = rows.WithKeys(_key, ids.ConvertAll(id => KeyText.FromSegment(_key, id)!));
        var found = (await new ListRows(request, isPartial: true).ReadAsync(type, query, columns)).ToLookup(row => request.SegmentOf(row, type));
        foreach (var row in ids.SelectMany(id => found[id].Take(1)))
        {
            foreach (var (column, writer) in columns.Zip(_writers))
            {
                writer.Write(csv, await ValueAsync(row, column));
            }

            csv.EndRow();
        }

        await csv.FlushAsync(request.Cancellation);
        request.Discard(type);
        request.Properties.Forget();
    }

    private async ValueTask<object?> ValueAsync(object? value, ColumnPath column)
    {
        foreach (var (position, step) in column.Steps.Index())
        {
            if (value is null || request.Properties.IsWithheld(value, step.Name))
            {
                return null;
            }

            value = Association.Of(step.Persistent) switch
            {
                null => step.GetValue(value),
                { IsCollection: true } members => (await request.DataOf(members).RelatedAsync(value, isWhole: false)).Count,
                var one => request.DataOf(one).Shown(value) is { } shown ? (position == column.Steps.Length - 1 ? shown.Text : shown.Entity) : null,
            };
        }

        return value;
    }
}
