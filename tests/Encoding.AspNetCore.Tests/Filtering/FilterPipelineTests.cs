using System.IO.Compression;
using System.Net;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using static FilterTests.FilterSite;

namespace FilterTests;

public sealed class FilterPipelineTests
{
    private const string Page = $"<p>{Escaped}|{Escaped}|{Text}|</p>";

    [Theory]
    [InlineData("filter compression cache static")]
    [InlineData("filter cache compression static")]
    [InlineData("compression filter cache static")]
    [InlineData("cache filter compression static")]
    [InlineData("compression cache static filter")]
    [InlineData("filter routing cache static")]
    [InlineData("routing filter cache filter compression static")]
    [InlineData("filter cache buffer static")]
    [InlineData("buffer cache filter static")]
    public async Task Any_order_filters_once_both_fresh_and_from_the_cache(string pipeline)
    {
        var runs = 0;
        await using var site = await StartAsync(pipeline, app => app.MapGet("/", () => Results.Text(Text + ++runs, Html)).CacheOutput());

        for (var i = 0; i < 2; i++)
        {
            var reply = await site.GetAsync("/");
            Assert.Equal(Escaped + 1, reply.Text);
            Assert.Equal(Html, reply["Content-Type"]);
            Assert.Equal(pipeline.Contains("compression") ? "gzip" : null, reply["Content-Encoding"]);
            Assert.Equal(Page, (await site.GetAsync("/filtered/channels")).Text.Trim());

            var file = await site.GetAsync("/page.html");
            Assert.Equal((Text, "text/html"), (file.Text, file["Content-Type"]));
        }
    }

    [Theory]
    [InlineData("filter cache")]
    [InlineData("cache filter")]
    public async Task A_reload_turns_it_on_and_off_and_nothing_cached_before_slips_through(string pipeline)
    {
        await using var site = await StartAsync(pipeline, app => app.MapGet("/", () => Results.Text(Text, Html)).CacheOutput(), filters: "");
        Assert.Equal(Text, (await site.GetAsync("/")).Text);
        Assert.StartsWith($"<p>{Text}", (await site.GetAsync("/filtered/channels")).Text.Trim());

        site.SetFilter("text/html", "html");
        Assert.Equal(Escaped, (await site.GetAsync("/")).Text);
        Assert.Equal(Page, (await site.GetAsync("/filtered/channels")).Text.Trim());

        site.SetFilter("text/html", "none");
        Assert.Equal(Text, (await site.GetAsync("/")).Text);
    }

    [Fact]
    public async Task It_turns_on_no_caching_of_its_own()
    {
        var runs = 0;
        await using var site = await StartAsync("filter cache", app => app.MapGet("/", () => $"{++runs}"));

        await site.GetAsync("/");

        Assert.Equal("2", (await site.GetAsync("/")).Text);
    }

    [Theory]
    [InlineData("/")]
    [InlineData("/from-middleware")]
    public async Task A_replay_from_the_response_cache_is_filtered_once(string path)
    {
        var runs = 0;
        Task Cacheable(HttpContext context)
        {
            context.Response.Headers.CacheControl = "public, max-age=600";
            return WriteAsync(context, Text + ++runs);
        }

        await using var site = await StartAsync("filter response-cache", app =>
        {
            app.Use((context, next) => context.Request.Path == "/from-middleware" ? Cacheable(context) : next(context));
            app.MapGet("/", Cacheable);
        });

        Assert.Equal(Escaped + 1, (await site.GetAsync(path)).Text);
        Assert.Equal(Escaped + 1, (await site.GetAsync(path)).Text);
    }

    [Theory]
    [InlineData("errors filter", "/throw", HttpStatusCode.InternalServerError)]
    [InlineData("filter errors compression", "/throw", HttpStatusCode.InternalServerError)]
    [InlineData("filter errors", "/filtered/broken", HttpStatusCode.InternalServerError)]
    [InlineData("filter error-text", "/filtered/broken", HttpStatusCode.InternalServerError)]
    [InlineData("compression filter error-text", "/throw", HttpStatusCode.InternalServerError)]
    [InlineData("status filter", "/missing", HttpStatusCode.NotFound)]
    [InlineData("filter compression status", "/gone", HttpStatusCode.Gone)]
    public async Task An_error_page_is_filtered_whatever_failed_before_it(string pipeline, string path, HttpStatusCode status)
    {
        await using var site = await StartAsync(pipeline, app =>
        {
            app.Map("/error", context => WriteAsync(context));
            app.Map("/gone", () => Results.StatusCode(410)).EncodeAs("raw");
            app.Map("/throw", context =>
            {
                Encoding.UTF8.GetBytes("unflushed", context.Response.BodyWriter);
                throw new InvalidOperationException();
            }).EncodeAs("raw");
        });

        var reply = await site.GetAsync(path);

        Assert.Equal((status, Escaped), (reply.Status, reply.Text));
    }

    [Fact]
    public async Task The_frameworks_own_error_pages_are_left_alone()
    {
        await using var site = await StartAsync("filter developer status-text", filters: "*/*=url");

        Assert.StartsWith("<!DOCTYPE html>", (await site.GetAsync("/filtered/broken", null, ("Accept", "text/html"))).Text);
        Assert.StartsWith("Status Code: 404; Not Found", (await site.GetAsync("/missing")).Text);
    }

    [Theory]
    [InlineData("filter filter writer")]
    [InlineData("filter buffer filter writer")]
    [InlineData("filter compression filter writer")]
    [InlineData("buffer filter buffer writer")]
    public async Task What_middleware_writes_is_filtered_once(string pipeline)
    {
        await using var site = await StartAsync(pipeline);

        Assert.Equal(Escaped, (await site.GetAsync("/middleware")).Text);
    }

    [Fact]
    public async Task What_middleware_writes_around_an_endpoint_is_filtered_in_order()
    {
        await using var site = await StartAsync("compression filter", app => app.Use(async (context, next) =>
        {
            context.Response.ContentType = Html;
            await context.Response.WriteAsync("<");
            await next(context);
            await context.Response.WriteAsync(">");
        }).UseRouting().UseEndpoints(routes => routes.Map("/", context => context.Response.WriteAsync(Text)).EncodeAs("raw")));

        Assert.Equal($"&lt;{Text}&gt;", (await site.GetAsync("/")).Text);
    }

    [Theory]
    [InlineData("filter compression writer", "/middleware")]
    [InlineData("filter", "/zipped")]
    public async Task Bytes_that_are_already_compressed_become_plain_text_and_are_logged(string pipeline, string path)
    {
        await using var site = await StartAsync(pipeline, app => app.Map("/zipped", async context =>
        {
            (context.Response.ContentType, context.Response.Headers.ContentEncoding) = (Html, "gzip");
            await using var zip = new GZipStream(context.Response.Body, CompressionLevel.Fastest);
            await zip.WriteAsync(Encoding.UTF8.GetBytes(Text));
        }));

        var reply = await site.GetAsync(path);

        Assert.Equal((Text, "text/plain; charset=utf-8", "nosniff"), (reply.Text, reply["Content-Type"], reply["X-Content-Type-Options"]));
        Assert.Single(site.Site.Logs.Entries, entry => entry.Level == LogLevel.Warning && entry.Message.Contains("after UseResponseCompression"));
    }
}
