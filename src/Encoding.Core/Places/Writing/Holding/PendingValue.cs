using System.Text;
using FieldEncoding.Escaping;
using FieldEncoding.Expressions;
using FieldEncoding.Tracking;

namespace FieldEncoding.Writing;

/// <summary>A value whose meaning shows only in the text after it, so that it is not written until that text comes.</summary>
internal sealed record PendingValue(Datum Datum, Hole Hole, ValueSource Source)
{
    /// <summary>Stands for the next character at the end of the document.</summary>
    public const char End = '\0';

    /// <summary>Stands for the next character when another value comes.</summary>
    public const char Value = '\x01';

    /// <summary>The white space that has come since.</summary>
    public StringBuilder? Blanks { get; set; }

    public bool HasLineBreak { get; set; }

    public static bool Waits(in Datum datum, Hole hole) => hole switch
    {
        { Spot: Spot.UrlPath, State.Content.Url.Part: UrlPart.Root } => datum.Text.Length == 0,
        _ when MayBeWholeDirective(hole) && JsonText.OfNumber(datum.Value) is null => true,
        _ => (datum.IsEmpty || datum is { Value: string, Form: Form.Plain or Form.List }) && TextWaits(datum, hole),
    };

    private static bool MayBeWholeDirective(Hole hole) => hole is { Spot: Spot.ScriptValue, State: { IsInDirective: true, Content.Script.IsAtStart: true } };

    private static bool TextWaits(in Datum datum, Hole hole) => hole.Spot switch
    {
        Spot.ScriptValue => !hole.State.Content.Script.IsInWord && !JsonText.IsScalar(datum.Text),
        Spot.ScriptTemplate => hole.State.Content.Script.AfterDollar && datum.Text.Length == 0,
        Spot.StyleValue => !hole.State.Content.Style.IsAtDeclaration && datum.Text.AsSpan().TrimEnd(' ') is [.., ';'],
        Spot.UrlStart => hole is { Layers: [{ Kind: LayerKind.Html }], State.Content: { Language: Language.Url, Url.Kind: UrlKind.Link } } && UrlEscaper.LeadsNowhere(datum.Text),
        _ => false,
    };

    /// <summary>Whether the value, which is one of a few fixed texts, is the whole URL.</summary>
    public bool IsIdleLink(char next) => Hole.Spot == Spot.UrlStart && Blanks is null && next == Hole.State.Quote;

    /// <param name="next">The first character after the value that is not white space.</param>
    /// <param name="options">The document's options.</param>
    public Escaped Escape(char next, DocumentOptions options) => Hole.Spot switch
    {
        // As in v-if="@code". Nothing else can be meant, and stock Razor writes the same.
        _ when MayBeWholeDirective(Hole) && (next == Hole.State.Quote || (Hole.State.Quote == '\0' && (Blanks is not null || next == '>'))) =>
            new(Datum.Form == Form.Html ? Decoders.Html(Datum.Text) : Datum.Text),
        Spot.ScriptValue when Datum.Value is not (null or DBNull or string) || JsonText.IsScalar(Datum.Text) => ValueEscaper.Escape(Datum, Hole, options),
        Spot.ScriptValue => InScript(next, options),

        // With nothing between them, the view's two slashes would make the next segment a host.
        Spot.UrlPath when next is '/' or '\\' => new("."),

        // With nothing between them, the view's "$" and "{" would begin a substitution.
        Spot.ScriptTemplate when next == '{' && Blanks is null => new("\\"),

        // The declaration ends there anyway.
        Spot.StyleValue when next is ';' or '}' or End || next == Hole.State.Quote =>
            ValueEscaper.Escape(Datum with { Value = Datum.Text.TrimEnd(' ', ';') }, Hole, options),
        _ => ValueEscaper.Escape(Datum, Hole, options),
    };

