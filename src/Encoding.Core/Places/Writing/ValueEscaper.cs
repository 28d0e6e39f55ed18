using System.Text.RegularExpressions;
using FieldEncoding.Escaping;
using FieldEncoding.Expressions;
using FieldEncoding.Tracking;

namespace FieldEncoding.Writing;

/// <summary>A value as the innermost language needs it.</summary>
/// <param name="Text">What to write.</param>
/// <param name="Remedy">Set when the text does not stand for the value.</param>
/// <param name="Kind">How the text falls short, if it does.</param>
/// <param name="LayersDone">How many of the hole's layers the text is already fit for.</param>
internal readonly record struct Escaped(string Text, Remedy? Remedy = null, FindingKind Kind = FindingKind.Blocked, int LayersDone = 0);

/// <summary>The rule for each spot in markup, URLs and CSS. Schemes and names are judged later, as the tracker reads them back.</summary>
internal static partial class ValueEscaper
{
    public static Escaped Escape(in Datum datum, Hole hole, DocumentOptions options)
    {
        if (hole.Spot is >= Spot.ScriptValue and <= Spot.ScriptUnknown)
        {
            return ScriptValues.Escape(datum, hole, options);
        }

        if (hole.Spot == Spot.Text)
        {
            return InText(datum, hole);
        }

        // The url codec applies on top of html. Elsewhere the layers would escape the value a second time.
        var text = datum.Form == Form.Html && hole.Spot != Spot.UrlComponent ? Decoders.Html(datum.Text) : datum.Text;
        return hole.Spot switch
        {
            Spot.Comment when hole.KeepsApart => new(MarkupEscaper.Comment(text.Length > 0 ? " " + text : "", hole.State.Dialect != Dialect.Html)),
            Spot.Comment => new(MarkupEscaper.Comment(text, hole.State.Dialect != Dialect.Html)),
            Spot.TagStart or Spot.TagName or Spot.AttributeName => InName(text, hole),
            Spot.TemplateText => new(MarkupEscaper.Opaque(text)),
            Spot.Trigger => text.Contains('[') ? new(Remedies.BlockedName, Remedies.Trigger) : new(text),
            Spot.UrlStart or Spot.UrlPath or Spot.UrlComponent => new(InUrl(text, datum.Form, hole, options)),
            Spot.BlockedUrl => new(""),
            Spot.ActiveDataUrl => new("", Remedies.ActiveData),
            Spot.StyleValue => InStyle(JsonText.OfNumber(datum.Value) ?? text, hole, options),
            Spot.StyleString or Spot.StyleComment => new(InStyleString(datum.Form == Form.Style ? Decoders.Style(text) : text, hole, options)),
            _ => new("", Remedies.TooDeep),
        };
    }

    private static Escaped InText(in Datum datum, Hole hole)
    {
        var text = datum.Text;
        var isDone = datum.IsHtmlSafe && hole.Layers is [{ Kind: LayerKind.Html, KeepsApart: false }, ..] && text.AsSpan().IndexOfAny("<>\"'") < 0;
        if (datum.Form == Form.Html && !isDone && hole.Layers is [{ Kind: < LayerKind.Cdata }, ..])
        {
            text = Decoders.Html(text);
        }

        return new(hole.State.DropsNewline && text.StartsWith('\n') ? "\n" + text : text, LayersDone: isDone ? 1 : 0);
    }

    private static Escaped InName(string text, Hole hole)
    {
        text = hole.Spot == Spot.TagStart ? text : BooleanAttribute().Replace(text, "$1");

        // Where a name has begun, a space in the value would split it.
        var takesSpaces = hole.Spot != Spot.TagStart && (text.StartsWith(' ') || hole.State.Mode is not (MarkupMode.TagName or MarkupMode.AttributeName));
        var isName = text.All(c => char.IsLetterOrDigit(c) || c is '-' or '_' or ':' or '.' || (c == ' ' && takesSpaces));
        if (hole.State.Mode == MarkupMode.TagOpen && !(isName && text is [] or [>= 'A', ..]))
        {
            // As in "a <@b": no tag is meant, and none can begin.
            return new(MarkupEscaper.Apart(hole.State.Dialect == Dialect.Html ? MarkupEscaper.Text : MarkupEscaper.XmlText, text));
        }

        return isName ? new(text) : new(Remedies.BlockedName, Remedies.Name);
    }

    private static string InUrl(string text, Form form, Hole hole, DocumentOptions options)
    {
        var isEnclosed = hole.Layers is [{ Kind: LayerKind.EnclosedUrl }, ..];
        text = hole.Spot switch
        {
            Spot.UrlComponent => UrlEscaper.Component(text, isEncoded: form == Form.Url),
            Spot.UrlPath when hole.State.Content.Url.Kind == UrlKind.ImageSet => UrlEscaper.Path(text).Replace(" ", "%20", StringComparison.Ordinal),
            Spot.UrlPath => UrlEscaper.Path(text),

            // What the URL parser would drop must go before the layer encodes it, and so makes it count.
            _ when isEnclosed => string.Concat(text.Split('\t', '\n', '\r')).Trim(' '),
            _ => text,
        };

        text = isEnclosed && options.AsciiOnly ? UrlEscaper.ToAscii(text) : text;

        // A second slash would name another host. In a style element, a first letter could complete the end tag.
        var startsBadly = (hole.State.Content.Url.Part == UrlPart.Root && text is ['/' or '\\', ..]) || (hole.KeepsApart && isEnclosed && text is [not '%' and < '\x80', ..]);
        return startsBadly ? UrlEscaper.Percent(text[0]) + text[1..] : text;
    }

    private static Escaped InStyle(string text, Hole hole, DocumentOptions options) =>
        StyleEscaper.StaysInPlace(text, hole.State.Content.Style)
            ? new((hole.KeepsApart ? " " : "") + (options.AsciiOnly ? StyleEscaper.ToAscii(text) : text))
            : new((hole.KeepsApart ? " " : "") + Remedies.BlockedName, hole.State.Content.Style == default && text.Contains('{') ? Remedies.StyleRules : Remedies.Style);

    private static string InStyleString(string text, Hole hole, DocumentOptions options) =>
        (hole.State.Content.Style.AfterBackslash ? "\\" : "")
        + StyleEscaper.Escape(hole.Spot == Spot.StyleString ? StyleEscaper.Quoted : StyleEscaper.Comment, text, options.AsciiOnly, hole.KeepsApart);

    /// <summary><c>checked="checked"</c>, which says no more than its name.</summary>
    [GeneratedRegex("""(?<![^ ])((?>[a-z]+))=(["']?)\1\2(?![^ ])""")]
    private static partial Regex BooleanAttribute();
}
