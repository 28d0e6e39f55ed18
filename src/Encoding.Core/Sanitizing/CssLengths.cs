using System.Globalization;
using System.Text.RegularExpressions;

namespace FieldEncoding;

/// <summary>Reads the numbers of a declaration's value as pixels, nearly enough to tell a large one from a small one.</summary>
internal static partial class CssLengths
{
    public const double RootFont = 16;

    /// <summary>Each length. One that cannot be told, as in <c>calc()</c> or with <c>inherit</c>, is NaN, and so within no limit.</summary>
    /// <param name="value">The value.</param>
    /// <param name="font">What <c>1em</c> is.</param>
    /// <param name="percent">What <c>1%</c> is.</param>
    /// <param name="plain">What <c>1</c> is without a unit, or null to pass over such numbers.</param>
    public static IEnumerable<double> Of(string value, double font, double percent, double? plain = null) =>
        from match in Number().Matches(NoLength().Replace(value, " "))
        let unit = match.Groups["unit"].Value.ToLowerInvariant()
        where unit.Length > 0 || plain is not null || !match.Groups["number"].Success
        select !match.Groups["number"].Success ? double.NaN : double.Parse(match.Groups["number"].ValueSpan, CultureInfo.InvariantCulture) * unit switch
        {
            "" => plain!.Value,
            "px" => 1,
            "pt" => 4.0 / 3,
            "pc" => 16,
            "in" => 96,
            "cm" => 96 / 2.54,
            "mm" => 96 / 25.4,
            "rem" => RootFont,
            "em" => font,
            "ex" or "ch" => font / 2,
            "%" => percent,
            _ => double.NaN,
        };

    [GeneratedRegex("""(?:url|rgba?|hsla?)\((?:"[^"]*"|[^()"])*\)|"[^"]*"|'[^']*'|#\w+""", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex NoLength();

    [GeneratedRegex(@"(?<number>[+-]?(?>[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:e[+-]?[0-9]+)?)(?<unit>[a-z%]*)|[(\\]|inherit", RegexOptions.IgnoreCase)]
    private static partial Regex Number();
}
