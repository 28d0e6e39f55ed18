using System.Globalization;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Localization;
using Microsoft.Extensions.Primitives;

namespace FieldEncoding.AspNetCore;

/// <summary>Writes one value through the codec that its channel has.</summary>
internal static class ChannelWriter
{
    /// <summary>Stands for the source text of what a code block writes, which the compiler does not give.</summary>
    public const string ScriptletSource = "Output.Write(…)";

    private static readonly Remedy Refused =
        new(FindingRule.Replaced, "The codec cannot take this value, so nothing is written. Check the value's type and size.");

    public static void Write(MarkupWriter writer, ChannelCodec channel, object? value, in ValueSource source)
    {
        if (value is IHtmlContent content and not EncodedValue)
        {
            writer.Content(content, source);
            return;
        }

        var target = writer.Fragment;
        if (channel.Suspended is { } suspended && value is not null)
        {
            ReportChange(target.Document, channel, suspended, value, source);
        }

        switch (channel.Kind)
        {
            case ChannelKind.Auto when channel.Codec is { } first:
                target.Value(Apply(first, value, target.Document, source), source);
                break;
            case ChannelKind.Auto when channel.Suspended is not null && value is not EncodedValue:
                target.HelperText(value?.ToString() ?? "", writer.Encoder);
                break;
            case ChannelKind.Auto:
                // These wrap a string. As a JavaScript value they are that string, and not an object around it.
                target.Value(value is LocalizedString or StringValues or PathString or QueryString or HostString ? value.ToString() : value, source);
                break;
            case ChannelKind.Fixed:
                target.Encoded(Encode(channel.Codec!, value, target.Document, source), channel.Codec!);
                break;
            case ChannelKind.None when value is not EncodedValue encoded || !IsFinal(encoded):
                target.Unencoded(value?.ToString() ?? "");
                break;
            default:
                writer.Write(value?.ToString());
                break;
        }
    }

    public static string Encode(Codec codec, object? value, Document document, in ValueSource source) =>
        Apply(codec, value, document, source)?.ToString() ?? "";

    public static string Render(IHtmlContent content, HtmlEncoder encoder)
    {
        using var text = new StringWriter(CultureInfo.CurrentCulture);
        content.WriteTo(text, encoder);
        return text.ToString();
    }

    // Having been through a codec is no pass for the filter unless the result is safe.
    private static bool IsFinal(EncodedValue value) => value.IsRaw || value.IsHtmlSafe || value.IsSanitized;

    /// <summary>Data never makes a page throw: a value that its codec refuses is left out, and reported.</summary>
    public static EncodedValue? Apply(Codec codec, object? value, Document document, in ValueSource source)
    {
        try
        {
            return codec.Encode(value);
        }
        catch (CodecException)
        {
            document.Report("Refused", $"a channel with the codec {codec.Name}", Refused, source);
            return null;
        }
    }

    private static void ReportChange(Document document, ChannelCodec stock, ChannelCodec enforced, object value, in ValueSource source)
    {
        var text = value.ToString() ?? "";
        var hasMarkup = text.AsSpan().ContainsAny("<>&\"'") && !(value is EncodedValue encoded && IsFinal(encoded));
        var changes = enforced.Codec is { IsHtml: false, IsNone: false, IsRaw: false } codec
            ? Encode(codec, value, document, source) != text
            : hasMarkup && stock.Kind == ChannelKind.Auto != (enforced.Kind is ChannelKind.Auto or ChannelKind.Fixed);
        if (changes)
        {
            Remedy remedy = enforced.Kind is ChannelKind.None or ChannelKind.Raw ? new(FindingRule.NoCodec, $"`{enforced.Name}`")
                : source.Expression == ScriptletSource ? new(FindingRule.Scriptlet)
                : new(FindingRule.Replaced, "Check that the codec is meant for this value. `Raw(…)` keeps markup as it is.");
            document.Report("Codec", $"a channel with the codec {enforced}", remedy, source);
        }
    }
}
