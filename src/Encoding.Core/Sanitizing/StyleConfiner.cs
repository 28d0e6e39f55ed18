using AngleSharp.Dom;
using FieldEncoding.Escaping;
using FieldEncoding.Tracking;

namespace FieldEncoding;

/// <summary>Takes from inline styles what would move or paint rich text outside the place that the page gave it.</summary>
/// <param name="tags">The elements that will be written.</param>
/// <param name="exempt">The properties that the profile allows by name, which are kept as they are.</param>
internal sealed class StyleConfiner(ISet<string> tags, IReadOnlyList<string> exempt)
{
    // In pixels. The first is for whatever can reach outside an element's box, such as a shadow or an inline element's padding.
    private const double Fringe = 8;
    private const double Indent = 200;
    private const double NarrowestPage = 320;
    private const double LargeFont = 32;
    private const double LargestFont = 96;

    /// <summary>What <c>1%</c> of a container is taken for.</summary>
    private const double Percent = 10;

    // Each name stands for those that begin with it and a hyphen too.
    private static readonly string[] Escaping =
        ["all", "animation", "border-image", "filter", "flex-basis", "grid", "perspective", "transform", "writing-mode"];

    private static readonly string[] Harmless =
        ["background", "color", "font-family", "list-style", "mask", "object", "max-width", "min-height", "top", "right", "bottom", "left"];

    /// <param name="parent">An element whose descendants have been sanitized.</param>
    /// <param name="font">Its font size.</param>
    public void ConfineChildren(IElement parent, double font = CssLengths.RootFont)
    {
        foreach (var element in parent.ChildNodes.OfType<IElement>())
        {
            ConfineChildren(element, tags.Contains(element.NodeName) ? Confine(element, font) : font);
        }
    }

    private static bool IsAmong(string name, IEnumerable<string> families) =>
        families.Any(family => name.StartsWith(family, StringComparison.OrdinalIgnoreCase) && name.AsSpan(family.Length) is [] or ['-', ..]);

    private static bool IsWide(double width) => width is not (<= NarrowestPage);

    private static double OwnFont(IElement element, double inherited) => element.LocalName switch
    {
        "h1" => inherited * 2,
        "h2" => inherited * 1.5,
        "h3" or "big" => inherited * 1.2,
        "font" when element.HasAttribute("size") => 48,
        _ => inherited,
    };

    /// <summary>The size that a <c>font</c> or a <c>font-size</c> gives, or NaN.</summary>
    private static double FontOf(string value, double inherited) => value.Contains("inherit", StringComparison.OrdinalIgnoreCase) ? inherited
        : CssLengths.Of(value, inherited, inherited / 100).FirstOrDefault(value.Contains("large", StringComparison.OrdinalIgnoreCase) ? Math.Max(48, inherited * 1.2) : Math.Max(CssLengths.RootFont, inherited));

    private static bool KeepsLinesApart(string lineHeight, double font) =>
        lineHeight.StartsWith("inherit", StringComparison.OrdinalIgnoreCase)
        || CssLengths.Of(lineHeight, font, font / 100, plain: font).FirstOrDefault(font) >= 0.8 * font;

    /// <returns>The element's font size.</returns>
    private double Confine(IElement element, double inherited)
    {
        var (style, font) = (element.GetAttribute("style") ?? "", OwnFont(element, inherited));
        var isWide = element.GetAttribute("width") is { } width && IsWide(WidthOf(width, font));
        if (style.Length == 0 && !isWide)
        {
            return font;
        }

        // The sanitizer has written these. A piece that is not whole had a semicolon in a string, and is not worth keeping.
        List<(string Name, string Value)> declarations =
        [
            .. from piece in style.Split(';', StringSplitOptions.TrimEntries)
               let colon = piece.IndexOf(':')
               where colon > 0 && StyleEscaper.StaysInPlace(piece, StyleState.Declarations)
               select (piece[..colon].Trim().ToLowerInvariant(), piece[(colon + 1)..].Trim()),
        ];

        var sizes = declarations.Where(entry => entry.Name is "font" or "font-size").Select(entry => FontOf(entry.Value, inherited));
        var isSized = sizes.Any(size => size <= LargestFont);
        font = isSized ? sizes.Where(size => size <= LargestFont).Max() : font;
        var isBlock = element.Flags.HasFlag(NodeFlags.Special) && !declarations.Exists(entry => entry.Name == "display");
        isWide |= declarations.Exists(entry => entry.Name == "width" && IsWide(WidthOf(entry.Value, font)));

        var kept = declarations.Where(entry => IsAmong(entry.Name, exempt) || Stays(entry.Name, entry.Value, element, isBlock, font, inherited)).ToList();
        if (element.LocalName is not ("img" or "hr") && !IsAmong("height", exempt) && !(isBlock && element.LocalName is "table" or "tr" or "td" or "th"))
        {
            // What does not fit into a fixed height runs over what follows.
            kept = kept.ConvertAll(entry => entry.Name == "height" ? ("min-height", entry.Value) : entry);
        }

        Set("max-width", "100%", isWide && !IsAmong("width", exempt));
        Set("line-height", "normal", isSized && font > LargeFont && !kept.Exists(entry => entry.Name == "line-height"));

        if (kept.Count == 0)
        {
            element.RemoveAttribute("style");
        }
        else
        {
            element.SetAttribute("style", string.Join("; ", kept.Select(entry => $"{entry.Name}: {entry.Value}")));
        }

        return font;

        void Set(string name, string value, bool isNeeded)
        {
            if (isNeeded)
            {
                kept.RemoveAll(entry => entry.Name == name);
                kept.Add((name, value));
            }
        }
    }

    /// <summary>A width up to <c>100%</c> counts as narrow. In an attribute a plain number is pixels.</summary>
    private static double WidthOf(string value, double font) => CssLengths.Of(value, font, NarrowestPage / 100, plain: 1).FirstOrDefault();

    private static bool Stays(string name, string value, IElement element, bool isBlock, double font, double inherited) => name switch
    {
        _ when name == "flex" || IsAmong(name, Escaping) => false,
        _ when name is "width" or "height" || name.EndsWith("radius", StringComparison.Ordinal) || IsAmong(name, Harmless) => true,
        "max-height" => element.LocalName == "img",
        "font-size" => FontOf(value, inherited) <= LargestFont,
        "font" => FontOf(value, inherited) <= LargestFont && (value.Split('/', 2) is not [_, var rest] || KeepsLinesApart(rest.Trim(), font)),
        "line-height" => KeepsLinesApart(value, font),
        "box-shadow" or "text-shadow" => CssLengths.Of(value, font, Percent).All(length => Math.Abs(length) <= Fringe),
        _ => CssLengths.Of(value, font, Percent).All(length => length >= 0 && length <= (MayIndent(name, isBlock) ? Indent : Fringe)),
    };

    private static bool MayIndent(string name, bool isBlock) =>
        name is "text-indent" or "min-width" || name.EndsWith("gap", StringComparison.Ordinal) || IsAmong(name, isBlock ? ["margin", "padding", "border"] : ["margin"]);
}
