using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore;

/// <summary>Makes the permission check before each action of a scaffold, so that it holds for overrides that never call their base.</summary>
internal sealed class PermissionFilter : IAsyncAuthorizationFilter, IOrderedFilter
{
    /// <summary>After MVC's own authorization, and before the anti-forgery check at 1000.</summary>
    public int Order => 500;

    /// <summary>A challenge or a refusal by the app's authentication, or where it has none, a bare 403.</summary>
    public static async Task<IActionResult> RefusalAsync(HttpContext http)
    {
        var schemes = http.RequestServices.GetService<IAuthenticationSchemeProvider>();
        return schemes is null || await schemes.GetDefaultForbidSchemeAsync() is null ? new StatusCodeResult(StatusCodes.Status403Forbidden)
            : http.User.Identity?.IsAuthenticated == true ? new ForbidResult()
            : new ChallengeResult();
    }

    public async Task OnAuthorizationAsync(AuthorizationFilterContext context)
    {
        var (http, action) = (context.HttpContext, (ControllerActionDescriptor)context.ActionDescriptor);
        var request = EntityRequest.For(http);
        request.Scaffolds.Action = action;
        http.RequestServices.GetRequiredService<ScaffoldStartupCheck>().CheckModel();

        var type = request.Types.Get(request.Scaffolds.Running!.Entity);
        if (!await request.Permissions.AllowsAsync(type, Operation.Of(action), () => request.RouteId))
        {
            context.Result = await RefusalAsync(http);
            return;
        }

        await request.Properties.PrepareAsync();
        await request.Properties.PrepareAsync(type);
    }
}
