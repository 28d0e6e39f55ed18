using System.Collections.Concurrent;
using System.Net;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Playwright;
using Shop.Accounts;
using Shop.Storage;
using Testing;

namespace Shop.Tests;

/// <summary>The sample's own Program, on Kestrel and a free loopback port.</summary>
public sealed class ShopSite : WebApplicationFactory<Program>
{
    private readonly string _environment;
    private readonly (string Key, string Value)[] _settings;
    private readonly ConcurrentQueue<string> _browserErrors = new();
    private readonly LogCapture _logs = new();

    public ShopSite(TestDatabase database, string environment = "Development", params (string Key, string Value)[] settings)
    {
        _environment = environment;
        _settings = [("ConnectionStrings:Shop", database.ConnectionString), ("hostBuilder:reloadConfigOnChange", "false"), .. settings];
        UseKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        using var client = CreateClient();
        Address = client.BaseAddress!;
    }

    public Uri Address { get; }

    /// <summary>Fails if the server logged an error, a script threw, or the Content-Security-Policy blocked something.</summary>
    public void AssertNoErrors()
    {
        // EF logs a duplicate that the form then explains. An exception that nothing handles is logged again by the server.
        var logged = _logs.Entries.Where(entry => entry.Level >= LogLevel.Error && !entry.Category.StartsWith("Microsoft.EntityFrameworkCore", StringComparison.Ordinal));
        string[] errors = [.. logged.Select(entry => $"{entry.Message} {entry.Exception}"), .. _browserErrors];
        Assert.True(errors.Length == 0, string.Join('\n', errors));
    }

    public string Url(string path) => new Uri(Address, path).AbsoluteUri;

    public async Task<T> QueryAsync<T>(Func<ShopDb, Task<T>> query)
    {
        await using var scope = Services.CreateAsyncScope();
        return await query(scope.ServiceProvider.GetRequiredService<ShopDb>());
    }

    /// <summary>A browser of its own at the sign-in page or, with an account, signed in at the home page.</summary>
    public async Task<IPage> OpenAsync(string? account, BrowserNewPageOptions? options = null)
    {
        var page = await Chromium.NewPageAsync(options);
        page.PageError += (_, error) => _browserErrors.Enqueue(error);
        page.Console += (_, message) =>
        {
            if (message.Text.Contains("Content Security Policy", StringComparison.Ordinal))
            {
                _browserErrors.Enqueue($"{page.Url}: {message.Text}");
            }
        };
        await page.GotoAsync(Url("/"));
        if (account is not null)
        {
            await page.GetByLabel("User name").FillAsync(account);
            await page.GetByLabel("Password").FillAsync(FirstAccounts.DemoPassword);
            await page.ClickButtonAsync("Sign in");
        }

        return page;
    }

    protected override void ConfigureWebHost(IWebHostBuilder builder)
    {
        Array.ForEach(_settings, setting => builder.UseSetting(setting.Key, setting.Value));
        builder.UseEnvironment(_environment).ConfigureLogging(logging => logging.ClearProviders().AddProvider(_logs));
        builder.ConfigureServices(services => services.AddDataProtection().UseEphemeralDataProtectionProvider());
    }
}
