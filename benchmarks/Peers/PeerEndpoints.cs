using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using Benchmarks;
using Fluid;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.WebUtilities;

namespace Peers;

/// <summary>Serves the table from minimal APIs, as these engines are meant to be used.</summary>
public static class PeerEndpoints
{
    private const int BufferSize = 16 * 1024;

    private static readonly IFluidTemplate Liquid = new FluidParser().Parse("""
        <table>
        {% for row in rows %}        <tr><td>{{ row.Number }}</td><td><a href="/books/{{ row.Number }}" title="{{ row.Title }}">{{ row.Title }}</a></td><td>{{ row.Author }}</td><td>{{ row.Price }}</td></tr>
        {% endfor %}</table>
        """);

    public static void MapPeers(this IEndpointRouteBuilder app, Row[] rows)
    {
        var options = new TemplateOptions { CultureInfo = CultureInfo.CurrentCulture };
        options.MemberAccessStrategy.Register<Row>();
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

        app.MapGet("/slices", () => Slices.Table.Create(rows));
        app.MapGet("/fluid", async (HttpResponse response) =>
        {
            response.ContentType = "text/html; charset=utf-8";
            await using var writer = new HttpResponseStreamWriter(response.Body, utf8, BufferSize);
            await Liquid.RenderAsync(writer, HtmlEncoder.Default, new TemplateContext(options).SetValue("rows", rows));
        });
    }
}
