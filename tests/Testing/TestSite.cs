using System.Reflection;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Testing;

/// <summary>An app on Kestrel, on a free loopback port, with the controllers and compiled views of one assembly.</summary>
public sealed class TestSite : IAsyncDisposable
{
    private TestSite(WebApplication app, LogCapture logs)
    {
        App = app;
        Logs = logs;
        Client = new() { BaseAddress = new(app.Urls.Single()) };
    }

    public WebApplication App { get; }

    public LogCapture Logs { get; }

    public HttpClient Client { get; }

    public static async Task<TestSite> StartAsync(
        Assembly application, Action<WebApplicationBuilder> services, Action<WebApplication> pipeline, string environment = "Production")
    {
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions
        {
            ApplicationName = application.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
            EnvironmentName = environment,
            // Each watched settings file takes one of the machine's few inotify instances.
            Args = ["--hostBuilder:reloadConfigOnChange=false"],
        });
        var logs = new LogCapture();
        builder.Logging.ClearProviders().AddProvider(logs);
        builder.WebHost.UseUrls("http://127.0.0.1:0").UseStaticWebAssets();
        builder.Services.AddDataProtection().UseEphemeralDataProtectionProvider();
        services(builder);

        var app = builder.Build();
        try
        {
            pipeline(app);
            await app.StartAsync();
            return new(app, logs);
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    public string Url(string path) => new Uri(Client.BaseAddress!, path).AbsoluteUri;

    /// <summary>The body of a successful response. A failure carries the exception that the app logged.</summary>
    public async Task<string> GetAsync(string path)
    {
        using var response = await Client.GetAsync(path);
        return response.IsSuccessStatusCode
            ? await response.Content.ReadAsStringAsync()
            : throw new HttpRequestException(
                $"{path} answered {(int)response.StatusCode}.", Logs.Entries.LastOrDefault(entry => entry.Exception is not null)?.Exception);
    }

    public async Task<IHtmlDocument> GetDocumentAsync(string path) => new HtmlParser().ParseDocument(await GetAsync(path));

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await App.StopAsync();
        await App.DisposeAsync();
    }
}
