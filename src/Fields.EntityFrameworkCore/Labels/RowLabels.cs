using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore;

/// <summary>What rows are called in links, titles and choices, and the loading that this needs.</summary>
internal sealed class RowLabels(EntityRequest request)
{
    private readonly LabelPlans _plans = request.Http.RequestServices.GetRequiredService<LabelPlans>();
    private readonly HashSet<object> _incomplete = new(ReferenceEqualityComparer.Instance);

    public IReadOnlyList<IProperty> Columns(IEntityType type) => _plans.For(type).Columns;

    /// <summary>What the rows of a type and its subclasses need for their labels and links. Null if they must be whole.</summary>
    public List<IPropertyBase>? Needs(IEntityType type)
    {
        var needs = type.GetDerivedTypesInclusive().Select(each => _plans.For(each).Needs).ToList();
        return needs.Contains(null) || request.Permissions.AsksAboutRows(type) ? null : [.. needs.SelectMany(each => each!)];
    }

    public string Of(object row, IEntityType declared)
    {
        var type = request.Types.Find(row.GetType()) ?? declared;
        var plan = _plans.For(type);
        var text = plan.Code is not null && !_incomplete.Contains(row) ? plan.Code(row)
            : plan.Ends.Count > 0 ? OfEnds(row, plan.Ends)
            : plan.Plain is [var only] ? Members.Get(row, only) as string
            : string.Join(' ', plan.Plain.Select(column => Members.Get(row, column)).OfType<string>());
        return string.IsNullOrWhiteSpace(text)
            ? $"{EntityWords.NameOf(declared, request)} {KeyText.ToLabel(type.FindPrimaryKey()!.Properties, request.KeyOf(row, type))}"
            : text;
    }

    /// <summary>Runs a query, and loads what the labels of its rows read.</summary>
    /// <param name="type">The rows' type.</param>
    /// <param name="rows">The query.</param>
    /// <param name="besides">For rows that no code of the app's will see, what to read besides their labels. Null reads them whole.</param>
    public async Task<List<object>> ReadAsync(IEntityType type, IQueryable rows, IEnumerable<IPropertyBase>? besides = null)
    {
        var needs = Needs(type);
        var found = needs is not null && besides is not null && PartialRows.CanRead(request.ContextOf(type), type)
            ? (await new PartialQuery(type, needs.Concat(besides)).ReadAsync(request, rows)).Rows
            : await (needs is null ? rows.Tracked() : rows).ReadAsync(request.Cancellation);
        await LoadAsync(found);
        return found;
    }

    public async Task LoadAsync(IReadOnlyList<object> rows)
    {
        _incomplete.ExceptWith(rows);
        _incomplete.UnionWith(await request.Needs.LoadForDisplayAsync(rows, type => _plans.For(type).Reads));
        foreach (var alike in rows.GroupBy(row => request.Types.Get(row.GetType())))
        {
            foreach (var end in _plans.For(alike.Key).Ends)
            {
                await request.DataOf(end).PreloadAsync([.. alike]);
            }
        }
    }

    private string? OfEnds(object row, IEnumerable<Association> ends) =>
        ends.Select(end => request.DataOf(end).Shown(row)?.Text).ToList() is var texts && texts.Contains(null) ? null : string.Join(" – ", texts);
}
