namespace FieldEncoding;

/// <summary>What the codec <c>sanitize</c> keeps, as changes to the built-in profile. Names ignore case.</summary>
/// <remarks>
/// The built-in profile keeps text formatting, lists, tables, images, inline styles, and links to http, https and mailto.
/// It drops scripts, frames, forms and their controls, <c>id</c>, <c>name</c>, <c>class</c> and styles that could cover the page.
/// </remarks>
public sealed class SanitizerProfile
{
    /// <summary>Elements.</summary>
    public SanitizerList Tags { get; set; } = new();

    /// <summary>Attributes, on any element.</summary>
    public SanitizerList Attributes { get; set; } = new();

    /// <summary>Properties in a <c>style</c> attribute. One that is allowed by name keeps any value, and allowing <c>position</c> does that for all.</summary>
    public SanitizerList CssProperties { get; set; } = new();

    /// <summary>URL schemes, without the colon. Relative URLs are always kept.</summary>
    public SanitizerList Schemes { get; set; } = new();

    /// <summary>The classes to keep. Naming any allows the attribute <c>class</c>, for these alone.</summary>
    public IList<string> Classes { get; set; } = [];

    /// <summary>Whether <c>data-*</c> attributes are kept, which libraries such as htmx run as code. Default: false.</summary>
    public bool AllowDataAttributes { get; set; }

    /// <summary>The longest input, in characters. Default: 2,097,152.</summary>
    public int MaxLength { get; set; } = 2 * 1024 * 1024;

    /// <summary>The deepest nesting of elements, up to 500. Default: 256.</summary>
    public int MaxDepth { get; set; } = 256;
}
