using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;

namespace FieldEncoding;

/// <summary>Makes a trial parse of rich text, without its styles, and gives up as soon as it is past a limit.</summary>
/// <remarks>
/// Depth is read from the tree as it grows. Counting tags beforehand would need all of the standard's rules for omitted
/// end tags to tell a thousand <c>&lt;li&gt;</c> from a thousand <c>&lt;div&gt;</c>.
/// </remarks>
internal sealed class MarkupLimits
{
    /// <summary>From 512 levels on, parsers flatten the tree.</summary>
    public const int DepthCeiling = 500;

    private const string Prologue = "<!doctype html><html><body>";

    /// <summary>The html and body elements.</summary>
    private const int OuterLevels = 2;

    /// <summary>More than twice what the densest markup, a run of <c>&lt;p&gt;</c>, takes.</summary>
    private const long BytesPerCharacter = 400;

    /// <summary>Covers the tables that the parser builds on its first use.</summary>
    private const long SpareBytes = 64 * 1024 * 1024;

    private readonly int _maxDepth;
    private readonly long _allocationLimit;
    private long _sizeLeft;
    private IElement? _previous;

    private MarkupLimits(int length, int maxDepth)
    {
        _maxDepth = maxDepth;
        _allocationLimit = GC.GetAllocatedBytesForCurrentThread() + SpareBytes + (BytesPerCharacter * length);
        _sizeLeft = (8L * length) + 65_536;
    }

    public static void Check(string html, int maxDepth)
    {
        var bounds = new MarkupLimits(html.Length, maxDepth);
        var options = new HtmlParserOptions
        {
            IsScripting = true,
            SkipComments = true,
            OnCreated = (element, _) => bounds.CheckDepth(element),
            OnToken = (_, _) => bounds.CheckMemory(),
        };
        using var document = new HtmlParser(options).ParseDocument(Prologue + html);
        bounds.CheckTree(document, -OuterLevels);
    }

    private static CodecException TooLarge() => new("Cannot sanitize: unclosed formatting tags make the markup many times as large as the text.");

    private CodecException TooDeep() => new($"Cannot sanitize: elements are nested deeper than the limit (MaxDepth) of {_maxDepth}.");

    /// <summary>An element is announced before it joins the tree, so each call checks the one before.</summary>
    private void CheckDepth(IElement element)
    {
        var depth = -OuterLevels;
        for (var ancestor = _previous; ancestor is not null; ancestor = ancestor.ParentElement)
        {
            if (++depth > _maxDepth)
            {
                throw TooDeep();
            }
        }

        _previous = element;
    }

    /// <summary>
    /// Each formatting element that is left open is copied into every later paragraph. The parser announces no copy,
    /// so until it ends they show only in the memory that this thread has taken.
    /// </summary>
    private void CheckMemory()
    {
        if (GC.GetAllocatedBytesForCurrentThread() > _allocationLimit)
        {
            throw TooLarge();
        }
    }

    /// <summary>Measures the finished tree, copies included. They share their attributes' text until it is written out.</summary>
    private void CheckTree(INode parent, int depth)
    {
        foreach (var element in parent.ChildNodes.OfType<IElement>())
        {
            _sizeLeft -= 3 + element.Attributes.Sum(attribute => attribute.Name.Length + attribute.Value.Length);
            if (depth >= _maxDepth || _sizeLeft < 0)
            {
                throw depth >= _maxDepth ? TooDeep() : TooLarge();
            }

            CheckTree(element is IHtmlTemplateElement template ? template.Content : element, depth + 1);
        }
    }
}
