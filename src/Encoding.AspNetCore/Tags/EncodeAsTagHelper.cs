using System.ComponentModel;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FieldEncoding.AspNetCore;

/// <summary>Encodes the whole output of any tag that has <c>encode-as</c>, once.</summary>
[HtmlTargetElement(Attributes = AttributeName)]
public sealed class EncodeAsTagHelper : TagHelper
{
    private const string AttributeName = "encode-as";

    /// <summary>A codec, or a chain such as <c>html,js</c>. Null or empty changes nothing.</summary>
    [HtmlAttributeName(AttributeName)]
    public string? EncodeAs { get; set; }

    /// <summary>Set by the framework.</summary>
    [ViewContext]
    [HtmlAttributeNotBound]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ViewContext ViewContext { get; set; } = null!;

    /// <summary>Last, so that the tag's other helpers have made their output.</summary>
    public override int Order => int.MaxValue;

    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        ArgumentNullException.ThrowIfNull(output);
        var codecs = RenderState.For(ViewContext.HttpContext).Settings.Policies.Codecs;
        if (Resolve(codecs) is not { Kind: ChannelKind.Fixed or ChannelKind.Auto, Codec: { } codec })
        {
            return;
        }

        if (!output.IsContentModified)
        {
            output.Content.SetHtmlContent(await output.GetChildContentAsync());
        }

        (ViewContext.Writer as MarkupWriter)?.Author?.Tags.Attributes.Settle(output.Attributes);
        var encoded = await WholeOutput.EncodeAsync(output, codec, MarkupWriter.Create(ViewContext).Fragment.Document);
        output.SuppressOutput();
        output.Content.SetHtmlContent(encoded);
    }

    /// <summary>Rule 1: the channels inside the tag. They stand aside for a codec that will take the output whole.</summary>
    internal ChannelPolicy PolicyInside(ChannelCodecs codecs) => Resolve(codecs) switch
    {
        null => ChannelPolicy.Empty,
        { Kind: ChannelKind.None or ChannelKind.Raw } unchanged => new(unchanged, unchanged, unchanged, ChannelCodec.Raw),
        _ => new(ChannelCodec.Auto, ChannelCodec.Auto, ChannelCodec.Raw, ChannelCodec.Raw),
    };

    private ChannelCodec? Resolve(ChannelCodecs codecs) => codecs.Resolve(AttributeName, EncodeAs, null, null, null).Expression;
}
