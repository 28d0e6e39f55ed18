using System.Buffers;
using FieldEncoding.Escaping;
using FieldEncoding.Tracking;

namespace FieldEncoding.Writing;

/// <summary>Tells Report mode whether a page reads stock Razor's text for a value as it reads the enforced text.</summary>
internal static class Meaning
{
    private static readonly SearchValues<char> RegexSyntax = SearchValues.Create(@"\/^$.*+?()[]{}|");

    /// <summary>The kind of a change, as the audit names it for such a value in such a place.</summary>
    public static Remedy ChangeOf(string stock, string enforced, Hole hole, ScriptStrings setting) => hole.Spot switch
    {
        _ when hole.IsGuarded => new(setting == ScriptStrings.Intact ? FindingRule.IntactString : FindingRule.GuardedString),
        Spot.UrlComponent when stock.StartsWith("&amp;", StringComparison.Ordinal) && stock.Contains('=') => new(FindingRule.Parameters),
        Spot.UrlComponent when Uri.UnescapeDataString(stock) != stock => new(FindingRule.EncodedTwice, "the encoder"),
        Spot.ScriptRegex when hole.State.Content.Script.Mode == ScriptMode.RegexStart => new(FindingRule.Pattern),
        Spot.ScriptValue when Decoders.Html(enforced).TrimStart() is ['"', ..] =>
            new(hole.State.Content.Script.IsAtStatement && !hole.IsInExpression ? FindingRule.Code : FindingRule.ScriptValue),
        _ => new(FindingRule.Escaped),
    };

    public static bool IsSame(string stock, string enforced, Hole hole)
    {
        if (stock == enforced)
        {
            return true;
        }

        foreach (var layer in Enumerable.Reverse(hole.Layers))
        {
            if (layer.Kind is LayerKind.Unquoted or LayerKind.UnquotedStart && (stock.Length == 0 || stock.Any(Characters.IsSpace)))
            {
                return false;
            }

            (stock, enforced) = layer.Kind switch
            {
                LayerKind.Cdata or LayerKind.XmlCdata => (stock, Decoders.Html(enforced.Replace("]]>", "").Replace("<![CDATA[", ""))),
                LayerKind.EnclosedUrl => (stock, enforced),
                LayerKind.ScriptUrl => (Uri.UnescapeDataString(stock), Uri.UnescapeDataString(enforced)),
                _ => (Decoders.Html(stock), Decoders.Html(enforced)),
            };
        }

        var quote = hole.State.Content.Script.Mode switch { ScriptMode.SingleQuoted => '\'', ScriptMode.DoubleQuoted => '"', _ => '`' };
        return stock == enforced || hole.Spot switch
        {
            _ when hole.IsInMarkupString => Decoders.Html(Decoders.Script(stock)) == Decoders.Html(Decoders.Script(enforced)),
            Spot.ScriptString or Spot.ScriptTemplate => !stock.AsSpan().ContainsAny(quote, '\n', '\r')
                && !(quote == '`' && stock.Contains("${")) && !HasBrokenEscape(stock) && Decoders.Script(stock) == Decoders.Script(enforced),
            Spot.JsxText or Spot.TemplateText => !stock.AsSpan().ContainsAny('{', '}') && Decoders.Html(stock) == Decoders.Html(enforced),
            Spot.ScriptRegex => !stock.AsSpan().ContainsAny(RegexSyntax) && stock == Decoders.Script(enforced),
            Spot.ScriptValue => (JsonText.Normalize(stock, ScriptEscaper.Quoted, asciiOnly: false) ?? stock) == enforced.TrimStart(),
            Spot.StyleString => !stock.AsSpan().ContainsAny("\"'\n") && Decoders.Style(stock) == Decoders.Style(enforced),
            Spot.UrlComponent => !stock.AsSpan().ContainsAny("&#") && Uri.UnescapeDataString(stock.Replace('+', ' ')) == Uri.UnescapeDataString(enforced.Replace('+', ' ')),
            Spot.UrlStart or Spot.UrlPath => stock.Count('\\') == enforced.Count('\\') && Uri.UnescapeDataString(stock) == Uri.UnescapeDataString(enforced),
            _ => false,
        };
    }

    // The decoder returns such text as it is.
    private static bool HasBrokenEscape(string text) => text.Contains('\\') && Decoders.Script(text) == text;
}
