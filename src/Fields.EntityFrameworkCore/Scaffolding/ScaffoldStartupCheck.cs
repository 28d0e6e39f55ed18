using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Authorization;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;

namespace Fields.EntityFrameworkCore;

/// <summary>Stops start-up when a scaffold's entity is not mapped or, outside Development, when nobody has said who may use it.</summary>
internal sealed class ScaffoldStartupCheck(IHostEnvironment environment, StoredTypes types, IOptions<AuthorizationOptions> authorization) : IStartupFilter
{
    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        // Endpoints exist only after the app has built its pipeline. They carry RequireAuthorization and global filters too.
        next(app);
        var open = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var endpoint in app.ApplicationServices.GetService<EndpointDataSource>()?.Endpoints ?? [])
        {
            if (endpoint.Metadata.GetMetadata<ControllerActionDescriptor>() is { } action && ScaffoldDirectory.EntityOf(action.ControllerTypeInfo) is { } entity)
            {
                types.Get(entity);
                if (!endpoint.Metadata.Any(DecidesAccess))
                {
                    open.Add($"{action.ControllerTypeInfo.Name}.{action.MethodInfo.Name}");
                }
            }
        }

        if (open.Count > 0 && !environment.IsDevelopment() && authorization.Value.FallbackPolicy is null)
        {
            throw new InvalidOperationException(
                $"Anyone could use these scaffold actions: {string.Join(", ", open)}. Put [Authorize] on the controller, or [AllowAnonymous] " +
                "if it is meant to be public. A fallback policy, or RequireAuthorization on the route, also counts.");
        }
    };

    private static bool DecidesAccess(object metadata) =>
        metadata is IAuthorizeData or IAllowAnonymous or AuthorizationPolicy or IAuthorizationRequirementData or AuthorizeFilter or IAllowAnonymousFilter;
}
