using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Infrastructure;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Fields.EntityFrameworkCore;

/// <summary>Puts policies to ASP.NET Core's authorization service for one request, and remembers the answers that hold for every row.</summary>
internal sealed partial class PolicyEvaluation(HttpContext http)
{
    private readonly Dictionary<string, bool> _named = [];
    private readonly Dictionary<(ActionGuard Guard, string? Id), bool> _guards = [];
    private readonly Dictionary<ActionGuard, List<(AuthorizationPolicy Policy, bool IsFilter)>> _policies = [];

    private IAuthorizationPolicyProvider Provider => http.RequestServices.GetRequiredService<IAuthorizationPolicyProvider>();

    /// <summary>False also for a policy that has not been asked about.</summary>
    public bool Met(string policy) => _named.GetValueOrDefault(policy);

    public async ValueTask<bool> MeetsAsync(string policy) =>
        _named.TryGetValue(policy, out var known) ? known : _named[policy] = await MeetsAsync(policy, http);

    /// <summary>Nobody meets a policy that does not exist. For an entity of the model, start-up has checked that it does.</summary>
    public async Task<bool> MeetsAsync(string policy, object resource) =>
        await Provider.GetPolicyAsync(policy) is { } found && await MeetsAsync(found, resource);

    /// <summary>Whether a request for another action would be let in.</summary>
    public async ValueTask<bool> PassesAsync(ActionGuard guard, Func<string?> id)
    {
        if (guard.IsAnonymous)
        {
            return true;
        }

        if (!_policies.TryGetValue(guard, out var policies))
        {
            _policies[guard] = policies = await guard.PoliciesAsync(Provider);
        }

        var key = (Guard: guard, Id: policies.TrueForAll(each => each.Policy.Requirements.All(IsAboutUser)) ? null : id());
        return policies.Count == 0 || (_guards.TryGetValue(key, out var known) ? known : _guards[key] = await AskAsync(guard, policies, key.Id));
    }

    private static bool IsAboutUser(IAuthorizationRequirement requirement) => requirement
        is RolesAuthorizationRequirement or ClaimsAuthorizationRequirement or NameAuthorizationRequirement or DenyAnonymousAuthorizationRequirement;

    // A handler may read the endpoint and the route, so while it runs they are those of the action in question.
    private async Task<bool> AskAsync(ActionGuard guard, List<(AuthorizationPolicy Policy, bool IsFilter)> policies, string? id)
    {
        var (endpoint, values) = (http.GetEndpoint(), http.Request.RouteValues);
        var asked = new RouteValueDictionary(values) { ["id"] = id };
        foreach (var (name, value) in guard.Action.RouteValues)
        {
            asked[name] = value;
        }

        try
        {
            http.SetEndpoint(guard.Endpoint);
            http.Request.RouteValues = asked;
            foreach (var (policy, isFilter) in policies)
            {
                if (!await MeetsAsync(policy, isFilter ? new AuthorizationFilterContext(new(http, new(asked), guard.Action), []) : http))
                {
                    return false;
                }
            }

            return true;
        }
        catch (Exception exception) when (Refusals.Covers(exception))
        {
            LogFailed(http.RequestServices.GetRequiredService<ILogger<PolicyEvaluation>>(), guard.Action.DisplayName, exception);
            return false;
        }
        finally
        {
            http.SetEndpoint(endpoint);
            http.Request.RouteValues = values;
        }
    }

    // IPolicyEvaluator would replace the request's user with that of the policy's schemes.
    private async Task<bool> MeetsAsync(AuthorizationPolicy policy, object resource)
    {
        var user = policy.AuthenticationSchemes.Count == 0 ? http.User : new ClaimsPrincipal();
        foreach (var scheme in policy.AuthenticationSchemes)
        {
            user.AddIdentities((await http.AuthenticateAsync(scheme)).Principal?.Identities ?? []);
        }

        return (await http.RequestServices.GetRequiredService<IAuthorizationService>().AuthorizeAsync(user, resource, policy)).Succeeded;
    }

    [LoggerMessage(40, LogLevel.Error, "A policy of {Action} threw when another page asked about it. That counts as a refusal.")]
    private static partial void LogFailed(ILogger logger, string? action, Exception exception);
}
