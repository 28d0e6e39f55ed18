using System.Text.Encodings.Web;
using FieldEncoding.Expressions;
using FieldEncoding.Tracking;
using FieldEncoding.Values;
using FieldEncoding.Writing;

namespace FieldEncoding.Audit.Judging;

/// <summary>
/// The verdict on a value that is escaped for its place. Where an example can show it, the library's own writer is asked.
/// </summary>
internal static class AutoVerdicts
{
    private const string Code = "f()";

    private static readonly Assessment Mended = new(FindingRule.Escaped);

    public static Assessment For(Sighting sighting)
    {
        var (value, hole) = (sighting.Value, sighting.Hole);
        if (hole.Spot is Spot.Text or Spot.Comment or Spot.ScriptComment or Spot.StyleComment or Spot.BlockedUrl)
        {
            var isAsStock = hole.Spot != Spot.Text || (hole.Layers.Count == 1 && !Fit.IsUnquoted(hole));
            return isAsStock || !value.Pattern.Any(Piece.CarriesData) ? default : Mended;
        }

        if (hole is { Spot: Spot.ScriptValue, State.IsInDirective: true } && value.Pattern.Contains(Piece.Data)
            && !Expression.Read(sighting.Expression).IsCode && new Probe(sighting.Place, Code, null, sighting.Around.After).Text == Code)
        {
            return new(FindingRule.Directive);
        }

        var probe = sighting.Try();
        var isOpen = value.Carrier == Carrier.Localized || value.Pattern.Any(c => Piece.CarriesData(c) || c == Piece.Authored);
        return probe.Finding is { Kind: FindingKind.Blocked } blocked ? Blocked(sighting, blocked)
            : value.Carrier == Carrier.Number ? default
            : value.Carrier == Carrier.Boolean ? (hole.Spot == Spot.ScriptValue && !IsWholeAttribute(sighting) ? Mended : default)
            : ChangeOfMeaning(sighting, probe) is { Rule: not null } change ? change
            : isOpen ? ForData(sighting, probe)
            : IsAsStock(sighting, probe) ? default
            : Mended;
    }

    /// <summary>Whether data has a part in the scheme of a URL that starts with the pattern.</summary>
    public static bool ChoosesScheme(string pattern, Place place) => Fit.Pieces(pattern, place).Any(part =>
        part.Piece is Piece.Data or Piece.HtmlEscaped
        && part.Place.Hole.State.Content.Url.Part is UrlPart.Start or UrlPart.Scheme or UrlPart.MediaType);

    private static Assessment Blocked(Sighting sighting, Finding finding) => IsAtStyleRule(sighting)
        ? Remedies.StyleRules
        : new Remedy(FindingRule.NeverWritten, finding.Remedy.Detail is "" ? "Write it in the view's own markup." : finding.Remedy.Detail);

    private static Assessment ChangeOfMeaning(Sighting sighting, Probe probe)
    {
        var (value, hole) = (sighting.Value, sighting.Hole);
        if (value.Carrier != Carrier.Text)
        {
            return default;
        }

        if (value.Origin is { } encoder && IsEncodedTwice(sighting, probe))
        {
            return new(FindingRule.EncodedTwice, Edits.NameOf(encoder, sighting.Write.Site));
        }

        var startsWithData = value.Pattern is [Piece.Data, ..];
        return new(hole.Spot switch
        {
            Spot.ScriptValue when sighting.Try(Code).Finding?.Remedy == Remedies.Code => FindingRule.Code,

            // Stock Razor made a name of it, which no author did by mistake.
            Spot.ScriptValue when !value.Pattern.Any(Piece.Is) && value.Pattern.Length > 0 && probe.IsQuoted
                && !Expression.Read(sighting.Expression).IsCode && !hole.State.Content.IsJson => FindingRule.Code,
            Spot.StyleValue when startsWithData && IsAtStyleRule(sighting) => FindingRule.StyleRules,
            Spot.UrlComponent when sighting.Around.Before != '=' && value.Pattern is ['&', ..] && probe.Text is ['%', ..] =>
                FindingRule.Parameters,
            Spot.UrlComponent when startsWithData && char.IsLetterOrDigit(sighting.Around.Before) => FindingRule.Parameters,
            Spot.ScriptRegex when hole.State.Content.Script.Mode == ScriptMode.RegexStart && sighting.Around.After is ['/', ..]
                && (startsWithData || !IsAsStock(sighting, probe)) => FindingRule.Pattern,
            _ => null,
        });
    }

