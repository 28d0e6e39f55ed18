namespace FieldEncoding.Tracking;

/// <summary>The elements that change how something is read.</summary>
internal enum Element : byte
{
    Other,

    /// <summary>An HTML element whose start tag ends SVG and MathML content.</summary>
    Breakout,
    Img,
    Pre,
    Meta,

    /// <summary>An HTML element whose end tag also closes an SVG left open inside it.</summary>
    Container,
    Font,
    Html,
    ImageHolder,
    Object,
    Animation,
    Svg,
    Math,
    ForeignObject,
    Desc,
    MathText,
    Annotation,
    HtmlAnnotation,
    Script,
    Style,
    Title,
    Textarea,
    Xmp,
    Iframe,
    Noembed,
    Noframes,
    Plaintext,
}

/// <summary>What the HTML standard says about elements, by lower-case name.</summary>
internal static class Elements
{
    public static Element Find(ReadOnlySpan<char> name) => name switch
    {
        "b" or "big" or "blockquote" or "body" or "br" or "center" or "code" or "dd" or "div" or "dl" or "dt" or "em" or "embed"
            or "h1" or "h2" or "h3" or "h4" or "h5" or "h6" or "head" or "hr" or "i" or "li" or "menu" or "nobr" or "ol" or "p"
            or "ruby" or "s" or "small" or "span" or "strong" or "strike" or "sub" or "sup" or "table" or "tt" or "u" or "ul"
            or "var" => Element.Breakout,
        "article" or "aside" or "button" or "figure" or "footer" or "header" or "label" or "main" or "nav" or "section"
            or "summary" or "td" or "template" or "th" or "tr" => Element.Container,
        "img" => Element.Img,
        "pre" or "listing" => Element.Pre,
        "meta" => Element.Meta,
        "font" => Element.Font,
        "html" => Element.Html,
        "image" or "feimage" or "input" or "link" or "source" => Element.ImageHolder,
        "object" => Element.Object,
        "animate" or "set" => Element.Animation,
        "svg" => Element.Svg,
        "math" => Element.Math,
        "foreignobject" => Element.ForeignObject,
        "desc" => Element.Desc,
        "mi" or "mo" or "mn" or "ms" or "mtext" => Element.MathText,
        "annotation-xml" => Element.Annotation,
        "script" => Element.Script,
        "style" => Element.Style,
        "title" => Element.Title,
        "textarea" => Element.Textarea,
        "xmp" => Element.Xmp,
        "iframe" => Element.Iframe,
        "noembed" => Element.Noembed,
        "noframes" => Element.Noframes,
        "plaintext" => Element.Plaintext,
        _ => Element.Other,
    };

    /// <summary>Whether data may choose this element: it loads nothing, runs nothing and leaves the parser as it was.</summary>
    public static bool IsHarmless(ReadOnlySpan<char> name, Element element) =>
        element is not (Element.Meta or Element.Html or (>= Element.Object))
        && name is not ("applet" or "base" or "body" or "embed" or "form" or "frame" or "frameset" or "head" or "link"
            or "noscript" or "template");

    /// <summary>The start of the tag that ends a raw text element.</summary>
    public static string EndTag(Element element) => element switch
    {
        Element.Script => "</script",
        Element.Style => "</style",
        Element.Title => "</title",
        Element.Textarea => "</textarea",
        Element.Xmp => "</xmp",
        Element.Iframe => "</iframe",
        Element.Noembed => "</noembed",
        Element.Noframes => "</noframes",
        _ => "",
    };

    /// <summary>The language of a script element, from its <c>type</c> in lower case and without parameters.</summary>
    public static Language ScriptLanguage(ReadOnlySpan<char> type)
    {
        if (type is "text/babel" or "text/jsx")
        {
            return Language.Jsx;
        }

        if (type is "" or "module" or "text/partytown" or "text/jscript" or "text/livescript" or "text/typescript"
            || Has(type, "javascript") || Has(type, "ecmascript"))
        {
            return Language.Script;
        }

        if (type is "importmap" or "speculationrules" or "application/ld+json")
        {
            return Language.Metadata;
        }

        if (type.EndsWith("json"))
        {
            return Language.Json;
        }

        return Has(type, "template") || Has(type, "html") || Has(type, "tmpl") || Has(type, "handlebars") || Has(type, "mustache") || Has(type, "jsrender")
            ? Language.Html
            : Language.Text;

        static bool Has(ReadOnlySpan<char> type, string part) => type.Contains(part, StringComparison.Ordinal);
    }
}
