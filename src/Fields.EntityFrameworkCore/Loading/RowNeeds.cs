using Fields.Mvc;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Fields.EntityFrameworkCore;

/// <summary>Loads the associations that a row's label, computed properties and rules read, before that code runs.</summary>
internal sealed partial class RowNeeds(EntityRequest request)
{
    private readonly AssociationReads _reads = request.Http.RequestServices.GetRequiredService<AssociationReads>();
    private readonly HashSet<object> _unlabelled = new(ReferenceEqualityComparer.Instance);
    private AssociationLoader _forDisplay = new(request, isForDisplay: true);

    /// <summary>Whether rows of a type must be tracked for <see cref="LoadForLabelsAsync"/>.</summary>
    public bool LabelsReadAssociations(IEntityType type) => type.GetDerivedTypesInclusive().Any(each => _reads.OfLabel(each).Length > 0);

    /// <summary>False when what the row's <c>ToString</c> reads could not be loaded.</summary>
    public bool CanLabel(object row) => !_unlabelled.Contains(row);

    public async Task LoadForLabelsAsync(IReadOnlyList<object> rows)
    {
        _unlabelled.ExceptWith(rows);
        _unlabelled.UnionWith(await LoadAsync(rows, _reads.OfLabel));
    }

    /// <returns>The properties that would be wrong, or would throw, for one of the rows.</returns>
    public async Task<List<PropertyPlan>> LoadForDisplayAsync(IReadOnlyList<object> rows, IEnumerable<PropertyPlan> properties)
    {
        var omitted = new List<PropertyPlan>();
        foreach (var property in properties)
        {
            if (await LoadAsync(rows, type => _reads.OfProperty(type, property.Name)) is [_, ..])
            {
                omitted.Add(property);
                LogOmitted(request.Http.RequestServices.GetRequiredService<ILogger<RowNeeds>>(), property.Owner!.Type.Name, property.Name, AssociationLoader.MaxRows);
            }
        }

        return omitted;
    }

    public async Task LoadForRulesAsync(object row)
    {
        if (_reads.OfRules(request.Types.Get(row.GetType())) is [_, ..] reads)
        {
            await new AssociationLoader(request, isForDisplay: false).LoadAsync([row], reads);
        }
    }

    /// <summary>For when the context stops tracking what was loaded.</summary>
    public void Forget() => _forDisplay = new(request, isForDisplay: true);

    private async Task<List<object>> LoadAsync(IReadOnlyList<object> rows, Func<IEntityType, AssociationRead[]> readsOf)
    {
        var incomplete = new List<object>();
        foreach (var alike in rows.GroupBy(row => row.GetType()))
        {
            if (readsOf(request.Types.Get(alike.Key)) is [_, ..] reads)
            {
                incomplete.AddRange(await _forDisplay.LoadAsync([.. alike], reads));
            }
        }

        return incomplete;
    }

    [LoggerMessage(30, LogLevel.Warning, "{Entity}.{Property} is left out of the page. It reads a row that a scope or a query filter hides, or more than {Limit} rows. " +
        "To load a collection of any size, Include it in the scaffold's Scope.")]
    private static partial void LogOmitted(ILogger logger, string entity, string property, int limit);
}
