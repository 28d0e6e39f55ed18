namespace Fields.EntityFrameworkCore;

/// <summary>Finds the actions and exports that would get round a guard. They share a controller's attributes, but never run the code of its overrides.</summary>
internal static class AddedRouteCheck
{
    public static IEnumerable<string> Mistakes(Scaffold scaffold, DescriptionCatalog catalog) =>
        from operation in scaffold.Actions.Select(actions => actions.Key)
        where operation.Basis is not null
        let mistake = operation.Kind switch
        {
            ScaffoldOperation.Export => OfExport(scaffold, catalog.For(scaffold.Entity)),
            ScaffoldOperation.Delete => Overridden(scaffold, "Delete") is { } delete
                ? $"{delete}, which BulkDelete would pass by. Use Require, BeforeDelete and SoftDelete in the description."
                : null,
            _ => Overridden(scaffold, "Edit", "Update") is { } edit
                ? $"{edit}, which the action {operation.Action} would pass by. Say who may run it, with its Policy."
                : null,
        }
        where mistake is not null
        select mistake;

    private static string? OfExport(Scaffold scaffold, Description[] descriptions)
    {
        bool RequiresMoreThanList(ScaffoldOperation kind) => descriptions.SelectMany(description => description.Requirements)
            .Any(rule => rule.Operations.HasFlag(kind) && !rule.Operations.HasFlag(ScaffoldOperation.List));

        var hasOwnColumns = descriptions.Last(description => description.Export is not null).Export!.Count > 0;
        var guard = Overridden(scaffold, hasOwnColumns ? ["Index", "Show"] : ["Index"])
            ?? (hasOwnColumns && RequiresMoreThanList(ScaffoldOperation.Show) ? $"Show of {scaffold.Entity.Name} requires more than its list" : null);
        return guard is null || RequiresMoreThanList(ScaffoldOperation.Export)
            ? null
            : $"{guard}, which Export would pass by. Say who may export, with Require(ScaffoldOperation.Export, policy).";
    }

    private static string? Overridden(Scaffold scaffold, params string[] methods) =>
        Array.Find(methods, scaffold.OverridesAction) is { } method ? $"{scaffold.Controller.Name} overrides {method}" : null;
}