    private static Assessment ForData(Sighting sighting, Probe probe)
    {
        var (value, hole) = (sighting.Value, sighting.Hole);
        var expression = Expression.Read(sighting.Expression);
        var isFree = value.Pattern.Contains(Piece.Data);
        return hole.Spot switch
        {
            Spot.UrlStart or Spot.UrlPath when ChoosesScheme(value.Pattern, sighting.Place) => Remedies.Scheme,
            Spot.UrlStart or Spot.UrlPath => default,
            Spot.UrlComponent => value.Pattern == Piece.UrlEscaped.ToString() ? default : Mended,
            Spot.TagStart or Spot.TagName or Spot.AttributeName or Spot.ScriptName => Remedies.Name,
            Spot.Trigger => Remedies.Trigger,
            Spot.StyleValue => Remedies.Style,
            Spot.ScriptValue when probe.Finding is { } found && found.Remedy.Rule == FindingRule.Replaced => found.Remedy,
            Spot.ScriptValue when isFree && value.Carrier == Carrier.Text && expression.Form == Form.Plain && probe.IsQuoted =>
                new(FindingRule.ScriptValue),
            _ when hole.IsGuarded => InScriptString(sighting, expression),
            _ => Mended,
        };
    }

    private static Assessment InScriptString(Sighting sighting, Expression expression)
    {
        var (value, setting) = (sighting.Value, sighting.Policy.ScriptStrings);
        if (sighting.Hole.IsInMarkupString)
        {
            return value.Pattern.Contains(Piece.Data) && setting != ScriptStrings.Html ? Remedies.MarkupString : default(Assessment);
        }

        if (setting == ScriptStrings.Html || expression.Form == Form.Script
            || value is { Carrier: Carrier.Encoded, Pattern: [Piece.ScriptEscaped or Piece.HtmlEscaped or Piece.UrlEscaped or Piece.Markup] })
        {
            return default;
        }

        var mayHoldMarkup = value.Pattern.AsSpan().ContainsAny(Piece.Data, Piece.LooseJson);
        return setting == ScriptStrings.Intact ? (mayHoldMarkup ? new(FindingRule.IntactString) : Mended)
            : expression.Form is Form.Url or Form.Json ? Mended
            : new(FindingRule.GuardedString);
    }

    /// <summary>The examples of encoded text each hold one escape, whose first character gets an escape of its own.</summary>
    private static bool IsEncodedTwice(Sighting sighting, Probe probe) => sighting.Value.Pattern.Any(piece => piece switch
    {
        Piece.UrlEscaped => probe.Text.Contains("%2520", StringComparison.Ordinal),
        Piece.ScriptEscaped => probe.Text.Contains(@"\\u0027", StringComparison.Ordinal)
            || probe.Text.Contains(@"\u005cu0027", StringComparison.OrdinalIgnoreCase),
        Piece.Json or Piece.LooseJson =>
            sighting.Hole.Spot == Spot.ScriptValue && !probe.Text.TrimStart().StartsWith('{') && sighting.Value.Pattern.Length == 1,
        _ => false,
    });

    private static bool IsAsStock(Sighting sighting, Probe probe) =>
        Meaning.IsSame(HtmlEncoder.Default.Encode(Probe.Fill(sighting.Value.Pattern)), probe.Text, sighting.Hole);

    /// <summary>There Razor writes the attribute's name for <c>true</c>, and no attribute for <c>false</c>.</summary>
    private static bool IsWholeAttribute(Sighting sighting) =>
        sighting.Write.Offset is not null && sighting.Around is { Before: '"' or '\'', After: [var next, ..] }
            && next == sighting.Around.Before;

    /// <summary>Whether it stands where a style sheet's rule begins, and the view does not go on to make a selector of it.</summary>
    private static bool IsAtStyleRule(Sighting sighting) =>
        sighting.Hole is { Spot: Spot.StyleValue, State.Content.Style: var style } && style == default
        && !(sighting.Around.After ?? "").Split('\n', '<')[0].AsSpan().ContainsAny('{', ',')
        && !(sighting.Around.After ?? "").TrimStart().StartsWith('{');
}
