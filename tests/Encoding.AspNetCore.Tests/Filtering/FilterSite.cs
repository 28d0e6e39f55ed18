using System.IO.Compression;
using System.Net;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.FileProviders;
using Testing;

// Outside the library's namespace, as an app is: in there, EncodeAs on an endpoint would bind to the extension for any object.
namespace FilterTests;

/// <summary>An app with the final filter on for HTML, and with a folder of static files.</summary>
public sealed class FilterSite : IAsyncDisposable
{
    public const string Text = "<b>é'😀</b>";
    public const string Escaped = "&lt;b&gt;é&#39;😀&lt;/b&gt;";
    public const string Html = "text/html; charset=utf-8";

    private readonly DirectoryInfo _files = Directory.CreateTempSubdirectory("filter-");
    private readonly PhysicalFileProvider _provider;

    private FilterSite()
    {
        File.WriteAllText(FilePath, Text);
        _provider = new(_files.FullName);
    }

    public TestSite Site { get; private set; } = null!;

    public string FilePath => Path.Combine(_files.FullName, "page.html");

    /// <param name="pipeline">Middleware by name, in order.</param>
    /// <param name="map">Adds endpoints, or middleware after the named ones.</param>
    /// <param name="filters">Entries such as <c>text/html=html</c>.</param>
    public static async Task<FilterSite> StartAsync(
        string pipeline, Action<WebApplication>? map = null, string filters = "text/html=html", string environment = "Production")
    {
        var site = new FilterSite();
        site.Site = await TestSite.StartAsync(
            typeof(FilterSite).Assembly,
            builder =>
            {
                builder.Environment.WebRootFileProvider = site._provider;
                builder.Configuration.AddInMemoryCollection(filters.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .Select(entry => entry.Split('='))
                    .Select(entry => KeyValuePair.Create(Key(entry[0]), (string?)entry[1])));
                builder.Services.AddFieldEncoding().AddResponseCompression().AddOutputCache().AddResponseCaching().AddKeyedSingleton("key", Text);
                builder.Services.AddControllersWithViews();
                builder.Services.AddRazorComponents();
            },
            app =>
            {
                foreach (var name in pipeline.Split(' '))
                {
                    Use(app, name);
                }

                map?.Invoke(app);
                app.MapControllers();
                app.MapRazorPages();
            },
            environment);
        return site;
    }

    public static Task WriteAsync(HttpContext context, string text = Text)
    {
        context.Response.ContentType = Html;
        context.Response.ContentLength = Encoding.UTF8.GetByteCount(text);
        return context.Response.WriteAsync(text);
    }

    public void SetFilter(string type, string codec)
    {
        Site.App.Configuration[Key(type)] = codec;
        ((IConfigurationRoot)Site.App.Configuration).Reload();
    }

    public async Task<Reply> GetAsync(string path, HttpMethod? method = null, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(method ?? HttpMethod.Get, path) { Headers = { { "Accept-Encoding", "gzip" } } };
        foreach (var (name, value) in headers)
        {
            request.Headers.Add(name, value);
        }

        using var response = await Site.Client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        var received = response.Headers.Concat(response.Content.Headers).ToDictionary(header => header.Key, header => string.Join(", ", header.Value));
        using var bytes = new MemoryStream();
        await using var body = await response.Content.ReadAsStreamAsync();
        await using var decoded = received.ContainsKey("Content-Encoding") ? new GZipStream(body, CompressionMode.Decompress) : body;
        await decoded.CopyToAsync(bytes);

        Assert.DoesNotContain(received.Keys, name => name.StartsWith("Field", StringComparison.OrdinalIgnoreCase));
        return new(response.StatusCode, received, bytes.ToArray());
    }

    public async ValueTask DisposeAsync()
    {
        await Site.DisposeAsync();
        _provider.Dispose();
        _files.Delete(recursive: true);
    }

    private static string Key(string type) => $"FieldEncoding:FilteringCodecForContentType:{type}";

    private static void Use(WebApplication app, string name) => _ = name switch
    {
        "filter" => app.UseFieldEncoding(),
        "routing" => app.UseRouting(),
        "compression" => app.UseResponseCompression(),
        "cache" => app.UseOutputCache(),
        "response-cache" => app.UseResponseCaching(),
        "static" => app.UseStaticFiles(),
        "errors" => app.UseExceptionHandler("/error"),
        "error-text" => app.UseExceptionHandler(new ExceptionHandlerOptions { ExceptionHandler = context => WriteAsync(context) }),
        "developer" => app.UseDeveloperExceptionPage(),
        "status" => app.UseStatusCodePagesWithReExecute("/error"),
        "status-text" => app.UseStatusCodePages(),
        "antiforgery" => app.UseAntiforgery(),
        "buffer" => app.Use(BufferAsync),
        "writer" => app.Use((context, next) => context.Request.Path == "/middleware" ? WriteAsync(context) : next(context)),
        _ => throw new ArgumentException(name),
    };

    /// <summary>What logging and minifying middleware do.</summary>
    private static async Task BufferAsync(HttpContext context, RequestDelegate next)
    {
        var original = context.Response.Body;
        using var buffer = new MemoryStream();
        context.Response.Body = buffer;
        await next(context);
        context.Response.Body = original;
        await original.WriteAsync(buffer.ToArray());
    }
}

public sealed record Reply(HttpStatusCode Status, Dictionary<string, string> Headers, byte[] Bytes)
{
    public string Text => Encoding.UTF8.GetString(Bytes);

    public string? this[string header] => Headers.GetValueOrDefault(header);
}
