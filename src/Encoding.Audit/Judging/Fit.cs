using FieldEncoding.Values;
using FieldEncoding.Writing;

namespace FieldEncoding.Audit.Judging;

/// <summary>Where text that was encoded in one way is inert, if it is written as it stands.</summary>
internal static class Fit
{
    public static bool IsPlainText(Hole hole) => hole is { Spot: Spot.Text, Layers: [] };

    public static bool IsUnquoted(Hole hole) => hole.Layers.Exists(layer => layer.Kind is LayerKind.Unquoted or LayerKind.UnquotedStart);

    public static bool IsInert(char piece, Hole hole)
    {
        if (!Piece.CarriesData(piece) || IsPlainText(hole))
        {
            return true;
        }

        // A browser decodes an attribute before the script, the style or the document in it is read.
        var isDecoded = hole.Layers.Count > (hole.Spot == Spot.Text || hole.IsUrl ? 1 : 0);
        return !IsUnquoted(hole) && piece switch
        {
            Piece.HtmlEscaped => !isDecoded && hole.Spot is Spot.Text or Spot.Comment or Spot.TemplateText or Spot.JsxText
                or Spot.UrlPath or Spot.UrlComponent or Spot.ScriptString or Spot.StyleString,
            Piece.Markup => hole.IsBetweenTags,
            Piece.Json => hole.State.Quote != '"' && (hole.Spot is Spot.ScriptValue or Spot.Text
                || hole.State.Content.Script.Mode == Tracking.ScriptMode.SingleQuoted),
            Piece.LooseJson => hole is { Spot: Spot.ScriptValue, Layers: [] },
            Piece.ScriptEscaped => hole.IsInString || hole.IsBetweenTags,
            Piece.UrlEscaped => hole.IsUrl || hole.IsInString || hole.Spot is Spot.Text or Spot.Comment,
            Piece.StyleEscaped => hole.Spot is Spot.StyleValue or Spot.StyleString or Spot.Text,
            _ => false,
        };
    }

    /// <summary>Each piece of a pattern that is written as it stands, with its place.</summary>
    public static IEnumerable<(char Piece, Place Place)> Pieces(string pattern, Place start)
    {
        for (var i = 0; i < pattern.Length; i++)
        {
            if (Piece.Is(pattern[i]))
            {
                yield return (pattern[i], After(pattern[..i], start));
            }
        }
    }

    /// <summary>
    /// The place after such a pattern. Its pieces are taken to leave the tags, quotes and brackets around them as they were.
    /// </summary>
    public static Place After(string pattern, Place start, string data = "a") =>
        start.Rules.Share(
            start.StateAfter(Probe.Fill(pattern.Replace(Piece.Json, Piece.Number).Replace(Piece.LooseJson, Piece.Number), data)));
}
