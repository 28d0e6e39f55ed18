using FieldEncoding.Audit.Outline;
using FieldEncoding.Audit.Policies;
using FieldEncoding.Audit.Walking;
using FieldEncoding.Values;
using FieldEncoding.Writing;

namespace FieldEncoding.Audit.Judging;

/// <summary>One value of one expression, in one place.</summary>
internal sealed record Sighting(Write Write, Value Value, Place Place, Neighbours Around, Policy Policy)
{
    public Hole Hole => Place.Hole;

    /// <summary>The source text that the running view will have.</summary>
    public string? Expression => Write.IsDynamic || Write.IsScriptlet ? null : Write.Site.Text;

    /// <summary>Writes an example of the value with <c>auto</c>.</summary>
    /// <param name="data">What stands for free text.</param>
    public Probe Try(string data = "a") => new(Place, Sample(data), Expression, Around.After);

    /// <summary>The places that can follow it under <c>auto</c>.</summary>
    public IEnumerable<Place> Ends() =>
        Place.Shortcut == Shortcut.Html ? [Place] : Probe.DataFor(Place).Select(data => Try(data).End);

    private object Sample(string data) => Value.Carrier switch
    {
        Carrier.Number => 1,
        Carrier.Boolean => true,
        Carrier.Object when Hole.Spot == Spot.ScriptValue => Array.Empty<int>(),
        Carrier.Encoded => Probe.Fill(Value.Pattern.Contains(Piece.Data) ? Value.Pattern : "a", data),
        _ => Probe.Fill(Value.Pattern, data),
    };
}
