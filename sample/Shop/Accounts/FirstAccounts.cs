using Microsoft.AspNetCore.Identity;

namespace Shop.Accounts;

/// <summary>Creates the roles, an account for each in Development, and the admin whom the settings name.</summary>
public sealed class FirstAccounts(
    UserManager<IdentityUser> users, RoleManager<IdentityRole> roles, IHostEnvironment environment, IConfiguration settings)
{
    public const string DemoPassword = "Demo-shop-1";

    public static IReadOnlyList<string> Roles { get; } = ["viewer", "editor", "admin"];

    public async Task CreateAsync()
    {
        foreach (var role in Roles)
        {
            Check(await roles.RoleExistsAsync(role) ? IdentityResult.Success : await roles.CreateAsync(new(role)));
            if (environment.IsDevelopment())
            {
                await AddAsync(new(role) { Id = $"demo-{role}" }, DemoPassword, role);
            }
            else if (await users.FindByIdAsync($"demo-{role}") is { } demo)
            {
                // A database that began in Development must not bring a public password with it.
                Check(await users.DeleteAsync(demo));
            }
        }

        if (settings["Admin:Name"] is { Length: > 0 } name)
        {
            await AddAsync(new(name), settings["Admin:Password"] ?? "", "admin");
        }
        else if (settings["Admin:Password"] is { Length: > 0 })
        {
            throw new InvalidOperationException("The settings have Admin:Password but no Admin:Name.");
        }
    }

    private static void Check(IdentityResult result)
    {
        if (!result.Succeeded)
        {
            throw new InvalidOperationException($"The accounts could not be set up. {string.Join(' ', result.Errors.Select(error => error.Description))}");
        }
    }

    private async Task AddAsync(IdentityUser user, string password, string role)
    {
        if (await users.FindByNameAsync(user.UserName!) is null)
        {
            Check(await users.CreateAsync(user, password));
            Check(await users.AddToRoleAsync(user, role));
        }
    }
}
