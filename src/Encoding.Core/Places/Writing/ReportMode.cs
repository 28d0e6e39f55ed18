using System.Globalization;
using System.Text.Encodings.Web;
using FieldEncoding.Escaping;
using FieldEncoding.Expressions;
using FieldEncoding.Tracking;

namespace FieldEncoding.Writing;

/// <summary>Writes what stock Razor would, and asks an enforcing <see cref="Composer"/> what it would have made of each value.</summary>
internal static class ReportMode
{
    public static void WriteValue(Composer composer, object? value, HtmlEncoder encoder, ValueSource source)
    {
        using var writer = new StringWriter(CultureInfo.CurrentCulture);
        if (value is EncodedValue encoded)
        {
            encoded.WriteTo(writer, encoder);
        }
        else
        {
            encoder.Encode(writer, value?.ToString() ?? "");
        }

        var (stock, hole) = (writer.ToString(), composer.FindHole());
        if (value is EncodedValue { IsRaw: true })
        {
            composer.WriteMarkup(stock);
        }
        else if (Compare(composer, stock, hole, source, enforcing => enforcing.WriteValue(value, hole, source)) is { } enforced)
        {
            composer.WriteUnread(stock, enforced);
        }
        else if (IsAuthors(value, stock, hole, source))
        {
            composer.WriteMarkup(stock);
        }
        else
        {
            // A scheme or a name that takes several values to spell is found only by following them as data.
            composer.WriteData(stock, hole, source);
        }
    }

    public static void WriteLocalized(Composer composer, string html, ValueSource source)
    {
        if (Compare(composer, html, composer.FindHole(), source, enforcing => enforcing.WriteLocalized(html, source)) is { } enforced)
        {
            composer.WriteUnread(html, enforced);
        }
        else
        {
            composer.WriteMarkup(html);
        }
    }

    private static bool IsAuthors(object? value, string stock, Hole hole, in ValueSource source)
    {
        var expression = hole.TakesCode ? Expression.Read(source.Expression) : Expression.Data;
        return expression.IsCode || (value is string literal && AuthorsCode.IsOwnLiteral(literal, expression, hole))
            || (hole.Spot == Spot.UrlStart && UrlEscaper.LeadsNowhere(stock));
    }

    /// <summary>Reports how enforcing would differ from <paramref name="stock"/>. If it would, returns the state that it would lead to.</summary>
    private static MarkupState? Compare(Composer composer, string stock, Hole hole, in ValueSource source, Action<Composer> write)
    {
        if (hole is { Spot: Spot.Comment or Spot.ScriptComment or Spot.StyleComment }
            or { Spot: Spot.Text, State.Content.Language: Language.Text, Layers: [{ Kind: LayerKind.Html }] })
        {
            return null;
        }

        using var enforced = new CharBuffer();
        var (options, found) = (composer.Options, new FirstFinding());
        var enforcing = new Composer(enforced, options with { StockEncoder = null, Findings = found });
        enforcing.MoveTo(composer.State);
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

        return finding is null ? null : enforcing.State;
    }

    private sealed class FirstFinding : IFindingSink
    {
        public Finding? Finding { get; private set; }

        // Stock Razor escapes HTML in a script's string too, so there nothing would change.
        public void Report(in Finding finding, in ValueSource source) =>
            Finding ??= finding.Remedy == Remedies.MarkupString || finding.Remedy == Remedies.Guarded ? null : finding;
    }
}
