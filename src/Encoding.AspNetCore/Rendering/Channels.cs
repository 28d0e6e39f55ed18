using System.Globalization;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Localization;
using Microsoft.Extensions.Primitives;

namespace FieldEncoding.AspNetCore;

/// <summary>Writes one value through the codec that its channel has.</summary>
internal static class Channels
{
    /// <summary>Stands for the source text of what a code block writes, which the compiler does not give.</summary>
    public const string ScriptletSource = "Output.Write(…)";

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
                target.Value(target.Document.Apply(first, value, source), source);
                break;
            case ChannelKind.Auto when channel.Suspended is not null && value is not EncodedValue:
                target.HelperText(value?.ToString() ?? "", writer.Encoder);
                break;
            case ChannelKind.Auto:
                // These wrap a string. As a JavaScript value they are that string, and not an object around it.
                target.Value(value is LocalizedString or StringValues or PathString or QueryString or HostString ? value.ToString() : value, source);
                break;
            case ChannelKind.Fixed:
                target.Encoded(target.Document.Encode(channel.Codec!, value, source), channel.Codec!);
                break;
            case ChannelKind.None when value is not EncodedValue encoded || !IsFinal(encoded):
                target.Unencoded(value?.ToString() ?? "");
                break;
            default:
                writer.Write(value?.ToString());
                break;
        }
    }

    public static string Render(IHtmlContent content, HtmlEncoder encoder)
    {
        using var text = new StringWriter(CultureInfo.CurrentCulture);
        content.WriteTo(text, encoder);
        return text.ToString();
    }

    // Having been through a codec is no pass for the filter unless the result is safe.
    private static bool IsFinal(EncodedValue value) => value.IsRaw || value.IsHtmlSafe || value.IsSanitized;

    private static void ReportChange(Document document, ChannelCodec stock, ChannelCodec enforced, object value, in ValueSource source)
    {
        var text = value.ToString() ?? "";
        var hasMarkup = text.AsSpan().ContainsAny("<>&\"'") && !(value is EncodedValue encoded && IsFinal(encoded));
        var changes = enforced.Codec is { IsHtml: false, IsNone: false, IsRaw: false } codec
            ? document.Encode(codec, value, source) != text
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
