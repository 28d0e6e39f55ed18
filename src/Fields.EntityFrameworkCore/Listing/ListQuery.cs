using System.Globalization;
using System.Linq.Expressions;
using System.Numerics;
using Fields.Mvc;
using Microsoft.AspNetCore.Http;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Turns a list's query string into a count, a page of rows, and one query for each association shown. It ignores what makes no sense.</summary>
internal sealed class ListQuery(ScaffoldPage page, IEntityType type, IReadOnlyList<string>? columnNames, int pageSize)
{
    private const int DefaultColumns = 6;

    private readonly EntityRequest _request = page.Request;
    private readonly TypePlan _plan = page.Request.Plans.For(type.ClrType);
    private readonly IQueryCollection _query = page.Request.Http.Request.Query;

    public async Task<ScaffoldList> RunAsync()
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(pageSize, 1, "PageSize");
        var columns = columnNames is null ? UsualColumns() : [.. columnNames.Select(_plan.Field)];
        var words = TextSearch.Words(_query["q"].FirstOrDefault());
        var filters = new List<string>();
        var rows = await FilterAsync(_request.ContextOf(type).All(type), filters);
        rows = _request.Scaffolds.Scope(type, words.Aggregate(rows, (found, word) => found.Filter(row => Matches(row, columns, word))));

        var count = await rows.TotalAsync(_request.Cancellation);
        var pageCount = Math.Max(1, (int)Math.Ceiling(count / (double)pageSize));
        var number = BigInteger.TryParse(StorableText.Shorten(_query["page"].FirstOrDefault() ?? "", 40), CultureInfo.InvariantCulture, out var asked)
            ? (int)BigInteger.Clamp(asked, 1, pageCount)
            : 1;

        var order = new ListOrder(_request, type, _query["sort"].FirstOrDefault(), _query["order"].FirstOrDefault(), keepsOwnOrder: rows.IsSorted());
        var found = await order.Apply(rows).Slice((number - 1) * pageSize, pageSize).Tracked().ReadAsync(_request.Cancellation);
        foreach (var association in found.Count == 0 ? [] : Associations(columns))
        {
            await _request.DataOf(association).PreloadAsync(found);
        }

        var shown = columns.Except(await _request.Needs.LoadForDisplayAsync(found, columns)).ToList();
        if (shown.Count == 0)
        {
            shown = UsualColumns();
        }

        _request.RowLink = shown.Exists(column => column.IsPlainValue) || Associations(shown).FirstOrDefault() is not { } first ? null : (first, row => page.UrlOf("Show", row));
        return new(type.ClrType, page.ListUrl)
        {
            Rows = found,
            Properties = string.Join(',', shown.Select(column => column.Name)),
            Count = count,
            Page = number,
            PageCount = pageCount,
            Search = string.Join(' ', words),
            IsSearchable = TextSearch.Columns(_plan.DisplayProperties).Count > 0 || Associations(columns).Any(association => !association.IsCollection),
            SortedBy = order.Property?.Name,
            Descending = order.Descending,
            Sortable = order.Sortable,
            Filters = filters,
            Query = _query.Where(pair => pair.Key.Length > 0 && !pair.Key.Equals("page", StringComparison.OrdinalIgnoreCase))
                .ToDictionary(pair => pair.Key, pair => pair.Value.FirstOrDefault() ?? ""),
        };
    }

    private List<PropertyPlan> UsualColumns()
    {
        // The first cell is the row's link, so it goes to the label, and to an association only where the row has nothing else.
        var label = EntityLabel.Columns(type, _request.Plans) is [var first, ..] ? first : null;
        List<PropertyPlan> fitting = [.. _plan.DisplayProperties.Where(FitsInCell).OrderBy(property => label is null || property.Persistent?.Source != label).Take(DefaultColumns)];
        return fitting is [{ Shape: Shape.Simple }, ..] ? fitting
            : [.. _plan.Properties.Where(property => property is { Persistent: { IsKey: true, FoldedInto: null }, Metadata.ShowForDisplay: true }).Take(1).Concat(fitting)];
    }

    private static bool FitsInCell(PropertyPlan property) => Association.Of(property.Persistent) is { } association
        ? association is { IsDependent: true, IsWithheld: false }
        : property is { Shape: Shape.Simple, Persistent: not null, Constraints.Widget: not "textarea" } && property.Type != typeof(byte[]);

    private static IEnumerable<Association> Associations(IEnumerable<PropertyPlan> properties) =>
        properties.Select(property => Association.Of(property.Persistent)).OfType<Association>();

    private Expression Matches(Expression row, List<PropertyPlan> columns, string word) => Conditions.Any(
    [
        TextSearch.Matches(row, TextSearch.Columns(_plan.DisplayProperties), word),
        .. Associations(columns).Where(association => !association.IsCollection).Select(association => _request.Visible(association.Target)
            .Filter(target => Expression.AndAlso(
                Conditions.Linked(association, row, target), TextSearch.Matches(target, EntityLabel.Columns(association.Target, _request.Plans), word)))
            .Aggregate(nameof(Queryable.Any))),
    ]);

    private async Task<IQueryable> FilterAsync(IQueryable rows, List<string> descriptions)
    {
        foreach (var property in _plan.DisplayProperties)
        {
            if (Association.Of(property.Persistent) is not { IsWithheld: false } association || _query[property.InputName] is not [{ Length: > 0 } value, ..])
            {
                continue;
            }

            var key = KeyText.FromInput(association.TargetProperties, value);
            var related = key is null ? null : (await _request.ReadLabelledAsync(association.Target, _request.Visible(association.Target).WithKey(association.TargetProperties, key).Slice(0, 1))).FirstOrDefault();
            var label = related is null ? _request.Words.Get("fields.association.unavailable", "(not available)") : _request.LabelOf(related, association.Target);
            descriptions.Add($"{EntityWords.LabelOf(property, _request.Words)}: {label}");
            rows = rows.Filter(row => related is null ? Expression.Constant(false) : Conditions.LinkedTo(association, row, key!));
        }

        return rows;
    }
}
