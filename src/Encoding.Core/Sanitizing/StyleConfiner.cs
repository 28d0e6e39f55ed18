using AngleSharp.Dom;

namespace FieldEncoding;

/// <summary>Takes from inline styles what would move or paint rich text outside the place that the page gave it.</summary>
/// <param name="tags">The elements that will be written.</param>
/// <param name="exempt">The properties that the profile allows by name, which are kept as they are.</param>
internal sealed class StyleConfiner(ISet<string> tags, string[] exempt)
{
    // In pixels. The first is for whatever can reach outside an element's box, such as a shadow or an inline element's padding.
    private const double Fringe = 8;
    private const double MostIndent = 200;
    private const double NarrowestPage = 320;
    private const double LargeFont = 32;
    private const double LargestFont = 96;

    /// <summary>What <c>1%</c> of a container is taken for.</summary>
    private const double Percent = 10;

    private static readonly string[] Escaping =
        ["all", "animation", "border-image", "filter", "flex", "grid", "min-width", "perspective", "position", "transform", "writing-mode"];

    private static readonly string[] Harmless =
        ["background", "color", "font-family", "list-style", "mask", "object", "width", "max-width", "height", "min-height", "top", "right", "bottom", "left"];

    public void ConfineChildren(IElement body) => ConfineChildren(body, new(CssLengths.RootFont, Indent: 0, IsNarrowed: false));

    private static double OwnFont(IElement element, double inherited) => element.LocalName switch
    {
        "h1" => inherited * 2,
        "h2" => inherited * 1.5,
        "h3" or "big" => inherited * 1.2,
        "font" when element.HasAttribute("size") => 48,
        _ => inherited,
    };

    /// <summary>The size that a <c>font</c> or a <c>font-size</c> gives, or NaN.</summary>
    private static double FontOf(string value, double inherited)
    {
        var byKeyword = value.Contains("large", StringComparison.OrdinalIgnoreCase) ? Math.Max(48, inherited * 1.2) : Math.Max(CssLengths.RootFont, inherited);
        return value.StartsWith("inherit", StringComparison.OrdinalIgnoreCase) ? inherited : CssLengths.Of(value, inherited, inherited / 100).FirstOrDefault(byKeyword);
    }

    private static bool KeepsLinesApart(string lineHeight, double font) =>
        lineHeight.StartsWith("inherit", StringComparison.OrdinalIgnoreCase)
        || CssLengths.Of(lineHeight, font, font / 100, plain: font).FirstOrDefault(font) >= 0.8 * font;

    /// <summary>A width up to <c>100%</c> counts as narrow. In an attribute a plain number is pixels.</summary>
    private static bool IsWide(string width, double font, in Box around) =>
        around.IsNarrowed || CssLengths.Of(width, font, NarrowestPage / 100, plain: 1).FirstOrDefault() is not <= NarrowestPage;

    /// <summary>How far a declaration moves the content in from the sides, or may.</summary>
    private static double IndentOf(CssDeclaration declaration, double font) =>
        !declaration.IsAmong("margin", "padding", "border", "text-indent") || declaration.Name.EndsWith("radius", StringComparison.Ordinal)
        || declaration.Name.Split('-') is [_, "top" or "bottom", ..]
            ? 0
            : CssLengths.Of(declaration.Value, font, Percent).DefaultIfEmpty().Max();

    private static bool Stays(CssDeclaration declaration, IElement element, bool isBlock, double font, double inherited)
    {
        var (name, value) = declaration;
        var most = declaration.IsAmong("margin", "text-indent") || (isBlock && declaration.IsAmong("padding", "border")) ? MostIndent : Fringe;
        return name switch
        {
            _ when declaration.IsAmong(Escaping) => false,
            _ when declaration.IsAmong(Harmless) || name.EndsWith("radius", StringComparison.Ordinal) => true,

            // A row that is too long for these runs out on both sides.
            "display" => !value.Contains("flex", StringComparison.OrdinalIgnoreCase) && !value.Contains("grid", StringComparison.OrdinalIgnoreCase)
                && !value.Contains("box", StringComparison.OrdinalIgnoreCase),
            "max-height" => element.LocalName == "img",
            "font-size" => FontOf(value, inherited) <= LargestFont,
            "font" => FontOf(value, inherited) <= LargestFont && (value.Split('/', 2) is not [_, var rest] || KeepsLinesApart(rest.Trim(), font)),
            "line-height" => KeepsLinesApart(value, font),
            "box-shadow" or "text-shadow" => CssLengths.Of(value, font, Percent).All(length => Math.Abs(length) <= Fringe),
            _ => CssLengths.Of(value, font, Percent).All(length => length >= 0 && length <= most),
        };
    }

    private void ConfineChildren(IElement parent, Box box)
    {
        foreach (var element in parent.ChildNodes.OfType<IElement>())
        {
            ConfineChildren(element, tags.Contains(element.NodeName) ? Confine(element, box) : box);
        }
    }

    private Box Confine(IElement element, Box around)
    {
        var declarations = CssDeclaration.Parse(element.GetAttribute("style") ?? "");
        var sizes = declarations.Where(size => size.Name is "font" or "font-size").Select(size => FontOf(size.Value, around.Font)).Where(size => size <= LargestFont);
        var font = sizes.DefaultIfEmpty(OwnFont(element, around.Font)).Max();
        var isBlock = element.Flags.HasFlag(NodeFlags.Special) && !declarations.Exists(declaration => declaration.Name == "display");
        var indent = around.Indent;

        List<CssDeclaration> kept = [];
        foreach (var declaration in declarations)
        {
            if (declaration.IsAmong(exempt))
            {
                kept.Add(declaration);
            }
            else if (Stays(declaration, element, isBlock, font, around.Font) && indent + IndentOf(declaration, font) <= MostIndent)
            {
                // What does not fit into a fixed height runs over what follows.
                var isFixed = declaration.Name == "height" && element.LocalName is not ("img" or "hr") && !(isBlock && element.LocalName is "table" or "tr" or "td" or "th");
                kept.Add(isFixed ? declaration with { Name = "min-height" } : declaration);
                indent += IndentOf(declaration, font);
            }
        }

        var widths = kept.Where(width => width.Name == "width").Select(width => width.Value).Append(element.GetAttribute("width")).OfType<string>().ToList();
        var isNarrowed = widths.Count > 0 || kept.Exists(width => width.Name == "max-width");
        if (widths.Exists(width => IsWide(width, font, around)) && !new CssDeclaration("width", "").IsAmong(exempt))
        {
            Set("max-width", "100%");
            if (element.LocalName == "img")
            {
                Set("height", "auto");
            }
        }

        if (sizes.Any() && font > LargeFont && !kept.Exists(declaration => declaration.Name == "line-height"))
        {
            Set("line-height", "normal");
        }

        if (kept.Count == 0)
        {
            element.RemoveAttribute("style");
        }
        else
        {
            element.SetAttribute("style", string.Join("; ", kept));
        }

        return new(font, indent, around.IsNarrowed || isNarrowed || indent > 4 * Fringe || element.LocalName is "blockquote" or "dd" or "li" or "figure");

        void Set(string name, string value)
        {
            kept.RemoveAll(declaration => declaration.Name == name);
            kept.Add(new(name, value));
        }
    }

    /// <summary>What an element's ancestors have made of its place.</summary>
    /// <param name="Font">The font size.</param>
    /// <param name="Indent">The sum of their margins, borders and padding at the sides.</param>
    /// <param name="IsNarrowed">It may be narrower than any page, so no width is sure to fit.</param>
    private readonly record struct Box(double Font, double Indent, bool IsNarrowed);
}
