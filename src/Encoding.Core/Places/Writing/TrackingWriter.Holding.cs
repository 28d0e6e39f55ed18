using FieldEncoding.Tracking;

namespace FieldEncoding.Writing;

// Some values can be judged only by what follows them. Their text is held back, or not written yet, until it comes.
internal sealed partial class TrackingWriter
{
    /// <summary>Values that have begun a name or a scheme, as the first does in <c>href="@a@b"</c>.</summary>
    private Held? _undecided;

    /// <summary>The content of a <c>meta</c> whose <c>http-equiv</c> may still come.</summary>
    private Held? _suspect;

    /// <summary>The quotes to write if an unquoted attribute ends with nothing in it.</summary>
    private string? _emptyQuotes;

    private PendingValue? _pending;

    public bool IsHolding => _undecided is not null || _suspect is not null || _emptyQuotes is not null || _pending is not null || _cellStart >= 0 || _strings.Count > 0;

    public int SettledLength => _strings is [var first, ..] ? first.Start : _suspect?.Start ?? _undecided?.Start ?? (_cellStart >= 0 ? _cellStart : output.Length);

    public void WriteMarkup(ReadOnlySpan<char> markup)
    {
        if (markup.IsEmpty)
        {
            return;
        }

        if (_state.Content.Language == Language.Csv && options.StockEncoder is null)
        {
            WriteCsvMarkup(markup);
            return;
        }

        if (!SettleBefore(markup))
        {
            (_pending!.Blanks ??= new()).Append(markup);
            _pending.HasLineBreak |= markup.ContainsAny('\r', '\n');
            return;
        }

        if (_emptyQuotes is { } quotes)
        {
            _emptyQuotes = null;
            Track(Characters.IsSpace(markup[0]) || markup[0] == '>' ? quotes : "", Author.View);
        }

        if (_state.WouldJoinValue(markup) && options.StockEncoder is null)
        {
            Track(" ", Author.View);
        }

        markup = WriteAfterStrings(markup);
        for (; !markup.IsEmpty && (_undecided ?? _suspect) is not null; markup = markup[1..])
        {
            var c = markup[0];
            var endsType = c == ';' && _undecided?.Hole.State.Content.Url.Part == UrlPart.MediaType;
            var scan = Track([c], Author.View);

            // The colon went with the scheme. Any other character ended a name, a type or the attribute, and is still needed.
            if (Judge(scan, output.Length - 1) && (endsType || c is not (':' or ';')))
            {
                Track([c], Author.View);
            }
        }

        Track(markup, Author.View);
    }

    /// <summary>Writes the pending value, if the markup that is to follow decides it. False means that it is still pending.</summary>
    public bool SettleBefore(ReadOnlySpan<char> markup)
    {
        if (_pending is not null && markup.TrimStart(" \t\r\n") is [var next, ..])
        {
            if (next != markup[0])
            {
                _pending.Blanks ??= new();
                _pending.HasLineBreak |= markup[..markup.IndexOf(next)].ContainsAny('\r', '\n');
            }

            Settle(next);
        }

        return _pending is null;
    }

    public void DropSettled()
    {
        var count = SettledLength;
        if (count == 0)
        {
            return;
        }

        output.Splice(0, count, "");
        _undecided?.Start -= count;
        _suspect?.Start -= count;
        foreach (var held in _strings)
        {
            held.Start -= count;
        }

        _cellStart -= _cellStart >= 0 ? count : 0;
    }

    public void Complete()
    {
        Settle(PendingValue.End);
        ReleaseStrings();
        Track(_emptyQuotes, Author.View);
        EndCell();
        (_undecided, _suspect, _emptyQuotes) = (null, null, null);
    }

    private void WriteData(string text, Hole hole, in ValueSource source)
    {
        if (text.Length == 0)
        {
            return;
        }

        _emptyQuotes = null;
        var (start, before) = (output.Length, _state);
        var scan = Track(text, Author.Data);
        if (scan.Refused || scan.Suspected || _state.IsUndecided)
        {
            _undecided ??= new(before, hole, source) { Start = start };
        }

        Judge(scan, output.Length);
    }

    private Scan Track(scoped ReadOnlySpan<char> text, Author author)
    {
        var scan = new Scan(options.Rules, author);
        output.Append(text);
        _state.Read(text, ref scan);
        return scan;
    }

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
            output.Truncate(refused.Start);
            _state = refused.Before;
            Track(refused.Placeholder, Author.Placeholder);
        }

        if (scan.Confirmed && _suspect is not null && Block(_suspect))
        {
            output.Splice(_suspect.Start, _suspect.Length, Remedies.BlockedUrl);
        }

        _undecided = refused is null && _state.IsUndecided ? _undecided : null;
        _suspect = _suspect is not null && _state.IsSuspect ? _suspect : null;
        return refused is not null && options.StockEncoder is null;
    }

    /// <summary>Reports the value, and returns whether to replace it too.</summary>
    private bool Block(Held held)
    {
        Report(FindingKind.Blocked, held.Hole, held.Remedy, held.Source, held.Scheme);
        return options.StockEncoder is null;
    }

    private void ExpectEmptyAttribute(string text, Hole hole)
    {
        if (text.Length == 0 && hole.Layers.FindIndex(layer => layer.Kind == LayerKind.UnquotedStart) is >= 0 and var layer)
        {
            _emptyQuotes = hole.Wrap("\"\"", layer + 1);
        }
    }

    private void Settle(char next)
    {
        if (_pending is not { } pending)
        {
            return;
        }

        _pending = null;
        if (pending.IsIdleLink(next))
        {
            WriteMarkup(pending.Datum.Text);
        }
        else
        {
            WriteEscaped(pending.Escape(next, options), pending.Hole, pending.Source);
        }

        WriteMarkup(pending.Blanks?.ToString());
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
