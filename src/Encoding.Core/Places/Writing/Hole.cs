using FieldEncoding.Escaping;
using FieldEncoding.Tracking;

namespace FieldEncoding.Writing;

/// <summary>What a value is to the innermost language around it.</summary>
internal enum Spot : byte
{
    Text,
    Comment,
    TagStart,
    TagName,
    AttributeName,

    /// <summary>After <c>{{if a&lt;b}}</c>: text to a template engine, and the inside of a tag to an HTML parser.</summary>
    TemplateText,
    Trigger,
    UrlStart,
    UrlPath,
    UrlComponent,

    /// <summary>The rest of a URL that has been blocked.</summary>
    BlockedUrl,
    ActiveDataUrl,
    ScriptValue,
    ScriptName,
    ScriptString,
    ScriptTemplate,
    ScriptRegex,
    ScriptComment,

    /// <summary>The text of a JSX element, or a quoted attribute of one.</summary>
    JsxText,
    ScriptUnknown,
    StyleValue,
    StyleString,
    StyleComment,
    Csv,
    Unknown,
}

/// <summary>How to write a value at one place: the innermost language's rule, then each enclosing one's.</summary>
internal sealed class Hole
{
    public Spot Spot { get; set; }

    /// <summary>From the inside out.</summary>
    public List<Layer> Layers { get; } = [];

    /// <summary>The innermost markup around the value. A script in it has no punctuation pending.</summary>
    public MarkupState State;

    /// <summary>The value follows the start of a tag in raw text, such as <c>&lt;/</c>, and must not complete it.</summary>
    public bool KeepsApart { get; set; }

    /// <summary>The value follows a minus sign, which a negative number would turn into <c>--</c>.</summary>
    public bool AfterMinus { get; set; }

    /// <summary>The value is in HTML that is itself the text of a script element.</summary>
    public bool IsInTemplate { get; set; }

    /// <summary>The value is, or may be, in a string that a script would get with stock Razor's references still in it.</summary>
    public bool IsGuarded { get; set; }

    public bool IsBetweenTags => Spot == Spot.Text && State.Mode == MarkupMode.Text && !KeepsApart;

    public bool IsInString => Spot is Spot.ScriptString or Spot.ScriptTemplate;

    /// <summary>The value is in a string that holds HTML, which the script will have parsed.</summary>
    public bool IsInMarkupString => IsInString && State.Content.Script.IsInMarkup;

    /// <summary>The script around the value is one expression, and not a list of statements.</summary>
    public bool IsInExpression => State.Content.IsJson || State.IsInBinding;

    public bool IsUrl => Spot is Spot.UrlStart or Spot.UrlPath or Spot.UrlComponent;

    /// <summary>The author's own literals are written here as they are.</summary>
    public bool TakesCode => IsUrl || Spot is Spot.TagStart or Spot.TagName or Spot.AttributeName or Spot.Trigger
        or Spot.ScriptValue or Spot.ScriptName or Spot.StyleValue or Spot.ActiveDataUrl;

    /// <summary>The place in words, for the log.</summary>
    public string Name => Spot switch
    {
        Spot.Text => State.Mode switch
        {
            MarkupMode.None => "plain text",
            MarkupMode.Value or MarkupMode.BeforeValue => State.Quote == '\0' ? "an unquoted attribute" : "an attribute",
            MarkupMode.Cdata => "a CDATA section",
            _ => "text",
        },
        Spot.Comment => "a comment",
        Spot.TagStart or Spot.TagName => "a tag name",
        Spot.AttributeName => "an attribute name",
        Spot.Trigger => "an htmx trigger",
        Spot.UrlStart => "the start of a URL",
        Spot.UrlPath or Spot.BlockedUrl => "a URL",
        Spot.UrlComponent => "a URL's query or fragment",
        Spot.ActiveDataUrl => "a data: URL that holds a document or code",
        Spot.ScriptValue => State.Content.IsJson ? "a JSON value" : "a JavaScript value",
        Spot.ScriptName => "a JavaScript name",
        _ when IsInMarkupString => "HTML inside a JavaScript string",
        Spot.ScriptString => "a JavaScript or JSON string",
        Spot.ScriptTemplate => "a JavaScript template literal",
        Spot.ScriptRegex => "a regular expression",
        Spot.ScriptComment => "a JavaScript comment",
        Spot.JsxText => "JSX text",
        Spot.TemplateText => "a template's text",
        Spot.StyleValue => "CSS",
        Spot.StyleString => "a CSS string",
        Spot.StyleComment => "a CSS comment",
        Spot.Csv => "a CSV cell",
        _ => "a place that cannot be followed",
    };

