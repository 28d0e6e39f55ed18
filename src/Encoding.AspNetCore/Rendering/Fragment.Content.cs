using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Rendering;

namespace FieldEncoding.AspNetCore;

// How a fragment travels through the framework's buffers.
internal sealed partial class Fragment : IHtmlContentContainer, IHtmlAsyncContent
{
    public void CopyTo(IHtmlContentBuilder builder)
    {
        _isShared = true;
        HandTo(builder);
    }

    public void MoveTo(IHtmlContentBuilder builder)
    {
        if (builder is MarkupWriter writer)
        {
            writer.Append(this, move: true);
        }
        else
        {
            HandTo(builder);
        }
    }

    public void WriteTo(TextWriter writer, HtmlEncoder encoder)
    {
        if (writer is MarkupWriter markup)
        {
            markup.Append(this, move: false);
        }
        else if (writer is DocumentSink { IsTracking: true } sink)
        {
            sink.Append(this);
        }
        else
        {
            writer.Write(Replay.ToText(this, encoder));
        }
    }

    public ValueTask WriteToAsync(TextWriter writer)
    {
        if (writer is DocumentSink { IsTracking: true } sink)
        {
            return sink.AppendAsync(this);
        }

        WriteTo(writer, Document.Encoder);
        return default;
    }

    public override string ToString() => Replay.ToText(this, Document.Encoder);

    private void HandTo(IHtmlContentBuilder builder)
    {
        // Stock Razor's text, once copied out of its buffers, lasts as long as the copy does. Apps cache such copies.
        if (builder is not MarkupWriter && builder.GetType().Assembly != typeof(ViewContext).Assembly)
        {
            OutliveResponse();
        }

        builder.AppendHtml(this);
    }

    /// <summary>Leaves the buffers to the garbage collector, and catches up so that later readers change nothing.</summary>
    private void OutliveResponse()
    {
        if (_isKept)
        {
            return;
        }

        (_isKept, _isShared) = (true, true);
        _ = Place;
        foreach (ref readonly var step in Steps)
        {
            (step.Value as Fragment)?.OutliveResponse();
        }
    }
}
