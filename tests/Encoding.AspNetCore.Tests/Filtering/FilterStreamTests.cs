using System.Buffers;
using System.Net;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using static FilterTests.FilterSite;

namespace FilterTests;

public sealed class FilterStreamTests
{
    private static readonly byte[] Bytes = Encoding.UTF8.GetBytes(Text);

    [Fact]
    public async Task The_most_exact_content_type_wins()
    {
        await using var site = await StartAsync(
            "filter", app => app.Map("/", (string type) => Results.Text("<", type)), "text/html=html text/*=js */*=url text/csv=none");

        foreach (var (type, body) in new[] { ("TEXT/Html; a=b", "&lt;"), ("text/plain", @"\u003c"), ("application/json", "%3C"), ("text/csv", "<") })
        {
            Assert.Equal(body, (await site.GetAsync($"/?type={Uri.EscapeDataString(type)}")).Text);
        }
    }

    [Fact]
    public async Task A_body_without_a_type_is_intact_and_cannot_be_sniffed_as_HTML()
    {
        await using var site = await StartAsync("filter", app => app.Map("/", context => context.Response.WriteAsync(Text)));

        var reply = await site.GetAsync("/");

        Assert.Equal((Text, "nosniff"), (reply.Text, reply["X-Content-Type-Options"]));
    }

    [Theory]
    [InlineData("utf-8", "<é😀я", "&lt;é😀я")]
    [InlineData("utf-16", "<é😀я", "&lt;é😀я")]
    [InlineData("iso-8859-1", "<é\u00a0", "&lt;é&#160;")]
    [InlineData("\"windows-1251\"", "<я", "&lt;я")]
    // The second bytes of these two are those of a backslash and an at sign.
    [InlineData("shift_jis", "<表　", "&lt;表　")]
    public async Task Characters_survive_a_write_for_each_byte_in_any_charset(string charset, string text, string expected)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(charset.Trim('"')) ?? Encoding.GetEncoding(charset);
        await using var site = await StartAsync("filter", app => app.Map("/", async context =>
        {
            context.Response.ContentType = $"text/html; charset={charset}";
            foreach (var b in encoding.GetBytes(text))
            {
                await context.Response.BodyWriter.WriteAsync(new[] { b });
            }
        }));

        Assert.Equal(encoding.GetBytes(expected), (await site.GetAsync("/")).Bytes);
    }

    [Fact]
    public async Task Every_way_of_writing_keeps_its_order_and_nothing_is_left_unsent()
    {
        await using var site = await StartAsync("filter", app => app.Map("/", async context =>
        {
            var response = context.Response;
            context.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
            response.BodyWriter.Write("<1"u8);
            response.ContentType = "text/html; charset=no-such-charset";
            await response.Body.WriteAsync("<2"u8.ToArray());
            response.BodyWriter.Write("<3"u8);
            response.Body.Write("<4"u8);
            response.BodyWriter.Write<byte>([(byte)'<', 0xf0, 0x9f]);
        }));

        Assert.Equal("&lt;1&lt;2&lt;3&lt;4&lt;\ufffd", (await site.GetAsync("/")).Text);
    }

    [Fact]
    public async Task A_flush_reaches_the_client_before_the_endpoint_ends()
    {
        var received = new TaskCompletionSource();
        await using var site = await StartAsync("filter", app => app.Map("/", async context =>
        {
            context.Response.ContentType = Html;
            await context.Response.WriteAsync("<\n");
            await received.Task.WaitAsync(context.RequestAborted);
            await context.Response.WriteAsync(">");
        }));

        using var reader = new StreamReader(await site.Site.Client.GetStreamAsync("/"));

        Assert.Equal("&lt;", await reader.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(1)));
        received.SetResult();
        Assert.Equal("&gt;", await reader.ReadToEndAsync());
    }

    [Fact]
    public async Task Content_length_is_corrected_or_left_out()
    {
        var large = string.Concat(Enumerable.Repeat(Text, 30_000));
        await using var site = await StartAsync("filter", app => app.Map("/large", () => Results.Text(large, Html)));

        Assert.Equal($"{Encoding.UTF8.GetByteCount(Escaped)}", (await site.GetAsync("/filtered/plain"))["Content-Length"]);
        var reply = await site.GetAsync("/large");
        Assert.Equal(large.Replace(Text, Escaped), reply.Text);
        Assert.Null(reply["Content-Length"]);
    }

    [Theory]
    [InlineData("HEAD", HttpStatusCode.OK)]
    [InlineData("GET", HttpStatusCode.NotModified)]
    public async Task A_response_without_a_body_does_not_state_the_unfiltered_length(string method, HttpStatusCode status)
    {
        await using var site = await StartAsync("filter", app => app.Map("/", (HttpResponse response) =>
        {
            (response.StatusCode, response.ContentType, response.ContentLength) = ((int)status, Html, Bytes.Length);
        }));

        var reply = await site.GetAsync("/", new(method));

        Assert.Equal((status, null, ""), (reply.Status, reply["Content-Length"], reply.Text));
    }

    [Theory]
    [InlineData("base64", "PGI+w6kn8J+YgDwvYj4=", false)]
    [InlineData("base64", "PGI+w6kn8J+YgDwvYj4=", true)]
    [InlineData("sanitize", Text, false)]
    public async Task A_codec_that_cannot_stream_gets_the_whole_body(string codec, string expected, bool completes)
    {
        await using var site = await StartAsync(
            "filter",
            app => app.Map("/", async context =>
            {
                (context.Response.ContentType, context.Response.ContentLength) = (Html, Bytes.Length);
                foreach (var b in Bytes)
                {
                    await context.Response.BodyWriter.WriteAsync(new[] { b });
                }

                await (completes ? context.Response.CompleteAsync() : Task.CompletedTask);
            }),
            $"text/html={codec}");

        Assert.Equal(expected, (await site.GetAsync("/")).Text);
    }

    [Fact]
    public async Task When_it_is_off_the_body_and_the_endpoint_are_the_servers_own()
    {
        await using var site = await StartAsync(
            "filter",
            app => app.Map("/", (HttpContext context) => $"{context.Response.Body.GetType()} {context.Features.Get<IEndpointFeature>()} {context.RequestServices}"),
            filters: "");

        Assert.DoesNotContain("FieldEncoding", (await site.GetAsync("/")).Text);
    }
}
