using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Fields.Mvc;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>What the lists of one class have in common, whoever asks for them. Who may see what is never kept here.</summary>
internal sealed class ListPlan
{
    // A controller may take its columns from the request.
    private const int MaxKept = 500;

    private static readonly ConditionalWeakTable<TypePlan, ListPlan> Known = [];

    private readonly ConcurrentDictionary<string, ColumnPath> _paths = new();
    private readonly ConcurrentDictionary<string, PartialQuery?> _queries = new();
    private readonly TypePlans _plans;
    private readonly TypePlan _plan;

    private ListPlan(EntityRequest request, IEntityType type, TypePlan plan)
    {
        (_plans, _plan) = (request.Plans, plan);

        // The first cell is the row's link, so it goes to the label, and to an association only where the row has nothing else.
        var label = request.Labels.Columns(type) is [var first, ..] ? first : null;
        Fitting = [.. plan.DisplayProperties.Where(FitsInCell).OrderBy(property => label is null || property.Persistent?.Source != label).Select(PathTo)];
        LinkKey = plan.Properties.Where(property => property is { Persistent: { IsKey: true, FoldedInto: null }, Metadata.ShowForDisplay: true })
            .Select(PathTo).FirstOrDefault();
        SearchKey = type.FindPrimaryKey()!.Properties is [var only] && plan.Find(only.Name) is { IsDisplayed: true } key ? PathTo(key) : null;
    }

    /// <summary>The properties that fit in a cell, in the order that a list takes them.</summary>
    public List<ColumnPath> Fitting { get; }

    /// <summary>The part of the key that links to a row which has no plain column.</summary>
    public ColumnPath? LinkKey { get; }

    /// <summary>The key, if it is one column that may be shown.</summary>
    public ColumnPath? SearchKey { get; }

    public static ListPlan Of(EntityRequest request, IEntityType type) =>
        Known.GetOrAdd(request.Plans.For(type.ClrType), static (plan, of) => new(of.request, of.type, plan), (request, type));

    public ColumnPath PathOf(string name) =>
        _paths.TryGetValue(name, out var path) ? path : Keep(_paths, name, ColumnPath.Find(_plan, name, _plans) ?? PathTo(_plan.Field(name)));

    /// <summary>The query that was made for some columns and joins, or a new one.</summary>
    public PartialQuery? QueryOf(List<ColumnPath> columns, IEnumerable<Association> joins, Func<PartialQuery?> make)
    {
        var key = $"{string.Join(',', columns.ConvertAll(column => column.Name))};{string.Join(',', joins.Select(join => join.Name))}";
        return _queries.TryGetValue(key, out var query) ? query : Keep(_queries, key, make());
    }

    private static ColumnPath PathTo(PropertyPlan property) => new([property]);

    private static T Keep<T>(ConcurrentDictionary<string, T> kept, string key, T value)
    {
        if (kept.Count >= MaxKept)
        {
            kept.Clear();
        }

        return kept[key] = value;
    }

    private static bool FitsInCell(PropertyPlan property) => Association.Of(property.Persistent) is { } association
        ? association is { IsDependent: true, IsWithheld: false }
        : property is { Shape: FieldShape.Simple, Persistent: not null, Constraints.Widget: not "textarea" } && property.Type != typeof(byte[]);
}
