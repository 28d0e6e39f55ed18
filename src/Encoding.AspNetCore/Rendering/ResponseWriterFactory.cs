using System.Text;
using Microsoft.AspNetCore.Mvc.Infrastructure;

namespace FieldEncoding.AspNetCore;

/// <summary>Gives MVC a <see cref="ResponseWriter"/> whenever it opens a writer on the response's body.</summary>
internal sealed class ResponseWriterFactory(IHttpResponseStreamWriterFactory inner) : IHttpResponseStreamWriterFactory
{
    public TextWriter CreateWriter(Stream stream, Encoding encoding) =>
        RenderState.CurrentRequest is { } context && context.Response.Body == stream
            ? new ResponseWriter(context, stream, encoding, inner)
            : inner.CreateWriter(stream, encoding);
}
