using System.Buffers;
using System.Globalization;
using System.Text.Encodings.Web;
using FieldEncoding.Escaping;
using FieldEncoding.Tracking;

namespace FieldEncoding.Writing;

// Report mode writes what stock Razor would, and asks an enforcing writer what it would have made of each value.
internal sealed partial class TrackingWriter
{
    private static readonly SearchValues<char> RegexSyntax = SearchValues.Create(@"\/^$.*+?()[]{}|");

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
        var isAuthors = hole.TakesCode && Expressions.Expression.Read(source.Expression).IsCode;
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
        enforcing.SettleList(next: "]");
        enforcing.Complete();

        var finding = found.Finding ?? (ReadsTheSame(stock, enforced.ToString(), hole) ? null : new(FindingKind.Changed, hole.Name, Remedies.Changed));
        if (finding is not null)
        {
            options.Findings?.Report(finding.Value, source);
        }

        return finding is not null;
    }

    private static bool ReadsTheSame(string stock, string enforced, Hole hole)
    {
        if (stock == enforced)
        {
            return true;
        }

        foreach (var layer in Enumerable.Reverse(hole.Layers))
        {
            if (layer.Kind is LayerKind.Unquoted or LayerKind.UnquotedStart && (stock.Length == 0 || stock.Any(Characters.IsSpace)))
            {
                return false;
            }

            (stock, enforced) = layer.Kind switch
            {
                LayerKind.Cdata => (stock, Decoders.Html(enforced.Replace("]]>", "").Replace("<![CDATA[", ""))),
                LayerKind.EnclosedUrl => (stock, enforced),
                LayerKind.ScriptUrl => (Uri.UnescapeDataString(stock), Uri.UnescapeDataString(enforced)),
                _ => (Decoders.Html(stock), Decoders.Html(enforced)),
            };
        }

        var quote = hole.State.Content.Script.Mode switch { ScriptMode.SingleQuoted => '\'', ScriptMode.DoubleQuoted => '"', _ => '`' };
        return stock == enforced || hole.Spot switch
        {
            Spot.ScriptString or Spot.ScriptTemplate => !stock.AsSpan().ContainsAny(quote, '\n', '\r')
                && !(quote == '`' && stock.Contains("${")) && Decoders.Script(stock) == Decoders.Script(enforced),
            Spot.ScriptRegex => !stock.AsSpan().ContainsAny(RegexSyntax) && stock == Decoders.Script(enforced),
            Spot.ScriptValue => (JsonText.Normalize(stock, ScriptEscaper.Quoted, asciiOnly: false) ?? stock) == enforced.TrimStart(),
            Spot.StyleString => !stock.AsSpan().ContainsAny("\"'\n") && Decoders.Style(stock) == Decoders.Style(enforced),
            Spot.UrlComponent => !stock.AsSpan().ContainsAny("&#") && Uri.UnescapeDataString(stock.Replace('+', ' ')) == Uri.UnescapeDataString(enforced.Replace('+', ' ')),
            Spot.UrlStart or Spot.UrlPath => !stock.Contains('\\') && Uri.UnescapeDataString(stock) == Uri.UnescapeDataString(enforced),
            _ => false,
        };
    }

    private sealed class FirstFinding : IFindingSink
    {
        public Finding? Finding { get; private set; }

        public void Report(in Finding finding, in ValueSource source) => Finding ??= finding;
    }
}