    public string Describe()
    {
        ref var content = ref State.Content;
        var detail = Spot switch
        {
            _ when IsUrl => $"{content.Url.Kind} {content.Url.Part}",
            >= Spot.ScriptValue and <= Spot.ScriptUnknown =>
                $"{content.Script.Mode} {content.Script.IsUnsure} {content.Script.IsAtArrayStart} {content.Script.FollowsValue} {IsInMarkupString} {content.Script.IsInMarkupResult} "
                + $"{content.Script.IsAtStatement} {content.Script.IsAfterLabel} {content.Script.IsAtKey(IsInExpression)} {IsInExpression} "
                + $"{content.Script.IsInList} {content.Script.IsAtItem} {content.Script.IsAtStart} {State.IsInDirective}",
            Spot.StyleValue => $"{content.Style.IsAtDeclaration}",
            Spot.Csv => $"{content.Csv.Cell}",
            _ => $"{State.IsForeign} {State.DropsNewline}",
        };
        return $"{Spot}({detail} {KeepsApart}) {State.Dialect} {State.Mode}{(int)State.Quote} {content.Language} {string.Join('+', Layers)}";
    }

    /// <summary>Passes the author's code out through the layers. A URL's own syntax is part of what the author wrote.</summary>
    public string WrapCode(string code) => Wrap(code, Layers is [{ Kind: LayerKind.EnclosedUrl or LayerKind.ScriptUrl }, ..] ? 1 : 0);

    /// <summary>Passes text out through the layers, starting at <paramref name="first"/>.</summary>
    public string Wrap(string text, int first = 0)
    {
        for (var i = first; i < Layers.Count; i++)
        {
            text = Layers[i].Wrap(text);
        }

        return text;
    }
}

internal enum LayerKind : byte
{
    Html,
    Unquoted,

    /// <summary>As <see cref="Unquoted"/>, where nothing has been written yet.</summary>
    UnquotedStart,
    Xml,
    OneLine,
    ForeignCode,
    Cdata,
    XmlCdata,
    EnclosedUrl,
    ScriptUrl,
}

/// <summary>One decoding that the browser does before the language inside sees the text.</summary>
/// <param name="Kind">The decoding.</param>
/// <param name="KeepsApart">The text before ends in the middle of an escape or a tag, which the value must not continue.</param>
internal readonly record struct Layer(LayerKind Kind, bool KeepsApart = false)
{
    public string Wrap(string text) => Kind switch
    {
        LayerKind.Cdata or LayerKind.XmlCdata => MarkupEscaper.Cdata(References, text),
        LayerKind.EnclosedUrl => UrlEscaper.Enclosed.Escape(text),
        LayerKind.ScriptUrl when KeepsApart && text is [< '\x80', ..] => UrlEscaper.Percent(text[0]) + UrlEscaper.Code.Escape(text[1..]),
        LayerKind.ScriptUrl => UrlEscaper.Code.Escape(text),
        _ => KeepsApart ? MarkupEscaper.Apart(References, text) : References.Escape(text),
    };

    public override string ToString() => KeepsApart ? $"{Kind}!" : $"{Kind}";

    private EscapeTable References => Kind switch
    {
        LayerKind.Html or LayerKind.Cdata => MarkupEscaper.Text,
        LayerKind.Xml or LayerKind.XmlCdata => MarkupEscaper.XmlText,
        LayerKind.OneLine => MarkupEscaper.OneLine,
        LayerKind.ForeignCode => MarkupEscaper.Code,
        _ => MarkupEscaper.Unquoted,
    };
}
