using FieldEncoding.Tracking;

namespace FieldEncoding.Writing;

/// <summary>Holds back values that have begun a name or a scheme, and puts a placeholder in their stead if the tracker refuses what they spell.</summary>
internal sealed class Refusals(TrackedText text)
{
    /// <summary>Values that have begun a name or a scheme, as the first does in <c>href="@a@b"</c>.</summary>
    private Held? _undecided;

    /// <summary>The content of a <c>meta</c> whose <c>http-equiv</c> may still come.</summary>
    private Held? _suspect;

    /// <summary>Where the held text begins, or null.</summary>
    public int? HeldFrom => (_suspect ?? _undecided)?.Start;

    public bool HasSuspect => _suspect is not null;

    public void WriteData(string data, Hole hole, in ValueSource source)
    {
        var (start, before) = (text.Length, text.State);
        var scan = text.Add(data, Author.Data);
        if (scan.Refused || scan.Suspected || text.State.IsUndecided)
        {
            _undecided ??= new(before, hole, source) { Start = start };
        }

        Judge(scan, text.Length);
    }

    /// <summary>Writes markup until nothing is held, and returns the rest.</summary>
    public ReadOnlySpan<char> WriteMarkup(ReadOnlySpan<char> markup)
    {
        for (; !markup.IsEmpty && (_undecided ?? _suspect) is not null; markup = markup[1..])
        {
            var c = markup[0];
            var endsType = c == ';' && _undecided?.Hole.State.Content.Url.Part == UrlPart.MediaType;
            var scan = text.Add([c], Author.View);

            // The colon went with the scheme. Any other character ended a name, a type or the attribute, and is still needed.
            if (Judge(scan, text.Length - 1) && (endsType || c is not (':' or ';')))
            {
                text.Add([c], Author.View);
            }
        }

        return markup;
    }

    /// <summary>Lets go of what the state, which was set and not reached, no longer leaves open.</summary>
    public void Review() => Judge(default, text.Length);

    public void Shift(int dropped)
    {
        _undecided?.Start -= dropped;
        if (!ReferenceEquals(_suspect, _undecided))
        {
            _suspect?.Start -= dropped;
        }
    }

    public void ReleaseAll() => (_undecided, _suspect) = (null, null);

    /// <summary>Acts on what the tracker noticed, and returns whether the last text written was taken back.</summary>
    /// <param name="scan">The result of tracking that text.</param>
    /// <param name="end">Where the text that is being judged ends.</param>
    private bool Judge(in Scan scan, int end)
    {
        var refused = scan.Refused ? _undecided : null;
        _undecided?.Scheme ??= scan.Scheme;
        if (scan.Suspected && _undecided is not null)
        {
            _suspect ??= _undecided;
            _suspect.Length = end - _suspect.Start;
        }

        if (refused is not null && Block(refused))
        {
            text.Chars.Truncate(refused.Start);
            text.State = refused.Before;
            text.Add(refused.Placeholder, Author.Placeholder);
        }

        if (scan.Confirmed && _suspect is not null && Block(_suspect))
        {
            text.Chars.Splice(_suspect.Start, _suspect.Length, Remedies.BlockedUrl);
        }

        _undecided = refused is null && text.State.IsUndecided ? _undecided : null;
        _suspect = _suspect is not null && text.State.IsSuspect ? _suspect : null;
        return refused is not null && text.Options.StockEncoder is null;
    }

    /// <summary>Reports the value, and returns whether to replace it too.</summary>
    private bool Block(Held held)
    {
        text.Report(FindingKind.Blocked, held.Hole, held.Remedy, held.Source, held.Scheme);
        return text.Options.StockEncoder is null;
    }

    private sealed record Held(MarkupState Before, Hole Hole, ValueSource Source)
    {
        public int Start { get; set; }

        public int Length { get; set; }

        public string? Scheme { get; set; }

        public bool IsName => Hole.Spot is Spot.TagStart or Spot.TagName or Spot.AttributeName;

        public Remedy Remedy => IsName ? Remedies.Name : Hole.State.Content.Url.Part == UrlPart.MediaType ? Remedies.MediaType : Remedies.Scheme;

        // After the view's own letters, a slash keeps the two from spelling a new scheme.
        public string Placeholder => IsName || Hole.Spot == Spot.StyleValue ? Remedies.BlockedName
            : Hole.State.Content.Url.Part == UrlPart.Scheme ? "/" + Remedies.BlockedUrl
            : Remedies.BlockedUrl;
    }
}
