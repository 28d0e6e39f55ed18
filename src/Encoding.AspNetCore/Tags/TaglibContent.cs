using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FieldEncoding.AspNetCore;

/// <summary>A piece of content that a tag helper added, on its way through the taglib channel.</summary>
internal sealed class TaglibContent(string text, bool isMarkup, ChannelCodec channel, ValueSource source) : IHtmlContent
{
    /// <summary>
    /// Marks the strings in a helper's content. The body has been through the view's own channels, and the element's
    /// tags and attributes, like a <c>TagBuilder</c>, are encoded by the framework, so those stay as they are.
    /// </summary>
    public static void Mark(TagHelperOutput output, ChannelCodec channel, in ValueSource source)
    {
        foreach (var part in (ReadOnlySpan<TagHelperContent>)[output.PreElement, output.PreContent, output.Content, output.PostContent, output.PostElement])
        {
            List<object> entries = [];
            part.MoveTo(new HtmlContentBuilder(entries));
            foreach (var entry in entries)
            {
                _ = entry switch
                {
                    string text when channel.Codec is { IsHtml: false, IsNone: false, IsRaw: false } || channel.IsPlainAuto =>
                        part.AppendHtml(new TaglibContent(text, isMarkup: false, channel, source)),
                    string text => part.Append(text),
                    HtmlString markup => part.AppendHtml(new TaglibContent(markup.Value ?? "", isMarkup: true, channel, source)),
                    _ => part.AppendHtml((IHtmlContent)entry),
                };
            }
        }
    }

    public void WriteTo(TextWriter writer, HtmlEncoder encoder)
    {
        // Text that the helper left to be encoded is never written unescaped, whatever the codec makes of it.
        var safe = isMarkup || channel.Kind == ChannelKind.Auto ? channel : channel with { Kind = ChannelKind.Auto };
        Channels.Write((MarkupWriter)writer, safe, text, source);
    }
}
