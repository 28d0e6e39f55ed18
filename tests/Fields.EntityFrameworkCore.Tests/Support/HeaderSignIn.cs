using System.Security.Claims;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>Signs in whoever names a role in a header. The role is also the user's name.</summary>
public sealed class HeaderSignIn(IOptionsMonitor<AuthenticationSchemeOptions> options, ILoggerFactory logger, UrlEncoder encoder)
    : AuthenticationHandler<AuthenticationSchemeOptions>(options, logger, encoder)
{
    public static void AddTo(IServiceCollection services)
    {
        services.AddAuthentication("Header").AddScheme<AuthenticationSchemeOptions, HeaderSignIn>("Header", null);

        // begin-snippet: roles-policies
        services.AddAuthorizationBuilder()
            .AddPolicy("Staff", policy => policy.RequireAuthenticatedUser())
            .AddPolicy("Editor", policy => policy.RequireRole("editor", "admin"))
            .AddPolicy("Admin", policy => policy.RequireRole("admin"));
        // end-snippet
    }

    protected override Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        var role = Request.Headers["Role"].ToString();
        Claim[] claims = [new(ClaimTypes.Name, role), new(ClaimTypes.Role, role), new("tenant", Request.Headers["Team"].ToString())];
        return Task.FromResult(role.Length == 0
            ? AuthenticateResult.NoResult()
            : AuthenticateResult.Success(new(new(new ClaimsIdentity(claims, Scheme.Name)), Scheme.Name)));
    }
}
