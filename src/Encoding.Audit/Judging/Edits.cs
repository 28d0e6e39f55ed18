using FieldEncoding.Audit.Outline;
using FieldEncoding.Values;
using FieldEncoding.Writing;

namespace FieldEncoding.Audit.Judging;

/// <summary>The parts of a warning's edit that depend on the place, or on what else the project's code shows.</summary>
internal static class Edits
{
    /// <summary>What settles a raw call that is written in this place.</summary>
    /// <param name="call">The call.</param>
    /// <param name="site">Where it stands.</param>
    /// <param name="hole">The place.</param>
    /// <param name="encoded">The encoders' results that its argument is given elsewhere.</param>
    public static string ForRaw(RawCall call, Site site, Hole hole, IEnumerable<Value> encoded)
    {
        if (call.Value is not { } value)
        {
            return call.Edit;
        }

        var plain = FindingRule.InView(value);
        var intact = FindingRule.InView(FindingRule.WithCall(value, "EncodeAsJavaScript", call.IsDynamic));
        if (encoded.FirstOrDefault(other => IsRedundant(other.Pattern[0], hole))?.Origin is { } encoder && !value.Contains(encoder.Text))
        {
            return $"Remove the call to {NameOf(encoder, site)}, and write `{plain}`.";
        }

        return hole.Spot switch
        {
            _ when hole.IsBetweenTags || hole.IsInMarkupString => call.Edit,
            _ when hole.IsInString =>
                $"Write `{plain}`, or `{intact}` if the script needs tags intact and never shows them as HTML, as for `JSON.parse`.",
            Spot.ScriptValue =>
                $"Write `{plain}` for a text or a number, or `JSON.parse('{intact}')` if it holds JSON. Code belongs in the view.",
            Spot.TagStart or Spot.TagName or Spot.AttributeName => "Write the names in the view, with `@` before each attribute's value.",
            Spot.StyleValue => $"Write `{plain}` for a value or declarations. Whole rules belong in the view.",
            _ => $"Write `{plain}`, which is escaped for this place.",
        };
    }

    /// <summary>An encoder's call, as a warning at another site names it.</summary>
    public static string NameOf(Site encoder, Site from) =>
        $"`{FindingRule.OneLine(encoder.Text.Split('(')[0])}` on line {encoder.Line}"
        + (encoder.File == from.File ? "" : $" of {Path.GetFileName(encoder.File)}");

    /// <summary>Whether the place does for a plain value what the encoder did.</summary>
    private static bool IsRedundant(char piece, Hole hole) => piece switch
    {
        Piece.HtmlEscaped => hole.Spot == Spot.Text,
        Piece.ScriptEscaped => hole.IsInString,
        Piece.UrlEscaped => hole.Spot == Spot.UrlComponent,
        Piece.Json or Piece.LooseJson => hole.Spot == Spot.ScriptValue,
        _ => false,
    };
}
