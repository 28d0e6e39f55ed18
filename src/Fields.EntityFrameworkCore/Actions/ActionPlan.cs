using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>An action that a description asks for.</summary>
/// <param name="Name">What it is called.</param>
/// <param name="Operation">What guards it.</param>
/// <param name="Input">The class of the model that it asks for, if it does.</param>
/// <param name="Run">Changes one row. Null for the action that deletes.</param>
internal sealed record ActionPlan(GivenName Name, Operation Operation, Type? Input, Func<object, object?, ScaffoldChange, Task>? Run)
{
    public required Func<object, bool>? When { get; init; }

    public required bool Asks { get; init; }

    public required bool IsAllOrNothing { get; init; }

    public required int Limit { get; init; }

    public bool IsDelete => Run is null;

    /// <summary>A subclass's action replaces one of the same name.</summary>
    public static IEnumerable<ActionPlan> Of(EntityRequest request, IEntityType type) => request.Scaffolds.Catalog.For(type.ClrType)
        .SelectMany(description => description.Actions).GroupBy(plan => plan.Name.Id, StringComparer.OrdinalIgnoreCase).Select(same => same.Last());

    /// <summary>A row whose class has replaced the action does not get its base's, which may ask less.</summary>
    public bool AppliesTo(EntityRequest request, object row) => Of(request, request.Types.Get(row.GetType())).Contains(this) && When?.Invoke(row) != false;

    public string LabelIn(EntityRequest request, IEntityType type) =>
        IsDelete ? request.Words.Get("fields.scaffold.delete") : Name.Find(request.Words, request.Plans.For(type.ClrType).Key, "action") ?? Name.Text;
}
