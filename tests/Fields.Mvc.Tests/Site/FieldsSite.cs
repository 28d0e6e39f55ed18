using System.Collections.Concurrent;
using System.Globalization;
using System.Reflection;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.FileProviders;
using Testing;

[assembly: AssemblyFixture(typeof(Fields.Mvc.Tests.Site.FieldsSite))]

namespace Fields.Mvc.Tests.Site;

/// <summary>An app with controllers, pages and a strict Content-Security-Policy. As a fixture it has the default settings.</summary>
public sealed class FieldsSite : IAsyncLifetime
{
    private const string PageStyle = "body { max-width: 46rem; margin: auto; padding: 1rem; background: Canvas; font: 1rem/1.5 system-ui, sans-serif }";

    private static readonly string NodeModules = Path.Combine(Repository, "node_modules");

    private readonly ConcurrentDictionary<string, Visit> _visits = new();

    public static string Repository =>
        typeof(FieldsSite).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(item => item.Key == "RepositoryRoot").Value!;

    public TestSite Server { get; private set; } = null!;

    /// <summary>Starts a site with settings such as <c>Fields:Theme=bootstrap5</c>.</summary>
    public static Task<FieldsSite> StartAsync(params string[] settings) => StartAsync(_ => { }, settings);

    public static async Task<FieldsSite> StartAsync(Action<WebApplicationBuilder> configure, params string[] settings)
    {
        var site = new FieldsSite();
        await site.RunAsync(configure, settings);
        return site;
    }

    public async ValueTask InitializeAsync() => await RunAsync(_ => { }, []);

    public string Url(Visit visit)
    {
        var key = Guid.NewGuid().ToString("N");
        _visits[key] = visit;
        var path = visit.Path ?? (visit.IsPage ? $"/Forms/{visit.Model!.GetType().Name}" : visit.Model is Everything or Order or Upload ? $"/{visit.Model.GetType().Name}/Edit" : "/Any/Edit");
        return Server.Url($"{path}?visit={key}{visit.Query}");
    }

    public Task<IHtmlDocument> GetAsync(object? model, string view = "/Site/Form.cshtml") => GetAsync(new(model, view));

    public Task<IHtmlDocument> GetAsync(Visit visit) => Server.GetDocumentAsync(Url(visit));

    /// <summary>Posts <c>name=value</c> pairs with no browser, for input that a browser would not send.</summary>
    public async Task<IHtmlDocument> PostAsync(Visit visit, params IEnumerable<string> pairs)
    {
        using var response = await SendAsync(visit, pairs);
        Assert.True(response.IsSuccessStatusCode, $"{response.StatusCode} {visit.Failure}");
        return new HtmlParser().ParseDocument(await response.Content.ReadAsStringAsync());
    }

    /// <summary>Posts a page's inputs as they are, but for some <c>name=value</c> pairs. No browser checks them.</summary>
    public Task<IHtmlDocument> ResubmitAsync(Visit visit, IHtmlDocument page, params string[] changes) => PostAsync(visit, page
        .QuerySelectorAll("input[name]")
        .Where(input => input.GetAttribute("type") is not ("checkbox" or "radio") || input.HasAttribute("checked"))
        .Select(input => $"{input.GetAttribute("name")}={input.GetAttribute("value")}")
        .Where(pair => !changes.Any(change => change.Split('=')[0] == pair.Split('=')[0]))
        .Concat(changes));

    public async Task<HttpResponseMessage> SendAsync(Visit visit, IEnumerable<string> pairs)
    {
        using var form = new FormUrlEncodedContent(pairs.Select(pair => pair.Split('=', 2)).Select(parts => KeyValuePair.Create(parts[0], parts[1])));
        return await Server.Client.PostAsync(Url(visit), form);
    }

    /// <summary>The message with which rendering fails.</summary>
    public async Task<string> FailureAsync(Visit visit)
    {
        using var response = await Server.Client.GetAsync(Url(visit));
        return Assert.IsType<InvalidOperationException>(visit.Failure).Message;
    }

    public ValueTask DisposeAsync() => Server.DisposeAsync();

    private async Task RunAsync(Action<WebApplicationBuilder> configure, string[] settings) => Server = await TestSite.StartAsync(
        typeof(FieldsSite).Assembly,
        builder =>
        {
            builder.Configuration.AddInMemoryCollection(settings.Select(setting => setting.Split('=', 2)).Select(parts => KeyValuePair.Create(parts[0], (string?)parts[1])));
            builder.Services.AddControllersWithViews().AddApplicationPart(typeof(MoneyPlugin.Money).Assembly);
            builder.Services.AddRazorPages();
            builder.Services.AddFields();
            configure(builder);
        },
        app =>
        {
            app.UseStaticFiles();
            app.Map("/npm", npm => npm.Use(ServePackagesAsync));
            app.Map("/page.css", css => css.Run(context => Results.Text(PageStyle, "text/css").ExecuteAsync(context)));
            app.Map("/tailwind.css", css => css.Run(async context => await Results.Text(await TailwindBuild.Css, "text/css").ExecuteAsync(context)));
            app.Use(BeginVisitAsync);
            app.UseFieldEncoding();
            app.MapControllerRoute("areas", "{area:exists}/{controller}/{action}");
            app.MapControllerRoute("default", "{controller}/{action}");
            app.MapRazorPages();
        });

    private static Task ServePackagesAsync(HttpContext context, RequestDelegate next)
    {
        Assert.True(Directory.Exists(NodeModules), "Run npm ci first.");
        using var files = new PhysicalFileProvider(NodeModules);
        context.Response.ContentType = context.Request.Path.Value!.EndsWith(".css", StringComparison.Ordinal) ? "text/css" : "text/javascript";
        return context.Response.SendFileAsync(files.GetFileInfo(context.Request.Path));
    }

    private async Task BeginVisitAsync(HttpContext context, RequestDelegate next)
    {
        if (!_visits.TryGetValue(context.Request.Query["visit"].ToString(), out var visit))
        {
            context.Response.StatusCode = StatusCodes.Status204NoContent;
            return;
        }

        context.Features.Set(visit);
        context.Response.Headers.ContentSecurityPolicy = "default-src 'self'; img-src 'self' data:";
        CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo(visit.Culture);
        CultureInfo.CurrentUICulture = CultureInfo.GetCultureInfo(visit.Language ?? visit.Culture);
        try
        {
            await next(context);
        }
        catch (Exception exception)
        {
            visit.Failure = exception;
            throw;
        }
    }
}
