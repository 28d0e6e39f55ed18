using FieldEncoding.Audit.Findings;
using FieldEncoding.Audit.Outline;
using FieldEncoding.Audit.Policies;
using FieldEncoding.Audit.Walking;
using FieldEncoding.Tracking;
using FieldEncoding.Values;
using FieldEncoding.Writing;

namespace FieldEncoding.Audit.Judging;

/// <summary>Sends each value down the channel that the running view would, notes its verdict, and finds the places after it.</summary>
internal sealed class Judge(Project project, Settings settings, Ledger ledger)
{
    private static readonly NamedCodec Stock = new("html", "the stock base class");

    public PlaceSet Write(Write write, Value value, PlaceSet at, Frame frame, Neighbours around)
    {
        if ((at == PlaceSet.Lost ? "the branches and loops before it lead to too many places" : frame.Doubt) is { } doubt)
        {
            ledger.NoteDoubt(write.Site, at, doubt);
        }

        // Which part of a URL a value is in often depends on the value before it, and each part has its verdict.
        if (at.Places.Length > 1 && at.Places.DistinctBy(place => place.Hole.IsUrl ? "" : place.Hole.Name).Count() > 1)
        {
            ledger.Note(write.Site, at, new(FindingRule.UnknownPlace, "the branches before it end in different places"));
        }

        var codec = CodecOf(write, frame);
        List<Place> ends = [];
        foreach (var place in at.Places)
        {
            var sighting = new Sighting(write, value, place, around, frame.Policy);
            var isAuto = value.Carrier is Carrier.Localized
                || (value.Carrier is not (Carrier.Raw or Carrier.Markup) && codec.Links is [.., "auto"]);
            if (isAuto && codec.Links is [.., var first, _])
            {
                sighting = sighting with { Value = new(Carrier.Encoded, Piece.OfCodec(first).ToString()) };
            }

            var assessment = isAuto ? Escaped(sighting) : AsItStands(sighting, codec);
            ledger.Note(
                write.Site, place.Hole.Name, frame.IsInBoundUrl && assessment.Rule == FindingRule.EncodedTwice ? default : assessment);
            ends.AddRange(isAuto ? sighting.Ends() : Probe.DataFor(place).Select(data => Fit.After(value.Pattern, place, data)));
            if (value.Origin is { } origin && value.Pattern.Contains(Piece.Data) && project.RawCalls.TryGetValue(origin, out var call))
            {
                var edit = Edits.ForRaw(call, origin, place.Hole, project.EncodedMembers[call.Member ?? ""]);
                ledger.Note(origin, place.Hole.Name, Fit.IsPlainText(place.Hole) ? default : new(FindingRule.RawOutput, edit));
            }
        }

        return at == PlaceSet.Lost ? at : PlaceSet.Of(ends);
    }

    /// <summary>Judges what needs no walk: the raw calls that no view was seen to write, and helpers' attributes.</summary>
    public void JudgeCode()
    {
        foreach (var (site, call) in project.RawCalls)
        {
            if (ledger.Entries.GetValueOrDefault(site)?.Places.SetEquals(["plain text"]) != true)
            {
                ledger.Note(site, place: null, new(FindingRule.RawOutput, call.Edit));
            }
        }

        foreach (var (name, site, values) in project.HelperAttributes)
        {
            var start = Fit.After($"<a {name}=\"", settings.Rules.Start(null));
            var open = values.SelectMany(value => Fit.Pieces(value.Pattern, start))
                .Where(part => part.Piece is Piece.Data or Piece.HtmlEscaped);
            if (open.Select(part => part.Place.Hole).FirstOrDefault(CanRunScript) is { } hole)
            {
                ledger.Note(site, hole.Name, new(FindingRule.HelperAttribute, name));
            }
        }

        static bool CanRunScript(Hole hole) =>
            hole.Spot is Spot.UrlStart or Spot.ActiveDataUrl or (>= Spot.ScriptValue and <= Spot.ScriptUnknown)
                || hole is { Spot: Spot.Text, Layers.Count: > 1 };
    }

