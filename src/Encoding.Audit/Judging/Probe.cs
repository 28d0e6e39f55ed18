using System.Net;
using System.Text;
using FieldEncoding.Values;
using FieldEncoding.Writing;

namespace FieldEncoding.Audit.Judging;

/// <summary>What the library's own writer does with a sample of a value.</summary>
internal sealed class Probe : IFindingSink
{
    /// <param name="place">Where it is written.</param>
    /// <param name="sample">The value.</param>
    /// <param name="expression">Its source text, if the running view will have that.</param>
    /// <param name="after">The markup that follows, on which some values wait.</param>
    public Probe(Place place, object sample, string? expression, string? after)
    {
        using var output = new CharBuffer();
        var writer = new Composer(output, new(place.Rules, this));
        writer.MoveTo(place.State);
        writer.WriteValue(sample, place.Hole, new(expression, 0, null));
        writer.SettleBefore(after);
        writer.Complete();
        (Text, End) = (output.ToString(), place.Rules.Share(writer.State));
    }

    public string Text { get; }

    /// <summary>Whether a script reads it as a string, also where an attribute or a URL has escaped the quote.</summary>
    public bool IsQuoted => Uri.UnescapeDataString(WebUtility.HtmlDecode(Text)).TrimStart() is ['"', ..];

    public Place End { get; }

    public Finding? Finding { get; private set; }

    /// <summary>A pattern with a harmless example in place of each piece.</summary>
    /// <param name="pattern">The pattern.</param>
    /// <param name="data">What stands for free text.</param>
    public static string Fill(string pattern, string data = "a") => !pattern.Any(Piece.Is) ? pattern : pattern.Aggregate(
        new StringBuilder(),
        (text, c) => text.Append(c switch
        {
            Piece.Data => data,
            Piece.Number => "1",
            Piece.Route => data.Contains('?') ? data : "/a",
            Piece.Json or Piece.LooseJson => """{"a":1}""",
            Piece.ScriptEscaped => @"a\u0027",
            Piece.UrlEscaped => "a%20b",
            _ => Piece.Is(c) ? "a" : c.ToString(),
        })).ToString();

    /// <summary>Examples of free text that lead to each of the places that can follow it.</summary>
    public static string[] DataFor(Place place) => place switch
    {
        { Hole.Spot: Spot.UrlStart } => ["a", "", "/a", "/a?b=c"],
        { Hole.State.IsCollecting: true } => ["a", "", "application/json", "text/html", "refresh"],
        _ => ["a"],
    };

    void IFindingSink.Report(in Finding finding, in ValueSource source) => Finding ??= finding;
}
