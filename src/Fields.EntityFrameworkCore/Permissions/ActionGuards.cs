using System.Collections.Concurrent;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Authorization;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore;

/// <summary>What ASP.NET Core would check before it ran an action: attributes, route conventions and global filters.</summary>
internal sealed class ActionGuard(ControllerActionDescriptor action, Endpoint? endpoint, IEnumerable<object> metadata)
{
    private readonly object[] _rules = [.. metadata.Where(IsRule)];

    public ControllerActionDescriptor Action => action;

    public Endpoint? Endpoint => endpoint;

    /// <summary>Whether the app has said who may use the action, if only that everyone may.</summary>
    public bool IsDecided => _rules.Length > 0;

    public bool IsAnonymous { get; } = metadata.Any(rule => rule is IAllowAnonymous or IAllowAnonymousFilter);

    /// <summary>The policy of the authorization middleware, and those of MVC's filters, whose resource is another.</summary>
    public async Task<List<(AuthorizationPolicy Policy, bool IsFilter)>> PoliciesAsync(IAuthorizationPolicyProvider provider)
    {
        List<(AuthorizationPolicy? Policy, bool IsFilter)> policies =
            [(await AuthorizationPolicy.CombineAsync(provider, _rules.OfType<IAuthorizeData>(), _rules.OfType<AuthorizationPolicy>()), false)];
        if (_rules.OfType<IAuthorizationRequirementData>().SelectMany(data => data.GetRequirements()).ToList() is [_, ..] requirements)
        {
            policies.Add((new(requirements, policies[0].Policy?.AuthenticationSchemes ?? []), false));
        }

        foreach (var filter in _rules.OfType<AuthorizeFilter>().Distinct())
        {
            policies.Add((filter.Policy ?? await AuthorizationPolicy.CombineAsync(filter.PolicyProvider ?? provider, filter.AuthorizeData ?? []), true));
        }

        return [.. policies.Where(each => each.Policy is not null).Select(each => (each.Policy!, each.IsFilter))];
    }

    private static bool IsRule(object item) =>
        item is IAuthorizeData or IAllowAnonymous or AuthorizationPolicy or IAuthorizationRequirementData or AuthorizeFilter or IAllowAnonymousFilter;
}

/// <summary>The guards of each scaffold's operations.</summary>
internal sealed class ActionGuards(IServiceProvider services)
{
    private readonly ConcurrentDictionary<(Scaffold, Operation, string?), ActionGuard[]> _known = new();
    private readonly Lazy<ILookup<string?, Endpoint>> _endpoints = new(() => (services.GetService<EndpointDataSource>()?.Endpoints ?? [])
        .ToLookup(endpoint => endpoint.Metadata.GetMetadata<ControllerActionDescriptor>()?.Id));

    public static string? RouteOf(Endpoint? endpoint) => endpoint?.Metadata.GetMetadata<IRouteNameMetadata>()?.RouteName;

    public IEnumerable<Endpoint> EndpointsOf(ControllerActionDescriptor action) => _endpoints.Value[action.Id];

    /// <summary>One for the operation's page and one for its post. Where the scaffold has no such action, the controller's own.</summary>
    /// <param name="scaffold">The controller.</param>
    /// <param name="operation">The operation.</param>
    /// <param name="route">The name of the route to go by, where several lead to an action.</param>
    public ActionGuard[] Of(Scaffold scaffold, Operation operation, string? route) =>
        _known.GetOrAdd((scaffold, operation, route), static (key, self) => self.Find(key.Item1, key.Item2, key.Item3), this);

    private ActionGuard[] Find(Scaffold scaffold, Operation operation, string? route) => scaffold.Actions.Contains(operation)
        ? [.. scaffold.Actions[operation].Select(action => GuardOf(action, route))]
        : [new(scaffold.Any, null, scaffold.Controller.GetCustomAttributes(inherit: true))];

    private ActionGuard GuardOf(ControllerActionDescriptor action, string? route) =>
        EndpointsOf(action).OrderBy(each => RouteOf(each) != route).FirstOrDefault() is { } endpoint
            ? new(action, endpoint, endpoint.Metadata)
            : new(action, null, action.EndpointMetadata.Concat(action.FilterDescriptors.Select(each => each.Filter)));
}
