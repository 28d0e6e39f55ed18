using Fields.Mvc;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Fields.EntityFrameworkCore;

/// <summary>Loads the associations that a description includes, and those that a row's own code reads, before that code runs.</summary>
internal sealed partial class RowNeeds(EntityRequest request)
{
    private readonly AssociationReads _reads = request.Http.RequestServices.GetRequiredService<AssociationReads>();
    private readonly Dictionary<Reach, AssociationLoader> _loaders = [];

    public Task LoadIncludesAsync(IReadOnlyList<object> rows) => LoadAsync(rows, Reach.Stored, type =>
    [
        .. request.Scaffolds.Catalog.For(type.ClrType).SelectMany(description => description.Includes).SelectMany(path => IncludePath.Follow(type, path).Reads),
    ]);

    /// <summary>Loads what every computed property of a row reads, for code of the app's that may read any.</summary>
    public Task LoadComputedAsync(object row, Reach reach) => LoadComputedAsync([row], reach);

    public async Task LoadComputedAsync(IReadOnlyList<object> rows, Reach reach)
    {
        await LoadIncludesAsync(rows);
        await LoadAsync(rows, reach, type =>
            [.. request.Plans.For(type.ClrType).Properties.SelectMany(property => _reads.OfProperty(type, property.Name)).Distinct()]);
    }

    /// <returns>The rows for which something could not be loaded.</returns>
    public Task<List<object>> LoadForDisplayAsync(IReadOnlyList<object> rows, Func<IEntityType, AssociationRead[]> reads) =>
        LoadAsync(rows, Reach.Shown, reads);

    /// <summary>Withholds a property from each row for which it would be wrong, or would throw.</summary>
    /// <returns>Those rows.</returns>
    public async Task<List<object>> LoadForDisplayAsync(IReadOnlyList<object> rows, PropertyPlan property)
    {
        var incomplete = await LoadForDisplayAsync(rows, type => _reads.OfProperty(type, property.Name));
        incomplete.ForEach(row => request.Properties.Withhold(row, property.Name));
        if (incomplete.Count > 0)
        {
            LogOmitted(request.Http.RequestServices.GetRequiredService<ILogger<RowNeeds>>(), property.Owner!.Type.Name, property.Name, AssociationLoader.MaxRows);
        }

        return incomplete;
    }

    public bool ReadsAssociations(IEntityType type, PropertyPlan property) =>
        type.GetDerivedTypesInclusive().Any(each => _reads.OfProperty(each, property.Name).Length > 0);

    public Task LoadForRulesAsync(params IReadOnlyList<object> rows) =>
        LoadAsync([.. rows.Where(row => request.Types.Find(row.GetType()) is not null)], Reach.Unfiltered, _reads.OfRules);

    /// <summary>For when the context stops tracking what was loaded.</summary>
    public void Forget() => _loaders.Clear();

    private async Task<List<object>> LoadAsync(IReadOnlyList<object> rows, Reach reach, Func<IEntityType, AssociationRead[]> readsOf)
    {
        var incomplete = new List<object>();
        foreach (var alike in rows.GroupBy(row => row.GetType()))
        {
            if (readsOf(request.Types.Get(alike.Key)) is [_, ..] reads)
            {
                var loader = _loaders.TryGetValue(reach, out var known) ? known : _loaders[reach] = new(request, reach);
                incomplete.AddRange(await loader.LoadAsync([.. alike], reads));
            }
        }

        return incomplete;
    }

    [LoggerMessage(30, LogLevel.Warning, "{Entity}.{Property} is left out of the page. It reads a row that the user may not see, or more than {Limit} rows. " +
        "To load a collection of any size, Include it in the entity's description.")]
    private static partial void LogOmitted(ILogger logger, string entity, string property, int limit);
}
