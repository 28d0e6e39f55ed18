using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore;

/// <summary>Exports columns that one query can give, or that each row computes from its own values. The query is read as it is written.</summary>
internal sealed class StoredCells(EntityRequest request, RelatedQueries related)
{
    private readonly List<Func<Expression, Expression>> _values = [];
    private readonly List<Action<CsvWriter, object?[]>> _cells = [];

    /// <summary>Where the whole row is among the values, if a column is computed from it.</summary>
    private int? _row;

    /// <summary>Null if a column needs associations to be loaded.</summary>
    public static async Task<StoredCells?> OfAsync(EntityRequest request, IEntityType type, IQueryable rows, List<ColumnPath> columns)
    {
        var cells = new StoredCells(request, await RelatedQueries.OfAsync(request, rows, columns));
        if (columns.FindAll(path => path.Steps is [{ Persistent.Source: null } or { Persistent: null }]) is [_, ..] computed)
        {
            if (!StandsAlone(type) || computed.Exists(path => request.Needs.ReadsAssociations(type, path.Last)))
            {
                return null;
            }

            cells._row = cells.Select(row => row);
        }

        return columns.TrueForAll(cells.TryAdd) ? cells : null;
    }

    public Task WriteAsync(IEntityType type, IQueryable rows, CsvWriter csv) => Unbuffered.RunAsync(request.ContextOf(type), async () =>
    {
        var query = (IAsyncEnumerable<object?[]>)rows.Tracked(false).Values(row => _values.Select(value => value(row)));
        await foreach (var values in query.WithCancellation(request.Cancellation))
        {
            foreach (var cell in _cells)
            {
                cell(csv, values);
            }

            csv.EndRow();
            if (csv.IsFull)
            {
                await csv.FlushAsync(request.Cancellation);
            }
        }
    });

    // EF may read a row's collections with further queries, and then holds each result in memory.
    private static bool StandsAlone(IEntityType type) => type.GetDerivedTypesInclusive()
        .SelectMany(each => each.GetNavigations().Concat<INavigationBase>(each.GetSkipNavigations())).Where(navigation => navigation.IsEagerLoaded)
        .All(navigation => navigation is INavigation { IsCollection: false, IsOnDependent: false, ForeignKey.IsOwnership: true } && StandsAlone(navigation.TargetEntityType));

    private bool TryAdd(ColumnPath path)
    {
        var writer = new CellWriter(request, path.Last);
        switch (path.IsMapped ? path.Last.Persistent!.Source : null)
        {
            case null or IProperty when _row is { } whole && path.Steps is [var own]:
                _cells.Add((csv, values) => writer.Write(csv, own.GetValue(values[whole]!)));
                return true;

            case IProperty column:
                var position = Select(path, column);
                _cells.Add((csv, values) => writer.Write(csv, values[position]));
                return true;

            case Association { IsCollection: true } association when path.Steps.Length == 1:
                var count = Select(row => related[association].Filter(target => Conditions.Linked(association, row, target)).Aggregate(nameof(Queryable.Count)));
                _cells.Add((csv, values) => writer.Write(csv, values[count]));
                return true;

            case Association { IsCollection: false } association:
                return TryAddLabel(path, association.Target);

            default:
                return false;
        }
    }

    /// <summary>One blank row takes the columns that the label reads of each related row in turn.</summary>
    private bool TryAddLabel(ColumnPath path, IEntityType target)
    {
        var (label, key) = (request.Http.RequestServices.GetRequiredService<LabelPlans>().For(target), target.FindPrimaryKey()!.Properties);
        if (label is not { Needs: { } needs, Ends: [], Reads: [] } || target.GetDirectlyDerivedTypes().Any() || target.ClrType.IsAbstract
            || !needs.Concat(key).All(member => member is IProperty && !member.IsShadowProperty() && !member.IsIndexerProperty()))
        {
            return false;
        }

        var (blank, columns) = (Members.Blank(target.ClrType), key.Union(needs.Cast<IProperty>()).Select(column => (column, Select(path, column))).ToArray());
        var (first, plain) = (columns[0].Item2, label is { Code: null, Plain: [var only] } ? Array.Find(columns, each => each.column == only).Item2 : -1);
        _cells.Add((csv, values) =>
        {
            if (plain >= 0 && values[plain] is string text && !string.IsNullOrWhiteSpace(text))
            {
                csv.WriteText(text);
                return;
            }

            foreach (var (column, position) in values[first] is null ? [] : columns)
            {
                Members.Store(blank, column, values[position]);
            }

            csv.WriteText(values[first] is null ? "" : request.Labels.Of(blank, target));
        });
        return true;
    }

    private int Select(ColumnPath path, IProperty column) => Select(row => related.Reach(row, path.Steps, column));

    private int Select(Func<Expression, Expression> value)
    {
        _values.Add(value);
        return _values.Count - 1;
    }
}
