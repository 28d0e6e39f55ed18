using System.Net;
using System.Text;
using FieldEncoding;
using FieldEncoding.AspNetCore;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using static FilterTests.FilterSite;

namespace FilterTests;

public sealed class FilterExemptionTests(FilterExemptionTests.Fixture fixture) : IClassFixture<FilterExemptionTests.Fixture>
{
    [Theory]
    [InlineData("/filtered/plain")]
    [InlineData("/filtered/minimaltext")]
    [InlineData("/filtered/nonevalue")]
    [InlineData("/filtered/htmlvalue")]
    [InlineData("/filtered/afterview")]
    [InlineData("/filtered/handlers")]
    [InlineData("/text")]
    [InlineData("/write")]
    [InlineData("/keyed")]
    [InlineData("/short-circuit")]
    [InlineData("/middleware")]
    [InlineData("/raw/but-this")]
    public async Task Text_is_encoded_once(string path) => Assert.Equal(Escaped, (await fixture.Site.GetAsync(path)).Text);

    [Theory]
    [InlineData("/filtered/rawaction")]
    [InlineData("/filtered/rawvalue")]
    [InlineData("/filtered/download")]
    [InlineData("/filtered/minimalfile")]
    [InlineData("/filtered/component")]
    [InlineData("/filtered/handlers?handler=raw")]
    [InlineData("/filtered/razor")]
    [InlineData("/raw/text")]
    [InlineData("/raw-attribute")]
    [InlineData("/raw-value")]
    [InlineData("/component")]
    [InlineData("/page.html")]
    [InlineData("/file/bytes")]
    [InlineData("/file/stream")]
    [InlineData("/file/push")]
    [InlineData("/file/physical")]
    [InlineData("/file/virtual")]
    [InlineData("/file/send")]
    [InlineData("/fallback/a")]
    public async Task What_is_raw_or_a_file_or_a_component_is_left_alone(string path) => Assert.Equal(Text, (await fixture.Site.GetAsync(path)).Text);

    [Theory]
    [InlineData("/filtered/channels", $"<p>{Escaped}|{Escaped}|{Text}|</p>")]
    [InlineData("/filtered/rawchannels", $"<p>{Text}|{Escaped}|{Text}|</p>")]
    public async Task In_a_view_only_the_none_channel_is_filtered(string path, string page) =>
        Assert.Equal(page, (await fixture.Site.GetAsync(path)).Text.Trim());

    [Theory]
    [InlineData("/page.html")]
    [InlineData("/filtered/download")]
    [InlineData("/file/bytes")]
    [InlineData("/raw/text")]
    public async Task HEAD_keeps_the_length_of_what_is_left_alone(string path) =>
        Assert.Equal($"{Encoding.UTF8.GetByteCount(Text)}", (await fixture.Site.GetAsync(path, HttpMethod.Head))["Content-Length"]);

    [Fact]
    public async Task A_static_file_still_answers_ranges_and_304()
    {
        var tag = (await fixture.Site.GetAsync("/page.html"))["ETag"]!;

        Assert.Equal(HttpStatusCode.NotModified, (await fixture.Site.GetAsync("/page.html", null, ("If-None-Match", tag))).Status);
        Assert.Equal("<b>", (await fixture.Site.GetAsync("/page.html", null, ("Range", "bytes=0-2"))).Text);
    }

    [Fact]
    public async Task The_endpoint_keeps_its_route_and_name() => Assert.Equal("/route/{id} named", (await fixture.Site.GetAsync("/route/1")).Text);

    public sealed class Fixture : IAsyncLifetime
    {
        public FilterSite Site { get; private set; } = null!;

        public async ValueTask InitializeAsync() => Site = await StartAsync("routing filter static antiforgery writer", app =>
        {
            var bytes = Encoding.UTF8.GetBytes(Text);
            app.Map("/text", () => Results.Text(Text, Html));
            app.Map("/write", context => WriteAsync(context));
            app.Map("/keyed", ([FromKeyedServices("key")] string text) => Results.Text(text, Html));
            app.Map("/short-circuit", () => Results.Text(Text, Html)).ShortCircuit();
            app.Map("/raw-attribute", [EncodeAs("Raw")] () => Results.Text(Text, Html));
            app.Map("/raw-value", () => new EncodedContentResult(EncodedValue.Raw(Text), "text/html"));
            app.Map("/component", () => new RazorComponentResult<FilteredComponent>());
            app.Map("/file/bytes", () => Results.Bytes(bytes, Html));
            app.Map("/file/stream", () => Results.Stream(new MemoryStream(bytes), Html));
            app.Map("/file/push", () => Results.Stream(body => body.WriteAsync(bytes).AsTask(), Html));
            app.Map("/file/physical", () => Results.File(Site.FilePath, Html));
            app.Map("/file/virtual", () => Results.File("page.html", Html));
            app.Map("/file/send", context =>
            {
                context.Response.ContentType = Html;
                return context.Response.SendFileAsync(Site.FilePath);
            });
            app.Map("/route/{id}", (HttpContext context) =>
                context.GetEndpoint() is RouteEndpoint endpoint ? $"{endpoint.RoutePattern.RawText} {endpoint.DisplayName}" : "").WithDisplayName("named");
            app.MapFallbackToFile("/fallback/{*rest}", "page.html");
            app.MapRazorComponents<FilteredComponent>();

            var raw = app.MapGroup("/raw").EncodeAs("raw");
            raw.Map("/text", () => Results.Text(Text, Html));
            raw.Map("/but-this", () => Results.Text(Text, Html)).EncodeAs("none");
        });

        public ValueTask DisposeAsync() => Site.DisposeAsync();
    }
}
