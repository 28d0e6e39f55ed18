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
        if (Compare(text, hole, source, enforcing => enforcing.WriteValue(value, hole, source)) || isAuthors)
        {
            WriteMarkup(text);
        }
        else
        {
            // A scheme or a name that takes several values to spell is found only by following them as data.
            WriteData(text, hole, source);
        }
    }

    /// <summary>Reports how enforcing would differ from <paramref name="stock"/>, and returns whether it would.</summary>
    private bool Compare(string stock, Hole hole, in ValueSource source, Action<TrackingWriter> write)
    {
        if (hole is { Spot: Spot.Comment or Spot.ScriptComment or Spot.StyleComment }
            or { Spot: Spot.Text, State.Content.Language: Language.Text, Layers: [{ Kind: LayerKind.Html }] })
        {
            return false;
        }

        using var enforced = new CharBuffer();
        var found = new FirstFinding();
        var enforcing = new TrackingWriter(enforced, options with { StockEncoder = null, Findings = found }) { _state = _state };
        write(enforcing);

        // What follows is not known yet, so take it to be what such a value is usually followed by.
        enforcing.Settle(hole.Spot == Spot.ScriptValue ? ']' : hole.State.Quote);
        enforcing.Complete();

        var remedy = hole.IsInString ? Remedies.ChangedString : Remedies.Changed;
        var finding = found.Finding ?? (Meaning.IsSame(stock, enforced.ToString(), hole) ? null : new(FindingKind.Changed, hole.Name, remedy));
        if (finding is not null)
        {
            options.Findings?.Report(finding.Value, source);
        }

        return finding is not null;
    }

    private sealed class FirstFinding : IFindingSink
    {
        public Finding? Finding { get; private set; }

        // Stock Razor escapes HTML in a script's string too, so there nothing would change.
        public void Report(in Finding finding, in ValueSource source) => Finding ??= finding.Remedy == Remedies.MarkupString ? null : finding;
    }
}
