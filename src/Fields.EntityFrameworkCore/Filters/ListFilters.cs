using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Narrows a list by the filters that its query string sets: those that are described, and one for each association.</summary>
internal sealed class ListFilters(EntityRequest request, IEntityType type)
{
    private readonly List<Func<Task>> _later = [];

    public List<FilterForm> Forms { get; } = [];

    public bool HasMistakes => Forms.Exists(form => form.Mistakes.Count > 0);

    public static IEnumerable<FilterPlan> Described(EntityRequest request, IEntityType type) =>
        request.Scaffolds.Catalog.For(type.ClrType).SelectMany(description => description.Filters).DistinctBy(plan => plan.Path);

    /// <summary>A value that makes no sense lets nothing through, so that nobody takes a wider list for the one that they asked for.</summary>
    /// <param name="rows">The list so far.</param>
    /// <param name="isDrawn">Whether the filters' forms will be. The caller must then call <see cref="FinishAsync"/>.</param>
    public async Task<IQueryable> ApplyAsync(IQueryable rows, bool isDrawn)
    {
        var tests = new List<RowTest?>();
        foreach (var plan in Described(request, type))
        {
            tests.Add(plan.Condition is null ? await ReadPropertyAsync(rows, plan, isDrawn) : await ReadOwnAsync(plan));
        }

        var known = Forms.SelectMany(form => form.Parameters).ToHashSet(StringComparer.OrdinalIgnoreCase);
        Forms.ForEach(form => form.RefuseStrays(known));

        foreach (var property in request.Plans.For(type.ClrType).DisplayProperties)
        {
            if (Association.Of(property.Persistent) is { IsWithheld: false } association && request.Http.Request.Query.ContainsKey(property.InputName)
                && !Forms.Exists(form => form.Parameters.Contains(property.InputName)) && !request.Properties.IsUndisplayedInAny(property))
            {
                var form = new FilterForm(request, property.InputName, property.Label);
                var test = await new AssociationFilter(request, form, association).ReadLinkAsync(rows, isDrawn ? _later : null);
                tests.Add(test);
                Forms.AddRange(test is not null || form.Mistakes.Count > 0 ? [form] : []);
            }
        }

        return HasMistakes
            ? rows.Filter(_ => Expression.Constant(false))
            : tests.OfType<RowTest>().Aggregate(rows, (narrowed, test) => narrowed.Filter(test.Invoke));
    }

    /// <summary>Once the page is read, completes what the forms say. That can bring a mistake to light.</summary>
    public async Task FinishAsync()
    {
        foreach (var lookUp in _later)
        {
            await lookUp();
        }
    }

    private async Task<RowTest?> ReadPropertyAsync(IQueryable rows, FilterPlan plan, bool isDrawn)
    {
        if (await new ListColumns(request, type).VisibleAsync([plan.Path]) is not [var path])
        {
            return null;
        }

        var filter = new PropertyFilter(request, type, path, await RelatedQueries.OfAsync(request, rows, [path]));
        Forms.Add(filter.Form);
        return await filter.ReadAsync(isDrawn);
    }

    private async Task<RowTest?> ReadOwnAsync(FilterPlan plan)
    {
        var filter = new OwnFilter(request, type, plan);
        if (!await filter.IsOfferedAsync())
        {
            return null;
        }

        Forms.Add(filter.Form);
        return filter.Read();
    }
}