    private NamedCodec CodecOf(Write write, Frame frame)
    {
        var codec = write.IsScriptlet ? frame.Policy.Scriptlet ?? NamedCodec.Html : frame.Policy.Expression ?? NamedCodec.Auto;
        return frame.View.IsCovered ? (codec.Links is ["none"] ? settings.Filter ?? codec : codec)
            : write.IsScriptlet ? new("none", Stock.Rule)
            : codec.Links is [.., "auto"] ? Stock
            : codec;
    }

    private Assessment Escaped(Sighting sighting)
    {
        var earlier = project.EncodedMembers[sighting.Value.Member ?? ""].Select(encoded => sighting with
        {
            Value = encoded with { Pattern = sighting.Value.Pattern.Replace(Piece.Data, encoded.Pattern[0]) },
        });
        return earlier.Select(AutoVerdicts.For)
            .Where(found => found.Rule == FindingRule.EncodedTwice).DefaultIfEmpty(AutoVerdicts.For(sighting)).First();
    }

    /// <summary>For raw text, a helper's markup, and the result of a fixed codec.</summary>
    private static Assessment AsItStands(Sighting sighting, NamedCodec codec)
    {
        var (value, place) = (sighting.Value, sighting.Place);
        if (value.Carrier is Carrier.Raw or Carrier.Markup)
        {
            // Raw data is a finding of its own. A helper's markup may be meant for any place.
            var parts = Fit.Pieces(value.Pattern, place)
                .Where(part => part.Piece != Piece.Data && (value.Carrier, part.Piece) != (Carrier.Markup, Piece.Markup));
            return parts.Select(part => part switch
            {
                _ when !Fit.IsInert(part.Piece, part.Place.Hole) => new(
                    FindingRule.WrongCodec,
                    "Write the data by itself after an `@`, with no helper, encoder or raw call around it. "
                    + "If it is code that no user can influence, say why in `@* audit-ignore FE105: … *@`."),
                { Piece: Piece.LooseJson, Place.State.Mode: not MarkupMode.None } => new(FindingRule.LooseJson),
                _ => default(Assessment),
            }).DefaultIfEmpty().MaxBy(found => found.Verdict);
        }

        var hasData = value.Pattern.Any(Piece.CarriesData);
        if (sighting.Write.IsScriptlet && codec == NamedCodec.Html && value.Carrier != Carrier.Encoded
            && (hasData || value.Pattern.AsSpan().ContainsAny("<>&\"'")))
        {
            return new(FindingRule.Scriptlet);
        }

        if (codec == NamedCodec.Unknown)
        {
            return new(FindingRule.UnknownPlace, "its codec is not a constant");
        }

        if (codec.Links is ["none" or "raw"])
        {
            var isInert = Fit.Pieces(value.Pattern, place).All(part => Fit.IsInert(part.Piece, part.Place.Hole));
            return isInert ? default : new(FindingRule.NoCodec, codec.ToString());
        }

        // The codec encodes the author's part of the value too, so only a URL's own start can move the data to another place.
        var piece = Piece.OfCodec(codec.Name);
        var isSafe = !hasData || Fit.IsInert(piece, place.Hole) || (codec.Links, place.Hole.Spot) is ([.., "csv"], Spot.Csv)
            || (place.Hole.Spot == Spot.UrlStart && piece == Piece.HtmlEscaped && !AutoVerdicts.ChoosesScheme(value.Pattern, place));
        return isSafe ? default : new(
            FindingRule.WrongCodec,
            codec == Stock
                ? "The view has the stock base class: derive it from `EncodingRazorPage<TModel>` or `EncodingPage`."
                : $"Its codec is {codec}: put it inside `@using (WithCodec(\"auto\")) {{ … }}`, or remove that rule.");
    }
}
