using AngleSharp;
using AngleSharp.Css.Parser;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;

namespace FieldEncoding;

/// <summary>Parses rich text, and gives up at the first element that is past a limit.</summary>
/// <remarks>
/// Depth is read from the tree as it grows. Counting tags beforehand would need all of the standard's rules for omitted
/// end tags to tell a thousand <c>&lt;li&gt;</c> from a thousand <c>&lt;div&gt;</c>.
/// </remarks>
internal sealed class BoundedHtmlParser
{
    /// <summary>From 512 levels on, parsers flatten the tree.</summary>
    public const int DepthCeiling = 500;

    private const string Prologue = "<!doctype html><html><body>";

    /// <summary>The html and body elements.</summary>
    private const int OuterLevels = 2;

    // As HtmlSanitizer sets up its own parser: it must see unknown declarations in order to remove them.
    private static readonly IConfiguration WithCss = Configuration.Default.WithCss(
        new CssParserOptions { IsIncludingUnknownDeclarations = true, IsIncludingUnknownRules = true, IsToleratingInvalidSelectors = true });

    private readonly int _maxDepth;
    private long _budget;
    private IElement? _previous;

    private BoundedHtmlParser(int length, int maxDepth) => (_budget, _maxDepth) = ((4L * length) + 65_536, maxDepth);

    public static IHtmlDocument Parse(string html, int maxDepth)
    {
        var bounds = new BoundedHtmlParser(html.Length, maxDepth);
        var options = new HtmlParserOptions { IsScripting = true, OnCreated = (element, _) => bounds.Created(element) };
        var document = new HtmlParser(options, BrowsingContext.New(WithCss)).ParseDocument(Prologue + html);
        bounds.Created(null);
        return document;
    }

    /// <summary>An element is announced before it joins the tree, so each call checks the one before.</summary>
    private void Created(IElement? element)
    {
        var depth = -OuterLevels;
        for (var ancestor = _previous; ancestor is not null; ancestor = ancestor.ParentElement)
        {
            if (++depth > _maxDepth)
            {
                throw new CodecException($"Cannot sanitize: elements are nested deeper than the limit (MaxDepth) of {_maxDepth}.");
            }
        }

        // A formatting element that is left open is copied into every later paragraph, attributes and all.
        _budget -= _previous is null ? 0 : 3 + _previous.Attributes.Sum(attribute => attribute.Name.Length + attribute.Value.Length);
        if (_budget < 0)
        {
            throw new CodecException("Cannot sanitize: unclosed formatting tags make the markup several times as large as the text.");
        }

        _previous = element;
    }
}
