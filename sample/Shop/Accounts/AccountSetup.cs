using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Identity;
using Shop.Storage;

namespace Shop.Accounts;

public static class AccountSetup
{
    public static void AddAccounts(this IServiceCollection services)
    {
        services.AddIdentity<IdentityUser, IdentityRole>().AddEntityFrameworkStores<ShopDb>();
        services.ConfigureApplicationCookie(cookie =>
        {
            cookie.AccessDeniedPath = "/Status/Show/403";

            // The controller redirects. The cookie's handler would throw on an address that does not fit in a header.
            cookie.Events.OnRedirectToReturnUrl = _ => Task.CompletedTask;
        });
        services.AddScoped<FirstAccounts>();
        services.AddAuthorizationBuilder()
            .AddPolicy("Viewer", policy => policy.RequireRole("viewer", "editor", "admin"))
            .AddPolicy("Editor", policy => policy.RequireRole("editor", "admin"))
            .AddPolicy("Admin", policy => policy.RequireRole("admin"))
            .SetFallbackPolicy(new AuthorizationPolicyBuilder().RequireAuthenticatedUser().Build());
    }
}
