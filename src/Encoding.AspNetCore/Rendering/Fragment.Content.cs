using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;

namespace FieldEncoding.AspNetCore;

// How a fragment travels through the framework's buffers.
internal sealed partial class Fragment : IHtmlContentContainer, IHtmlAsyncContent
{
    public void CopyTo(IHtmlContentBuilder builder)
    {
        _isShared = true;
        builder.AppendHtml(this);
    }

    public void MoveTo(IHtmlContentBuilder builder)
    {
        if (builder is MarkupWriter writer)
        {
            writer.Append(this, move: true);
        }
        else
        {
            builder.AppendHtml(this);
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
}
