using System.Globalization;
using System.Text.Encodings.Web;
using FieldEncoding.Escaping;
using FieldEncoding.Expressions;
using FieldEncoding.Tracking;

namespace FieldEncoding.Writing;

// Report mode writes what stock Razor would, and asks an enforcing writer what it would have made of each value.
internal sealed partial class TrackingWriter
{
    private void WriteAsStock(object? value, Hole hole, HtmlEncoder encoder, ValueSource source)
    {
        using var stock = new StringWriter(CultureInfo.CurrentCulture);
        if (value is EncodedValue encoded)
        {
            encoded.WriteTo(stock, encoder);
        }
        else
        {
            encoder.Encode(stock, value?.ToString() ?? "");
        }

        var text = stock.ToString();
        var expression = hole.TakesCode ? Expression.Read(source.Expression) : Expression.Data;
        var isAuthors = expression.IsCode || (value is string literal && IsOwnLiteral(literal, expression, hole)) || (hole.Spot == Spot.UrlStart && UrlEscaper.LeadsNowhere(text));
        if (Compare(text, hole, source, enforcing => enforcing.WriteValue(value, hole, source)) is { } enforced)
        {
            WriteUnread(text, enforced);
        }
        else if (isAuthors)
        {
            WriteMarkup(text);
        }
        else
        {
            // A scheme or a name that takes several values to spell is found only by following them as data.
            WriteData(text, hole, source);
        }
    }

    /// <summary>Stock's text may break out of its place. The next value is judged where Enforce would have it.</summary>
    private void WriteUnread(string stock, in MarkupState enforced)
    {
        output.Append(stock);
        _state = enforced;
        Judge(default, output.Length);
    }

    /// <summary>Reports how enforcing would differ from <paramref name="stock"/>. If it would, returns the state that it would lead to.</summary>
    private MarkupState? Compare(string stock, Hole hole, in ValueSource source, Action<TrackingWriter> write)
    {
        if (hole is { Spot: Spot.Comment or Spot.ScriptComment or Spot.StyleComment }
            or { Spot: Spot.Text, State.Content.Language: Language.Text, Layers: [{ Kind: LayerKind.Html }] })
        {
            return null;
        }

        using var enforced = new CharBuffer();
        var found = new FirstFinding();
        var enforcing = new TrackingWriter(enforced, options with { StockEncoder = null, Findings = found }) { _state = _state };
        write(enforcing);

        // What follows is not known yet, so take it to be what such a value is usually followed by.
        enforcing.Settle(hole is { Spot: Spot.ScriptValue, State.IsInDirective: false } ? ']' : hole.State.Quote);
        enforcing.Complete();

        var text = enforced.ToString();
        var finding = found.Finding ?? (Meaning.IsSame(stock, text, hole)
            ? null
            : new(FindingKind.Changed, hole.Name, Meaning.ChangeOf(stock, text, hole, options.ScriptStringsFor(source))));
        if (finding is not null)
        {
            options.Findings?.Report(finding.Value, source);
        }

        return finding is null ? null : enforcing._state;
    }

    private sealed class FirstFinding : IFindingSink
    {
        public Finding? Finding { get; private set; }

        // Stock Razor escapes HTML in a script's string too, so there nothing would change.
        public void Report(in Finding finding, in ValueSource source) =>
            Finding ??= finding.Remedy == Remedies.MarkupString || finding.Remedy == Remedies.Guarded ? null : finding;
    }
}
