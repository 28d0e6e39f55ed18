using System.Net;
using Library.Storage;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Testing;

namespace Library.Tests;

/// <summary>The sample's own Program, in Production, on Kestrel and a free loopback port.</summary>
public sealed class LibrarySite : WebApplicationFactory<Program>
{
    private readonly (string Key, string Value)[] _settings;

    public LibrarySite(TestDatabase database, params (string Key, string Value)[] settings)
    {
        _settings = [("ConnectionStrings:Library", database.ConnectionString), ("hostBuilder:reloadConfigOnChange", "false"), .. settings];
        UseKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        using var client = CreateClient();
        Address = client.BaseAddress!;
        Visitor = new(Address);
    }

    public Uri Address { get; }

    public Visitor Visitor { get; }

    public Meter Meter { get; } = new();

    public LogCapture Logs { get; } = new();

    public string Url(string path) => new Uri(Address, path).AbsoluteUri;

    public async Task<T> QueryAsync<T>(Func<LibraryDb, Task<T>> query)
    {
        await using var scope = Services.CreateAsyncScope();
        return await query(scope.ServiceProvider.GetRequiredService<LibraryDb>());
    }

    public override ValueTask DisposeAsync()
    {
        Visitor.Dispose();
        return base.DisposeAsync();
    }

    protected override void ConfigureWebHost(IWebHostBuilder builder)
    {
        Array.ForEach(_settings, setting => builder.UseSetting(setting.Key, setting.Value));
        builder.UseEnvironment("Production").ConfigureLogging(logging => logging.ClearProviders().AddProvider(Logs));
        builder.ConfigureServices(services => services.ConfigureDbContext<SqliteLibraryDb>(Measure).ConfigureDbContext<PostgresLibraryDb>(Measure));
    }

    private void Measure(DbContextOptionsBuilder options) => options.AddInterceptors(Meter);
}
