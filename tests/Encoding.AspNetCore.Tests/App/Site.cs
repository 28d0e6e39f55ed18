using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Localization;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Localization;
using Microsoft.Extensions.Logging;

namespace FieldEncoding.AspNetCore.Tests;

/// <summary>The app that most tests run: this assembly's views and pages, one plugin, and one library of stock views.</summary>
internal static class Site
{
    /// <param name="settings">Entries such as <c>Codecs:Expression=html</c>, under <c>FieldEncoding</c>.</param>
    public static Task<TestSite> StartAsync(params string[] settings) => StartAsync(_ => { }, settings);

    public static Task<TestSite> StartAsync(Action<WebApplicationBuilder> configure, params string[] settings) => TestSite.StartAsync(
        typeof(Site).Assembly,
        builder =>
        {
            builder.Configuration.AddInMemoryCollection(
                settings.Select(entry => entry.Split('=', 2)).ToDictionary(entry => "FieldEncoding:" + entry[0], string? (entry) => entry[1]));
            AddMvc(builder.Services);
            configure(builder);
            builder.Services.AddFieldEncoding();
        },
        app => Map(app.UseFieldEncoding(), app));

    /// <summary>The same app without the library's services.</summary>
    public static Task<TestSite> StartStockAsync(Action<WebApplicationBuilder>? configure = null) => TestSite.StartAsync(
        typeof(Site).Assembly,
        builder =>
        {
            AddMvc(builder.Services);
            configure?.Invoke(builder);
        },
        app => Map(app, app));

    public static string ViewUrl(string view, string? x = "", string more = "") => $"/view/{view}?x={Uri.EscapeDataString(x ?? "")}{more}";

    public static Task<string> ViewAsync(this TestSite site, string view, string x = "x", string more = "") => site.GetAsync(ViewUrl(view, x, more));

    /// <summary>Renders a view to a string, with a model that may be too long for a URL.</summary>
    public static async Task<string> RenderAsync(this TestSite site, string view, string model)
    {
        using var scope = site.App.Services.CreateScope();
        return await ViewController.RenderAsync(new DefaultHttpContext { RequestServices = scope.ServiceProvider }, view, model);
    }

    public static IReadOnlyList<string> Findings(this TestSite site) =>
        [.. site.Logs.Entries.Where(entry => entry is { Category: "FieldEncoding.Findings", Level: LogLevel.Warning }).Select(entry => entry.Message)];

    public static void AddMvc(IServiceCollection services)
    {
        services.AddSingleton<IStringLocalizerFactory, EchoLocalizer>();
        services.AddControllersWithViews().AddViewLocalization();
        services.AddRazorPages();
        services.AddRazorComponents();
    }

    public static void Map(IApplicationBuilder app, WebApplication endpoints)
    {
        app.UseRequestLocalization(options =>
        {
            options.SetDefaultCulture("en-US").AddSupportedCultures("en-US", "de-DE");
            options.RequestCultureProviders = [new QueryStringRequestCultureProvider()];
        });
        endpoints.MapControllers();
        endpoints.MapRazorPages();
    }

    /// <summary>Translates each key to itself.</summary>
    private sealed class EchoLocalizer : IStringLocalizerFactory, IStringLocalizer
    {
        public LocalizedString this[string name] => new(name, name);

        public LocalizedString this[string name, params object[] arguments] => new(name, string.Format(null, name, arguments));

        public IStringLocalizer Create(Type resourceSource) => this;

        public IStringLocalizer Create(string baseName, string location) => this;

        public IEnumerable<LocalizedString> GetAllStrings(bool includeParentCultures) => [];
    }
}

/// <summary>One site with default settings, for the tests of a class to share.</summary>
public sealed class DefaultSite() : SharedSite();

/// <summary>For tests of where a value lands, which shows best when it arrives as it is.</summary>
public sealed class IntactSite() : SharedSite("ScriptStrings=Intact");

public abstract class SharedSite(params string[] settings) : IAsyncLifetime
{
    public TestSite Site { get; private set; } = null!;

    public async ValueTask InitializeAsync() => Site = await Tests.Site.StartAsync(settings);

    public ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        return Site.DisposeAsync();
    }
}
