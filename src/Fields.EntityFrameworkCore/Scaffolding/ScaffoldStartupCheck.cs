using Fields.Mvc;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Fields.EntityFrameworkCore;

/// <summary>
/// Stops start-up at a mistake in a description, at a scaffold whose entity is not mapped
/// and, outside Development, when nobody has said who may use a scaffold.
/// </summary>
internal sealed partial class ScaffoldStartupCheck(IServiceProvider services, StoredTypes types, DescriptionCatalog catalog) : IStartupFilter
{
    private volatile bool _isModelChecked;

    private IEnumerable<Scaffold> Scaffolds => services.GetRequiredService<ScaffoldDirectory>().All;

    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        // Endpoints exist only after the app has built its pipeline. They carry RequireAuthorization and global filters too.
        next(app);
        if (!Scaffolds.Any() && catalog.All.Count == 0)
        {
            return;
        }

        using var scope = services.CreateScope();
        if (types.TryLoad(scope.ServiceProvider) is { } failure)
        {
            LogDeferred(services.GetRequiredService<ILogger<ScaffoldStartupCheck>>(), failure);
        }
        else
        {
            CheckModel();
        }

        CheckAccess();
    };

    /// <summary>Runs once: at start-up, or at a scaffold's first request if the context cannot be made without one.</summary>
    public void CheckModel()
    {
        if (_isModelChecked)
        {
            return;
        }

        foreach (var scaffold in Scaffolds)
        {
            types.Get(scaffold.Entity);
        }

        var (plans, policies) = (services.GetRequiredService<TypePlans>(), services.GetRequiredService<IAuthorizationPolicyProvider>());
        var mistakes = new List<string>();
        foreach (var description in catalog.All)
        {
            var described = types.All.Where(type => description.Type.IsAssignableFrom(type.ClrType)).ToList();
            mistakes.AddRange(described.Where(type => !described.Contains(type.BaseType!))
                .SelectMany(type => new DescriptionCheck(description, type, plans, services.GetRequiredService<HiddenReads>()).Mistakes()
                    .Concat(InlineCheck.Mistakes(description, type, Scaffolds)).Concat(HistoryCheck.Mistakes(description, type))));
            mistakes.AddRange(description.Requirements.Select(rule => rule.Policy).Concat(description.Properties.Select(rule => rule.Unless))
                .Concat([description.History?.Policy, description.History?.AllRows])
                .Concat(description.Routes.Select(route => route.Operation.Policy))
                .Where(policy => described.Count > 0 && policy is not null && policies.GetPolicyAsync(policy).GetAwaiter().GetResult() is null)
                .Select(policy => $"{description.Source.Name} names the policy '{policy}' for {description.Type.Name}, and the app has no such policy."));
        }

        mistakes.AddRange(Scaffolds.SelectMany(scaffold => AddedRouteCheck.Mistakes(scaffold, catalog)));
        _isModelChecked = mistakes.Count == 0 ? true : throw new InvalidOperationException(string.Join(Environment.NewLine, mistakes.Distinct()));
    }

    private void CheckAccess()
    {
        if (services.GetRequiredService<IHostEnvironment>().IsDevelopment()
            || services.GetRequiredService<IOptions<AuthorizationOptions>>().Value.FallbackPolicy is not null)
        {
            return;
        }

        var guards = services.GetRequiredService<ActionGuards>();
        var open = new SortedSet<string>(
            from scaffold in Scaffolds
            from operation in scaffold.Actions
            where operation.Key is { Basis: null, Policy: null }
            where !catalog.For(scaffold.Entity).SelectMany(each => each.Requirements).Any(rule => !rule.IsForRow && rule.Covers(operation.Key.Kind))
            from action in operation
            from endpoint in guards.EndpointsOf(action)
            where !new ActionGuard(action, endpoint, endpoint.Metadata).IsDecided
                && !guards.Of(scaffold, operation.Key, ActionGuards.RouteOf(endpoint)).Any(twin => twin.Action != action && twin is { IsDecided: true, IsAnonymous: false })
            select $"{scaffold.Controller.Name}.{action.MethodInfo.Name}",
            StringComparer.Ordinal);
        if (open.Count > 0)
        {
            throw new InvalidOperationException(
                $"Anyone could use these scaffold actions: {string.Join(", ", open)}. Put [Authorize] on the controller, or [AllowAnonymous] " +
                "if it is meant to be public. Require in a description, a fallback policy, or RequireAuthorization on the route also counts.");
        }
    }

    [LoggerMessage(4, LogLevel.Warning, "The context could not be made at start-up, perhaps because it needs a request. " +
        "The scaffolds and their descriptions will be checked at their first request.")]
    private static partial void LogDeferred(ILogger logger, Exception exception);
}
