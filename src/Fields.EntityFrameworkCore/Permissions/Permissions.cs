using System.Linq.Expressions;
using Microsoft.AspNetCore.Http;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore;

/// <summary>The one answer to "may this user do this, to this row?". Requests, links and the pages of other entities all ask it.</summary>
internal sealed class Permissions(EntityRequest request)
{
    private readonly ActionGuards _guards = request.Http.RequestServices.GetRequiredService<ActionGuards>();
    private readonly Dictionary<IEntityType, bool> _seen = [];

    // The answers that were reached without a look at any row, and so hold for every row of their class.
    private readonly Dictionary<(IEntityType, Operation), bool> _ofEveryRow = [];

    public PolicyEvaluation Policies { get; } = new(request.Http);

    public bool HasUnseen => _seen.ContainsValue(false);

    /// <summary>Asks about a class, leaving out what depends on the row's values.</summary>
    /// <param name="type">The class. The scaffolds and descriptions of its bases guard it too.</param>
    /// <param name="operation">What the user would do.</param>
    /// <param name="id">The id in the operation's URL, for handlers that read it.</param>
    public async ValueTask<bool> AllowsAsync(IEntityType type, Operation operation, Func<string?>? id = null)
    {
        if (!await MeetsAsync(type, operation))
        {
            return false;
        }

        id ??= static () => null;
        if (!await PassesAsync(type, operation, id, ActionGuards.RouteOf(request.Http.GetEndpoint())))
        {
            return false;
        }

        return (operation.Policy is null || await Policies.MeetsAsync(operation.Policy))
            && (operation.Basis is null || await AllowsAsync(type, operation.Basis, id));
    }

    public async ValueTask<bool> AllowsAsync(object row, Operation operation)
    {
        var type = request.Types.Get(row.GetType());
        if (_ofEveryRow.TryGetValue((type, operation), out var allows))
        {
            return allows;
        }

        string? id = null;
        allows = !IsRemoved(type, operation)
            && await AllowsAsync(type, operation, () => operation == Operation.Create ? null : id ??= request.SegmentOf(row, type))
            && await MeetsAsync(type, operation, row);
        var isAboutRow = id is not null || Requirements(type, operation, isForRow: true).Count > 0;
        if (!isAboutRow)
        {
            _ofEveryRow[(type, operation)] = allows;
        }

        return allows;
    }

    /// <summary>Whether the descriptions let the user delete each of the rows that a cascade reaches. No controller has a part in that.</summary>
    public async Task<bool> AllowsCascadeAsync(IEntityType type, IQueryable rows)
    {
        foreach (var each in type.GetDerivedTypesInclusive())
        {
            if (!await MeetsAsync(each, Operation.Delete) && await rows.Only(each.ClrType).ExistsAsync(request.Cancellation))
            {
                return false;
            }
        }

        var asked = type.GetDerivedTypesInclusive().Any(each => Requirements(each, Operation.Delete, isForRow: true).Count > 0)
            ? await rows.Tracked().Sort(Ordering.ByKey(request.ContextOf(type), type)).Slice(0, AssociationLoader.MaxRows + 1).ReadAsync(request.Cancellation)
            : [];
        await request.Needs.LoadIncludesAsync(asked);
        foreach (var row in asked)
        {
            if (asked.Count > AssociationLoader.MaxRows || !await MeetsAsync(request.Types.Get(row.GetType()), Operation.Delete, row))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether a policy gets rows of this type or a derived one, which must then be whole.</summary>
    public bool AsksAboutRows(IEntityType type) => type.GetDerivedTypesInclusive()
        .Any(each => Array.Exists(request.Scaffolds.Catalog.For(each.ClrType), description => description.Requirements.Exists(rule => rule.IsForRow)));

    /// <summary>Whether other pages may show the rows of a class: the user could list them, or open each.</summary>
    public async ValueTask<bool> SeesAsync(IEntityType type)
    {
        if (!_seen.TryGetValue(type, out var sees))
        {
            var actions = request.Scaffolds.Serving(type)?.Actions;
            var (lists, shows) = (actions?.Contains(Operation.List) == true, actions?.Contains(Operation.Show) == true);
            _seen[type] = sees = ((lists || !shows) && await AllowsAsync(type, Operation.List))
                || ((shows || !lists) && Requirements(type, Operation.Show, isForRow: true).Count == 0 && await AllowsAsync(type, Operation.Show));
        }

        return sees;
    }

    /// <summary>Whether <see cref="SeesAsync"/> has said no.</summary>
    public bool IsUnseen(IEntityType type) => !_seen.GetValueOrDefault(type, true);

    /// <summary>Leaves out the rows of the classes that the user may not see, or with an operation, may not do that to.</summary>
    public async ValueTask<IQueryable> NarrowAsync(IEntityType type, IQueryable rows, Operation? operation = null)
    {
        foreach (var each in type.GetDerivedTypesInclusive())
        {
            if (!await (operation is null ? SeesAsync(each) : AllowsAsync(each, operation)))
            {
                rows = rows.Filter(row => each == type ? Expression.Constant(false) : Expression.Not(Expression.TypeIs(row, each.ClrType)));
            }
        }

        return rows;
    }

    /// <summary>The guards of the controllers of a class, after those of its bases.</summary>
    private async ValueTask<bool> PassesAsync(IEntityType type, Operation operation, Func<string?> id, string? route)
    {
        if (type.BaseType is { } parent && !await PassesAsync(parent, operation, id, route))
        {
            return false;
        }

        foreach (var scaffold in request.Scaffolds.Of(type))
        {
            foreach (var guard in _guards.Of(scaffold, operation, route))
            {
                // The framework checks this very request itself.
                var isRunning = guard.Endpoint is not null && guard.Action.Id == request.Scaffolds.Action?.Id && id() == request.RouteId;
                if (!isRunning && !await Policies.PassesAsync(guard, id))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>The descriptions' requirements of a class or, with a row, those of its rows.</summary>
    private async ValueTask<bool> MeetsAsync(IEntityType type, Operation operation, object? row = null)
    {
        foreach (var requirement in Requirements(type, operation, isForRow: row is not null))
        {
            await (row is null ? Task.CompletedTask : request.Needs.LoadIncludesAsync([row]));
            if (!(row is null ? await Policies.MeetsAsync(requirement.Policy) : await Policies.MeetsAsync(requirement.Policy, row)))
            {
                return false;
            }
        }

        return true;
    }

    private List<Requirement> Requirements(IEntityType type, Operation operation, bool isForRow)
    {
        var found = new List<Requirement>();
        foreach (var description in request.Scaffolds.Catalog.For(type.ClrType))
        {
            found.AddRange(description.Requirements.FindAll(
                rule => rule.IsForRow == isForRow && (rule.Covers(operation.Kind) || (operation.Basis is { } basis && rule.Covers(basis.Kind)))));
        }

        return found;
    }

    // A subclass's scaffold that takes an operation away with [NonAction] does not get it back through its base's.
    private bool IsRemoved(IEntityType type, Operation operation) => operation.Basis is { } basis
        ? IsRemoved(type, basis)
        : (operation == Operation.Edit || operation == Operation.Delete) && request.Scaffolds.Serving(type)?.Actions.Contains(operation) == false;
}
