using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>The rows that a page of history names, as they are now and as far as this user may see them. Each kind costs one query.</summary>
internal sealed class HistoryRows(EntityRequest request)
{
    private const int KeysInQuery = 500;

    private readonly Dictionary<(IEntityType Type, IKey Key), Dictionary<string, Found?>> _known = [];
    private readonly List<(IEntityType Type, IKey Key, string Id)> _wanted = [];
    private readonly Dictionary<IEntityType, bool> _open = [];
    private readonly Dictionary<IEntityType, bool> _readable = [];

    /// <summary>Null for a row that is gone or hidden, and until <see cref="LoadAsync"/> has run.</summary>
    public Found? Find(IEntityType type, string id, IKey? key = null)
    {
        key ??= type.FindPrimaryKey()!;
        var rows = _known.TryGetValue((type, key), out var known) ? known : _known[(type, key)] = [];
        if (rows.TryAdd(id, null))
        {
            _wanted.Add((type, key, id));
        }

        return rows[id];
    }

    /// <summary>Whether nothing could keep a row of a type from this user, so that one which is not found has been deleted.</summary>
    public bool IsOpen(IEntityType type) => _open.GetValueOrDefault(type);

    /// <summary>Whether the user may read of changes to a class. False until one of its rows has been asked for.</summary>
    public bool IsReadable(IEntityType type) => _readable.GetValueOrDefault(type);

    /// <returns>False if nothing new had been asked for.</returns>
    public async Task<bool> LoadAsync()
    {
        var wanted = _wanted.ToLookup(each => (each.Type, each.Key), each => each.Id);
        _wanted.Clear();
        foreach (var ids in wanted)
        {
            var (type, key) = ids.Key;
            await request.Properties.PrepareAsync(type);
            _open[type] = await IsOpenAsync(type);
            foreach (var kind in type.GetDerivedTypesInclusive())
            {
                _readable[kind] = await HistoryReader.MayReadAsync(request, kind);
            }

            foreach (var keys in ids.Select(id => KeyText.FromSegment(key.Properties, id)).OfType<object?[]>().Chunk(KeysInQuery))
            {
                var rows = await request.Labels.ReadAsync(type, request.InScope(type).WithKeys(key.Properties, keys).Tracked(), besides: []);
                await (request.Permissions.AsksAboutRows(type) ? request.Needs.LoadIncludesAsync(rows) : Task.CompletedTask);
                foreach (var row in rows)
                {
                    var (kind, id) = (request.Types.Get(row.GetType()), KeyText.ToSegment(key.Properties, Members.Get(request.ContextOf(type), row, key.Properties)));
                    var canOpen = await request.Permissions.AllowsAsync(row, Operation.Show);
                    _known[ids.Key][id] = canOpen || await request.Permissions.SeesAsync(kind)
                        ? new(kind, request.Labels.Of(row, type), canOpen, await request.Links.ShowAsync(row, type))
                        : null;
                }
            }
        }

        return wanted.Count > 0;
    }

    private async Task<bool> IsOpenAsync(IEntityType type) => !type.GetDerivedTypesInclusive().Any(GuardsEachRow)
        && request.IsAll(type, await request.Permissions.NarrowAsync(type, request.InScope(type), Operation.Show));

    private bool GuardsEachRow(IEntityType type) => request.Scaffolds.Catalog.For(type.ClrType).SelectMany(each => each.Requirements)
        .Any(rule => rule.IsForRow && rule.Covers(ScaffoldOperation.Show));

    /// <summary>A row whose label the user may see. Its values need <paramref name="CanOpen"/>.</summary>
    internal sealed record Found(IEntityType Type, string Label, bool CanOpen, string? Url);
}