    /// <summary>False where the script is whole without a value, as it is around an optional piece of code.</summary>
    private bool IsValueMeant(char next)
    {
        ref readonly var script = ref Hole.State.Content.Script;
        if (script.IsAfterLabel)
        {
            return Hole.IsInExpression || next is ',' or '}' || next == Hole.State.Quote || NeedsOperand(next);
        }

        return script.IsAtStatement ? (script.IsAtStart && Hole.IsInExpression) || NeedsOperand(next)
            : script.IsAtKey(Hole.IsInExpression) ? next == ':'
            : !script.FollowsValue;

        // An ampersand in an attribute may begin a reference, and a ">" may end the tag.
        bool NeedsOperand(char c) => c is '.' or '?' or ':' or '=' or '|' or '*' or '%' or '^' || (c is '&' or '>' && Hole.Layers is []);
    }

    /// <summary>The text as arguments or elements, if it is several numbers, or numbers and a comma, and fits before what follows.</summary>
    private string? AsItems(char next)
    {
        var (text, isJson) = (Datum.Text, Hole.State.Content.IsJson);
        if (text.TrimEnd(' ') is [.. var numbers, ','])
        {
            var mayFollowComma = next is Value or '{' || char.IsAsciiDigit(next) || (next is ']' or ')' && !isJson);
            return mayFollowComma && NumberText.AsList(numbers, isJson) is { } list ? list + text[numbers.Length..] : null;
        }

        return text.Contains(',') && next is ',' or ')' or ']' or '/' or Value ? NumberText.AsList(text, isJson) : null;
    }

    private Escaped InScript(char next, DocumentOptions options)
    {
        var (text, isAdjacent) = (Datum.Text, Blanks is null);
        ref readonly var content = ref Hole.State.Content;

        if (Datum.IsEmpty && !IsValueMeant(next))
        {
            return new("");
        }

        if (next == ':' && text == JsonText.Prototype && !content.IsJson && content.Script.IsAtKey(Hole.IsInExpression))
        {
            return new($"[\"{text}\"]");
        }

        // Numbers that are all that an array holds.
        if (next == ']' && content.Script.IsAtArrayStart && JsonText.IsList(text, mayHaveGaps: !content.IsJson))
        {
            return new(text);
        }

        if (content.Script.IsAtItem && AsItems(next) is { } items)
        {
            // Only the view can make one value several. A price of "1,000" must not move the arguments after it.
            return Datum.Form == Form.List || Datum.IsJoined
                ? new(items)
                : ValueEscaper.Escape(Datum, Hole, options) with { Remedy = Remedies.Items, Kind = FindingKind.Replaced };
        }

        // The separator of a loop, before the first item. In an attribute a quote may be the attribute's own.
        if (text.Length == 0 && !HasLineBreak && (next is '{' or '[' or Value || (next is '"' or '\'' && Hole.Layers is [])))
        {
            return new("");
        }

        // The start of a name, as in @(id)_grid.
        if (isAdjacent && ScriptValues.IsNamePart(next))
        {
            return ScriptValues.AsName(text, Hole, options);
        }

        // An operand of HTML, as in a.innerHTML = @b, unless it is compared.
        if (content.Script.HasTag && next != '=' && (next != '!' || HasLineBreak) && text.AsSpan().ContainsAny(MarkupEscaper.HtmlSpecials))
        {
            var html = ValueEscaper.Escape(new(MarkupEscaper.Text.Escape(text), Form.Html), Hole, options);
            return html with { Remedy = Remedies.MarkupString, Kind = FindingKind.Replaced };
        }

        var escaped = ValueEscaper.Escape(Datum, Hole, options);
        var wasName = (isAdjacent && next == '(') || (next is '.' or '=' && content.Script.IsAtStatement && !Hole.State.IsInBinding);
        return wasName && escaped.Remedy is null ? escaped with { Remedy = Remedies.Code, Kind = FindingKind.Replaced } : escaped;
    }
}
