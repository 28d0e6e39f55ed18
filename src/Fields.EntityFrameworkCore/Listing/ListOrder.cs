using System.Linq.Expressions;
using Fields.Mvc;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>A list's order: the user's, else the description's, else the scope's, else by label. Only what is shown or described can be sorted by.</summary>
internal sealed class ListOrder(EntityRequest request, IEntityType type)
{
    private readonly DbContext _db = request.ContextOf(type);
    private List<(ColumnPath Path, bool Descending)> _chosen = [];

    public IReadOnlySet<string> Sortable { get; private set; } = new HashSet<string>();

    public string? SortedBy => _chosen is [var first, ..] ? first.Path.Name : null;

    public bool Descending => _chosen is [{ Descending: true }, ..];

    public async Task ChooseAsync(IQueryable rows, List<ColumnPath> columns, string? sort, string? order)
    {
        var described = Array.FindLast(request.Scaffolds.Describing(type.ClrType), each => each.Order.Count > 0)?.Order ?? [];
        _chosen = [];
        foreach (var (name, descending) in described)
        {
            _chosen.AddRange((await new ListColumns(request, type).VisibleAsync([name])).Where(CanSort).Select(path => (path, descending)));
        }

        var sortable = columns.Where(CanSort).Concat(_chosen.Select(each => each.Path)).ToList();
        Sortable = sortable.Select(path => path.Name).ToHashSet();
        if (sortable.Find(path => path.Name.Equals(sort, StringComparison.OrdinalIgnoreCase)) is { } asked)
        {
            _chosen = [(asked, "desc".Equals(order, StringComparison.OrdinalIgnoreCase))];
        }
        else if (_chosen.Count == 0 && rows.Order().Count == 0 && request.Labels.Columns(type) is [var label, ..])
        {
            _chosen = [.. sortable.Where(path => path.Steps is [var only] && only.Persistent!.Source == label).Select(path => (path, false))];
        }
    }

    /// <summary>The key comes last, so that equal values don't move between pages. It runs the same way, so that one index can serve both.</summary>
    public async Task<List<SortKey>> KeysAsync(IQueryable rows, int count)
    {
        var related = await RelatedQueries.OfAsync(request, rows, _chosen.Select(each => each.Path));
        var keys = _chosen.Count == 0
            ? rows.Order()
            : _chosen.ConvertAll(each => new SortKey(row => Value(row, each.Path.Steps, related, count <= Ordering.MaxAlphabetical), each.Descending));
        return [.. keys, .. Ordering.ByKey(_db, type, _chosen is [.., { Descending: true }])];
    }

    private Expression Value(Expression row, PropertyPlan[] steps, RelatedQueries related, bool alphabetical)
    {
        var column = ColumnOf(steps[^1])!;
        return Ordering.Value(_db, related.Reach(row, steps, column), column, alphabetical);
    }

    private IProperty? ColumnOf(PropertyPlan last) => Association.Of(last.Persistent) is { } association
        ? request.Labels.Columns(association.Target) is [var first, ..] ? first : null
        : last.Persistent?.Source as IProperty;

    private bool CanSort(ColumnPath path) => path.IsStored && ColumnOf(path.Last) is { } column && Ordering.CanSort(_db, column);
}
