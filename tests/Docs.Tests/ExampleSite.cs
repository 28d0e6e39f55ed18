using FieldEncoding;
using FieldEncoding.AspNetCore;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Docs.Tests;

internal static class ExampleSite
{
    /// <param name="page">The doc whose first block of JSON is the app's settings.</param>
    public static Task<TestSite> StartAsync(string? page = null) => StartWithAsync(page is null ? "{}" : Manual.Settings(page).First());

    public static Task<TestSite> StartWithAsync(string settings) => TestSite.StartAsync(
        typeof(ExampleSite).Assembly,
        builder =>
        {
            builder.Configuration.AddJsonStream(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(settings)));
            builder.Services.AddFields().Services.AddResponseCompression().AddOutputCache().AddControllersWithViews();
        },
        Map);

    public static Task<TestSite> StartStockAsync() =>
        TestSite.StartAsync(typeof(ExampleSite).Assembly, builder => builder.Services.AddControllersWithViews(), app => app.MapControllers());

    private static void Map(WebApplication app)
    {
        // begin-snippet: filter-order
        app.UseResponseCompression();
        app.UseFieldEncoding();
        app.UseExceptionHandler("/error");
        app.UseOutputCache();
        // end-snippet

        var author = new Author();

        // begin-snippet: filter-endpoints
        app.MapGet("/banner", () => Results.Text("<h1>Open</h1>", "text/html")).EncodeAs("raw");
        app.MapGet("/bio", () => new EncodedContentResult(author.Bio.EncodeAsSanitize(), "text/html"));
        // end-snippet

        app.MapGet("/unmarked", () => Results.Text("<h1>", "text/html"));
        app.MapControllers();
    }
}
