using System.Text;
using FieldEncoding.Escaping;
using FieldEncoding.Expressions;
using FieldEncoding.Tracking;

namespace FieldEncoding.Writing;

/// <summary>
/// Writes anything at any place. It decides what a value is (markup, the author's code, or data), has data escaped, and hands
/// what only later text can decide to the collaborator that waits for that text.
/// </summary>
internal sealed class Composer
{
    private readonly TrackedText _text;
    private readonly Refusals _refusals;
    private HeldStrings? _strings;
    private CsvCells? _cells;
    private PendingValue? _pending;

    /// <summary>The quotes to write if an unquoted attribute ends with nothing in it.</summary>
    private string? _emptyQuotes;

    public Composer(CharBuffer output, DocumentOptions options)
    {
        _text = new(output, options);
        _refusals = new(_text);
    }

    public DocumentOptions Options => _text.Options;

    public ref readonly MarkupState State => ref _text.State;

    public bool IsHolding => _pending is not null || _emptyQuotes is not null || HeldFrom is not null;

    public int SettledLength => HeldFrom ?? _text.Length;

    private int? HeldFrom => _strings?.HeldFrom ?? _refusals.HeldFrom ?? _cells?.HeldFrom;

    private bool IsEnforcing => Options.StockEncoder is null;

    private CsvCells Cells => _cells ??= new(_text);

    public void MoveTo(in MarkupState state) => _text.State = state;

    public Hole FindHole()
    {
        Settle(PendingValue.Value);
        return HoleFinder.Find(State, Options.Rules);
    }

    public void WriteMarkup(ReadOnlySpan<char> markup)
    {
        if (markup.IsEmpty)
        {
            return;
        }

        if (State.Content.Language == Language.Csv && IsEnforcing)
        {
            Cells.WriteMarkup(markup);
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
            _text.Add(Characters.IsSpace(markup[0]) || markup[0] == '>' ? quotes : "", Author.View);
        }

        if (State.WouldJoinValue(markup) && IsEnforcing)
        {
            _text.Add(" ", Author.View);
        }

        markup = _strings is null ? markup : _strings.WriteMarkup(markup);
        _text.Add(_refusals.WriteMarkup(markup), Author.View);
    }

    /// <param name="value">Any value.</param>
    /// <param name="hole">The hole for the current state, if the caller has it at hand.</param>
    /// <param name="source">Where the value came from.</param>
    public void WriteValue(object? value, Hole? hole, in ValueSource source)
    {
        if (value is EncodedValue { IsRaw: true } raw)
        {
            WriteMarkup(raw.ToString());
            return;
        }

        hole ??= FindHole();
        if (value is EncodedValue encoded)
        {
            if (!encoded.IsSanitized || hole.State.IsForeign || !TryWriteElements(encoded.ToString(), hole))
            {
                WriteDatum(Datum.Of(encoded), hole, source);
            }

            return;
        }

        value = value is StringBuilder builder ? builder.ToString() : value;
        var expression = hole.Spot == Spot.Text ? Expression.Data : Expression.Read(source.Expression);
        if (hole.TakesCode && value is null or string && AuthorsCode.Find((string?)value ?? "", expression, hole, Options.Rules) is { } code)
        {
            WriteCode(code, hole, source);
        }
        else
        {
            WriteDatum(new(value, expression.Form) { IsJoined = expression.SpellsComma, IsRoute = expression.IsRoute }, hole, source);
        }
    }

    public void WriteLocalized(string html, in ValueSource source)
    {
        var hole = FindHole();
        if (hole.IsInString && StringTags.AreIn(html))
        {
            // The arguments have been escaped, so the tags are the resource's own.
            WriteDatum(new(html, Form.Markup), hole, source);
            if (State.Content.Nested is null)
            {
                _text.State.Content.Script.SawTag();
            }
        }
        else if (!TryWriteElements(html, hole))
        {
            // Between tags the resource's references count, so "&amp;" is how it spells an ampersand anywhere.
            WriteDatum(hole.IsInMarkupString ? new(html, Form.Markup) : new(Decoders.Html(html), Form.Plain) { AsHtml = html }, hole, source);
        }
    }

