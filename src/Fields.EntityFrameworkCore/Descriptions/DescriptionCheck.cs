using Fields.Mvc;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Finds what a description names that the model cannot give it.</summary>
internal sealed class DescriptionCheck(Description description, IEntityType type, TypePlans plans, HiddenReads hiddenReads)
{
    private readonly TypePlan _plan = plans.For(type.ClrType);

    public IEnumerable<string> Mistakes()
    {
        IEnumerable<string?> found =
        [
            .. (description.Columns?.Invoke(null!) ?? []).Select(path => Check("Columns", path, "can be shown", column => column.CanShow)),
            .. description.Order.Select(order => Check("OrderBy", order.Path, "the database can sort by", column => column.IsStored)),
            .. (description.Search ?? []).Select(path =>
                Check("Search", path, "is stored text, a whole number or a to-one association", ListSearch.CanSearch)),
            .. description.Filters.Select(filter => filter.Condition is null
                ? Check("Filters", filter.Path, "is an association, or a stored value that can be compared or be empty", PropertyFilter.Takes)
                : _plan.Find(filter.Path) is { Persistent: not null } || description.Filters.Count(other => other.Path == filter.Path) > 1
                    ? $"{Start("Filter", filter.Path)}, which is already the name of a stored property or of another filter."
                    : null),
            .. (description.Export ?? []).Select(path => Check("Export", path, "is no password and no file", Export.Takes)),
            .. description.Requirements.Where(rule => rule.IsForRow && rule.Operations.HasFlag(ScaffoldOperation.Export))
                .Select(rule => $"{Start("RequireForRow", rule.Policy)} for Export. An export cannot ask about each row: narrow it with Scope."),
            .. description.Includes.Select(CheckInclude),
            .. description.Candidates.Select(each => Check("Candidates", each.Name!, "is an association that a form chooses", column =>
                column.Steps.Length == 1 && Association.Of(column.Last.Persistent) is { IsChosen: true })),
            .. description.Properties.Select(rule => rule.Hides
                ? Check("Hide", rule.Name, "is the class's own, and not its key", column => column is { Steps.Length: 1, Last.Persistent: not { IsKey: true } })
                : Check("ReadOnly", rule.Name, "is the class's own", column => column.Steps.Length == 1)),
            .. type.GetDerivedTypesInclusive().Select(each => description.Label is { } label ? hiddenReads.In(each.ClrType, label.Lambda) : null)
                .Select(hidden => hidden is null ? null : $"{Start("Label", hidden.Name)}, which is hidden. Everyone sees a label."),
            .. description.Requirements.Where(rule => rule.IsForRow && rule.Operations.HasFlag(ScaffoldOperation.List))
                .Select(rule => $"{Start("RequireForRow", rule.Policy)} for List. A list cannot ask about each row: narrow it with Scope."),
        ];
        return found.OfType<string>();
    }

    private string? Check(string method, string path, string rule, Func<ColumnPath, bool> isValid)
    {
        bool Passes(string candidate) => ColumnPath.Find(_plan, candidate, plans) is { } column && isValid(column);
        if (Passes(path))
        {
            return null;
        }

        var prefix = path.LastIndexOf('.') is > 0 and var dot ? path[..dot] : "";
        var beside = ColumnPath.Find(_plan, prefix, plans)?.Inner(plans)?.Properties.Select(property => Offer.Join(prefix, property.Name)) ?? [];
        var valid = beside.Concat(_plan.Properties.Select(property => property.Name)).Where(Passes);
        return $"{Start(method, path)}, and it takes only a property that {rule}.{Nearest(path, valid)}";
    }

    private string? CheckInclude(string path)
    {
        var (reads, end, rest) = IncludePath.Follow(type, path);
        return rest is null && reads.Count > 0
            ? null
            : $"{Start("Include", path)}, which is not a path of associations.{Nearest(rest ?? path, Association.Of(end).Select(each => each.Name))}";
    }

    private string Start(string method, string name) => $"{description.Source.Name} gives {method} of {type.ClrType.Name} '{name}'";

    public static string Nearest(string name, IEnumerable<string> valid) =>
        valid.MaxBy(candidate => Pairs(candidate).Intersect(Pairs(name)).Count() / (double)Pairs(candidate).Union(Pairs(name)).Count()) is { } nearest
            ? $" The nearest is '{nearest}'."
            : "";

    // Names are alike as far as they have the same pairs of letters.
    private static IEnumerable<(char, char)> Pairs(string name) => $" {name}".ToUpperInvariant().Zip($"{name} ".ToUpperInvariant());
}
