using Microsoft.AspNetCore.Mvc.ViewFeatures.Buffers;

namespace FieldEncoding.AspNetCore;

/// <summary>Razor asks this service for the writer that a finished view is copied to, which is the chance to make that a <see cref="DocumentSink"/>.</summary>
internal sealed class DocumentBufferScope(IViewBufferScope inner, RenderServices services) : IViewBufferScope
{
    public ViewBufferValue[] GetPage(int pageSize) => inner.GetPage(pageSize);

    public void ReturnSegment(ViewBufferValue[] segment) => inner.ReturnSegment(segment);

    public TextWriter CreateWriter(TextWriter writer) => writer switch
    {
        MarkupWriter => writer,
        ResponseWriter { IsTracking: true } response => response.Lend(),
        _ => new TextSink(writer, services),
    };
}
