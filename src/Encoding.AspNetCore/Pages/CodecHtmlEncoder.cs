using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FieldEncoding.AspNetCore;

/// <summary>Gives a view with the stock base class its expression codec, through the one thing that it lets others set.</summary>
internal sealed class CodecHtmlEncoder(Codec codec, bool thenEscape, Document document, ViewPlan view) : TextHtmlEncoder
{
    /// <returns>Null where the app's own encoder is the right one.</returns>
    public static HtmlEncoder? For(ViewPlan view, Document document) => view.Policy.Expression switch
    {
        { Kind: ChannelKind.None } when document.Filter is { } filter => new CodecHtmlEncoder(filter, thenEscape: false, document, view),
        { Kind: ChannelKind.None or ChannelKind.Raw } => NullHtmlEncoder.Default,
        { Codec: { } codec } channel => new CodecHtmlEncoder(codec, channel.Kind == ChannelKind.Auto, document, view),
        _ => null,
    };

    public override string Encode(string value)
    {
        var encoded = document.Encode(codec, value, new(null, 0, view));
        if (thenEscape)
        {
            return document.Encoder.Encode(encoded);
        }

        // The HTML codecs keep line breaks, which stock Razor escapes. Such a view must not be less safe than stock.
        return codec.IsHtml && encoded.Any(c => c < ' ')
            ? string.Concat(encoded.Select(c => c < ' ' ? Default.Encode(c.ToString()) : c.ToString()))
            : encoded;
    }
}