    /// <summary>Writes text that is escaped already, and refuses it if it spells a harmful name or scheme.</summary>
    public void WriteData(string text, Hole hole, in ValueSource source)
    {
        if (text.Length > 0)
        {
            _emptyQuotes = null;
            _refusals.WriteData(text, hole, source);
        }
    }

    /// <summary>Writes text that may break out of its place, and goes on as if it had led to <paramref name="state"/>.</summary>
    public void WriteUnread(string text, in MarkupState state)
    {
        _text.Chars.Append(text);
        MoveTo(state);
        _refusals.Review();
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

    /// <summary>Writes the pending value, if there is one.</summary>
    /// <param name="next">The first character after it that is not white space.</param>
    public void Settle(char next)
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
            WriteEscaped(pending.Escape(next, Options), pending.Hole, pending.Source);
        }

        WriteMarkup(pending.Blanks?.ToString());
    }

    public void DropSettled()
    {
        if (SettledLength is > 0 and var count)
        {
            _text.Chars.Splice(0, count, "");
            _refusals.Shift(count);
            _strings?.Shift(count);
            _cells?.Shift(count);
        }
    }

    public void Complete()
    {
        Settle(PendingValue.End);
        _strings?.ReleaseAll();
        _text.Add(_emptyQuotes, Author.View);
        _emptyQuotes = null;
        _cells?.EndCell();
        _refusals.ReleaseAll();
    }

    private bool TryWriteElements(string markup, Hole hole)
    {
        if (!hole.IsBetweenTags || (hole.IsInTemplate && (markup.Contains("</script", StringComparison.OrdinalIgnoreCase) || markup.Contains("<!--"))))
        {
            return false;
        }

        WriteMarkup(hole.Wrap(markup, first: 1));
        return true;
    }

    private void WriteCode(AuthorsCode code, Hole hole, in ValueSource source)
    {
        if (code.Doubt is not null)
        {
            _text.Report(FindingKind.Replaced, hole, code.Doubt, source);
        }

        foreach (var (i, literal) in code.Literals.Index())
        {
            // The last value may still be waiting to see this literal.
            SettleBefore(literal);
            if (i == 0 || literal.Length > 0)
            {
                var around = i == 0 ? hole : FindHole();
                var text = around.WrapCode(literal);
                ExpectEmptyAttribute(text, around);
                WriteMarkup(text);
            }

            if (i < code.Data.Count)
            {
                WriteDatum(code.Data[i], FindHole(), source);
            }
        }
    }

    private void WriteDatum(Datum datum, Hole hole, in ValueSource source)
    {
        datum = hole.IsGuarded ? datum with { Guard = Options.ScriptStringsFor(source) } : datum;
        if (hole.Spot == Spot.Csv)
        {
            Cells.WriteValue(datum.Form == Form.Csv ? Decoders.Csv(datum.Text) : datum.Text, hole, source);
        }
        else if (PendingValue.Waits(datum, hole))
        {
            _pending = new(datum, hole, source);
        }
        else if (!_refusals.HasSuspect && HeldStrings.Matter(datum, hole, State.Content.Language))
        {
            WriteData((_strings ??= new(_text)).Hold(datum, hole, source), hole, source);
        }
        else
        {
            WriteEscaped(ValueEscaper.Escape(datum, hole, Options), hole, source);
        }
    }

    private void WriteEscaped(in Escaped escaped, Hole hole, in ValueSource source)
    {
        if (escaped.Remedy is not null)
        {
            _text.Report(escaped.Kind, hole, escaped.Remedy, source);
        }

        var text = hole.Wrap(escaped.Text, escaped.LayersDone);
        ExpectEmptyAttribute(text, hole);
        WriteData(text, hole, source);
        if (hole is { Spot: Spot.ScriptValue, Layers: [] or [{ Kind: LayerKind.Html }] } && JsonText.IsScalar(escaped.Text.TrimStart(' ')))
        {
            _text.State.EndsInValue = true;
        }
    }

    private void ExpectEmptyAttribute(string text, Hole hole)
    {
        if (text.Length == 0 && hole.Layers.FindIndex(layer => layer.Kind == LayerKind.UnquotedStart) is >= 0 and var layer)
        {
            _emptyQuotes = hole.Wrap("\"\"", layer + 1);
        }
    }
}
