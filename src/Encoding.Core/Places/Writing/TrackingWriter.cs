using System.Text;
using FieldEncoding.Escaping;
using FieldEncoding.Expressions;
using FieldEncoding.Tracking;

namespace FieldEncoding.Writing;

/// <summary>
/// Writes anything at any place. All that it writes is read back by the tracker, so the state is always that of the
/// real output. This part decides what a value is: markup, the author's code, or data.
/// </summary>
internal sealed partial class TrackingWriter(CharBuffer output, DocumentOptions options)
{
    private MarkupState _state;

    public ref readonly MarkupState State => ref _state;

    public void MoveTo(in MarkupState state) => _state = state;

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
        value = value is StringBuilder builder ? builder.ToString() : value;
        if (options.StockEncoder is { } encoder)
        {
            WriteAsStock(value, hole, encoder, source);
        }
        else if (value is EncodedValue encoded)
        {
            if (!encoded.IsSanitized || hole.State.IsForeign || !TryWriteElements(encoded.ToString(), hole))
            {
                WriteDatum(Datum.Of(encoded), hole, source);
            }
        }
        else
        {
            var expression = hole.Spot == Spot.Text ? Expression.Data : Expression.Read(source.Expression);
            if (!(hole.TakesCode && value is null or string && TryWriteCode((string?)value ?? "", expression, hole, source)))
            {
                WriteDatum(new(value, expression.Form) { IsJoined = expression.SpellsComma, IsRoute = expression.IsRoute }, hole, source);
            }
        }
    }

    public void WriteLocalized(string html, in ValueSource source)
    {
        var hole = FindHole();
        if (options.StockEncoder is not null)
        {
            var origin = source;
            if (Compare(html, hole, source, enforcing => enforcing.WriteLocalized(html, origin)) is { } enforced)
            {
                WriteUnread(html, enforced);
            }
            else
            {
                WriteMarkup(html);
            }
        }
        else if (hole.IsInString && StringTags.AreIn(html))
        {
            // The arguments have been escaped, so the tags are the resource's own.
            WriteDatum(new(html, Form.Markup), hole, source);
            if (_state.Content.Nested is null)
            {
                _state.Content.Script.SawTag();
            }
        }
        else if (!TryWriteElements(html, hole))
        {
            // Between tags the resource's references count, so "&amp;" is how it spells an ampersand anywhere.
            WriteDatum(hole.IsInMarkupString ? new(html, Form.Markup) : new(Decoders.Html(html), Form.Plain) { AsHtml = html }, hole, source);
        }
    }

    private Hole FindHole()
    {
        Settle(PendingValue.Value);
        return HoleFinder.Find(_state, options.Rules);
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

    private void WriteDatum(Datum datum, Hole hole, in ValueSource source)
    {
        datum = hole.IsGuarded ? datum with { Guard = options.ScriptStringsFor(source) } : datum;
        if (hole.Spot == Spot.Csv)
        {
            WriteCell(datum.Form == Form.Csv ? Decoders.Csv(datum.Text) : datum.Text, hole, source);
        }
        else if (PendingValue.Waits(datum, hole))
        {
            _pending = new(datum, hole, source);
        }
        else if (!TryHoldString(datum, hole, source))
        {
            WriteEscaped(ValueEscaper.Escape(datum, hole, options), hole, source);
        }
    }

    private void WriteEscaped(in Escaped escaped, Hole hole, in ValueSource source)
    {
        if (escaped.Remedy is not null)
        {
            Report(escaped.Kind, hole, escaped.Remedy, source);
        }

        var text = hole.Wrap(escaped.Text, escaped.LayersDone);
        ExpectEmptyAttribute(text, hole);
        WriteData(text, hole, source);
        if (hole is { Spot: Spot.ScriptValue, Layers: [] or [{ Kind: LayerKind.Html }] } && JsonText.IsScalar(escaped.Text.TrimStart(' ')))
        {
            _state.EndsInValue = true;
        }
    }

    private void Report(FindingKind kind, Hole hole, Remedy remedy, in ValueSource source, string? scheme = null) =>
        options.Findings?.Report(new(kind, hole.Name, remedy) { Scheme = scheme }, source);
}
