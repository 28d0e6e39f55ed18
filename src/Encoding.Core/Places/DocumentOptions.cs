using System.Text.Encodings.Web;

namespace FieldEncoding;

/// <summary>How a document's values are written.</summary>
/// <param name="Rules">The settings that steer the tracker.</param>
/// <param name="Findings">Hears of values that are not written as they stand.</param>
/// <param name="AsciiOnly">The charset is not Unicode, so scripts and styles, which have no character references, escape all but ASCII.</param>
/// <param name="StockEncoder">Turns on Report mode, which writes what stock Razor would with this encoder.</param>
internal sealed record DocumentOptions(PlaceRules Rules, IFindingSink? Findings = null, bool AsciiOnly = false, HtmlEncoder? StockEncoder = null)
{
    /// <summary>For values whose <see cref="IValueOrigin">origin</see> has no setting of its own.</summary>
    public ScriptStrings ScriptStrings { get; init; }

    /// <summary>What stock Razor would escape a script's string with.</summary>
    public HtmlEncoder HtmlEncoder { get; init; } = HtmlEncoder.Default;

    public ScriptStrings ScriptStringsFor(in ValueSource source) => source.Origin is IValueOrigin origin ? origin.ScriptStrings : ScriptStrings;
}
