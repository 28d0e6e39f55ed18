using System.Linq.Expressions;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Routing;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore;

/// <summary>A scaffold controller, whatever its entity.</summary>
internal interface IScaffold
{
    IQueryable Scope(IQueryable rows);

    IQueryable Candidates(string association, IQueryable rows);
}

/// <summary>Asks the scaffold of any entity for its scope and its URLs, on behalf of the current request.</summary>
internal sealed class RequestScaffolds(HttpContext http)
{
    private readonly ActionDescriptor? _action = http.GetEndpoint()?.Metadata.GetMetadata<ActionDescriptor>();
    private readonly Dictionary<IEntityType, IReadOnlyList<ControllerActionDescriptor>> _byType = [];
    private readonly Dictionary<Type, IScaffold> _instances = [];

    /// <summary>The scaffold that is handling the request, if one is.</summary>
    public IScaffold? Current { get; set; }

    /// <summary>The entity on a create form. Its key may be set although no such row exists.</summary>
    public object? Unsaved { get; set; }

    private string Area => ScaffoldDirectory.AreaOf(_action);

    /// <summary>A row must be in the scope of each class that it is an instance of, whichever class it is asked for as.</summary>
    public IQueryable Scope(IEntityType type, IQueryable rows)
    {
        var deciding = Nearest(type);
        foreach (var relative in type.GetAllBaseTypes().Concat(type.GetDerivedTypes()).Where(each => each != deciding && Own(each).Count > 0))
        {
            rows = WithinScopeOf(relative, rows);
        }

        return deciding is null ? rows : OwnScope(deciding, rows.As(deciding.ClrType)).Only(type.ClrType);
    }

    public IQueryable Candidates(Association association, IQueryable rows) => Current?.Candidates(association.Name, rows) ?? rows;

    public string? Url(IEntityType type, string action, string? id, KeyValuePair<string, string>? query = null)
    {
        if (Nearest(type) is not { } served || Own(served) is not [var target, ..] || (ScaffoldDirectory.AreaOf(target) is { Length: > 0 } area && area != Area))
        {
            return null;
        }

        // A base's scaffold would create a row of its own class.
        if (action == "Create" && (served != type || !ScaffoldDirectory.CanCreate(target.ControllerTypeInfo)))
        {
            return null;
        }

        var values = new RouteValueDictionary { ["area"] = ScaffoldDirectory.AreaOf(target), ["id"] = id };
        var path = http.RequestServices.GetRequiredService<LinkGenerator>().GetPathByAction(http, action, target.ControllerName, values);
        return path is null || query is not { } pair ? path : Microsoft.AspNetCore.WebUtilities.QueryHelpers.AddQueryString(path, pair.Key, pair.Value);
    }

    // Where several scaffolds have an equal claim, a row must be in the scope of each.
    private IQueryable OwnScope(IEntityType type, IQueryable rows) => Own(type).Aggregate(rows, (narrowed, action) => Instance(action).Scope(narrowed));

    private IQueryable WithinScopeOf(IEntityType relative, IQueryable rows)
    {
        var all = EntityRequest.For(http).ContextOf(relative).All(relative);
        var scoped = OwnScope(relative, all);
        var key = relative.FindPrimaryKey()!.Properties;
        return scoped == all ? rows : rows.Filter(row =>
        {
            var isInScope = scoped.WithQueryFilters().Filter(same => Conditions.Match(same, key, row, key)).Aggregate(nameof(Queryable.Any));
            return relative.ClrType.IsAssignableFrom(row.Type) ? isInScope : Expression.OrElse(Expression.Not(Expression.TypeIs(row, relative.ClrType)), isInScope);
        });
    }

    /// <summary>The type itself if it has a scaffold, else its closest base that has one.</summary>
    private IEntityType? Nearest(IEntityType type) => type.GetAllBaseTypesInclusive().LastOrDefault(each => Own(each).Count > 0);

    private IReadOnlyList<ControllerActionDescriptor> Own(IEntityType type)
    {
        if (!_byType.TryGetValue(type, out var found))
        {
            _byType[type] = found = _action is ControllerActionDescriptor running && ScaffoldDirectory.EntityOf(running.ControllerTypeInfo) == type.ClrType
                ? [running]
                : http.RequestServices.GetRequiredService<ScaffoldDirectory>().For(type.ClrType, Area);
        }

        return found;
    }

    private IScaffold Instance(ControllerActionDescriptor action)
    {
        if (Current?.GetType() == action.ControllerTypeInfo)
        {
            return Current;
        }

        if (!_instances.TryGetValue(action.ControllerTypeInfo, out var scaffold))
        {
            var factory = http.RequestServices.GetRequiredService<IControllerFactory>();
            var context = new ControllerContext(new ActionContext(http, http.GetRouteData(), action));
            _instances[action.ControllerTypeInfo] = scaffold = (IScaffold)factory.CreateController(context);
            http.Response.OnCompleted(() => factory.ReleaseControllerAsync(context, scaffold).AsTask());
        }

        return scaffold;
    }
}
