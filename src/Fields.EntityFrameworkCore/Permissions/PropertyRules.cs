using Fields.Mvc;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore;

/// <summary>Which properties this user may see and change. The tags, the binder, lists and conflicts all go by it.</summary>
internal sealed class PropertyRules(EntityRequest request)
{
    private readonly Dictionary<Type, HashSet<PropertyPlan>> _readOnly = [];
    private readonly Dictionary<object, HashSet<string>> _withheld = new(ReferenceEqualityComparer.Instance);

    public bool WithholdsAny => _withheld.Count > 0;

    private HiddenReads Reads => field ??= request.Http.RequestServices.GetRequiredService<HiddenReads>();

    /// <summary>Asks the policies, since the tags cannot wait for them. Until then, each counts as not met.</summary>
    public async Task PrepareAsync()
    {
        foreach (var policy in request.Scaffolds.Catalog.PropertyPolicies)
        {
            await request.Permissions.Policies.MeetsAsync(policy);
        }
    }

    /// <summary>Learns which of the entities that a page's rows lead to the user may see.</summary>
    public async Task PrepareAsync(IEntityType type)
    {
        foreach (var each in type.GetDerivedTypesInclusive())
        {
            foreach (var target in request.Types.AssociationsOf(each).Select(association => association.Target))
            {
                await request.Permissions.SeesAsync(target);
            }

            foreach (var owned in each.GetNavigations().Where(navigation => navigation is { ForeignKey.IsOwnership: true, IsOnDependent: false }))
            {
                await PrepareAsync(owned.TargetEntityType);
            }
        }
    }

    public bool IsHidden(PropertyPlan property) => request.Scaffolds.Catalog.HasPropertyRules && AnyHolds(Reads.Hiding(property));

    /// <summary>Whether a display leaves a property out: it is hidden, or leads to rows that the user may not see.</summary>
    public bool IsUndisplayed(PropertyPlan property) =>
        IsHidden(property) || (Association.Of(property.Persistent) is { } association && request.Permissions.IsUnseen(association.Target));

    /// <summary>Whether any row of a list could hide a property. Sorting or searching by it would then give that row's value away.</summary>
    public bool IsUndisplayedInAny(PropertyPlan property) => IsUndisplayed(property)
        || (request.Scaffolds.Catalog.HasPropertyRules && (request.Types.Find(property.Owner!.Type)?.GetDerivedTypes() ?? [])
            .Any(derived => request.Plans.For(derived.ClrType).Find(property.Name) is { } same && IsHidden(same)));

    public bool IsReadOnly(PropertyPlan property) =>
        (request.Scaffolds.Catalog.HasPropertyRules && AnyHolds([.. Reads.Covering(property, hides: false)])) || ReadOnlyByControllers(property.Owner!).Contains(property);

    /// <summary>The properties that this user's post can change.</summary>
    public IEnumerable<PropertyPlan> Offered(TypePlan plan, bool isNew) =>
        Offer.Of(plan, isNew).Where(property => !IsHidden(property) && !IsReadOnly(property));

    /// <summary>Leaves one row's value out of the page.</summary>
    public void Withhold(object row, string property) => (_withheld.TryGetValue(row, out var names) ? names : _withheld[row] = []).Add(property);

    /// <summary>For when the rows are no longer needed.</summary>
    public void Forget() => _withheld.Clear();

    public bool IsWithheld(object row, string property) => _withheld.TryGetValue(row, out var names) && names.Contains(property);

    private bool AnyHolds(PropertyRule[] rules) =>
        rules.Length > 0 && Array.Exists(rules, rule => rule.Unless is null || !request.Permissions.Policies.Met(rule.Unless));

    // A controller's list is for scaffolds' forms, and holds for a row through whichever scaffold it is reached.
    private HashSet<PropertyPlan> ReadOnlyByControllers(TypePlan plan)
    {
        if (!_readOnly.TryGetValue(plan.Type, out var found))
        {
            var type = request.Scaffolds.Current is null ? null : request.Types.Find(plan.Type);
            _readOnly[plan.Type] = found =
            [
                .. (type?.GetAllBaseTypesInclusive() ?? []).SelectMany(request.Scaffolds.Of)
                    .SelectMany(scaffold => scaffold.Description.ReadOnly?.Invoke(request) ?? []).Select(plan.Field),
            ];
        }

        return found;
    }
}
