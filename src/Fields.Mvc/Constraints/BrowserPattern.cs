using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Fields.Mvc;

/// <summary>
/// Restates a .NET regular expression for the <c>pattern</c> attribute, which is JavaScript with the <c>v</c> flag.
/// Only a subset that means the same in both gets through: a browser must never refuse what the server accepts.
/// </summary>
internal static partial class BrowserPattern
{
    // .NET's \d takes the digits of every script.
    private const string Digit = @"\p{Nd}";

    public static string? From(string pattern)
    {
        if (Subset().Match(pattern) is not { Success: true } match)
        {
            return null;
        }

        var result = new StringBuilder();
        foreach (var token in match.Groups["token"].Captures.Select(capture => capture.Value))
        {
            result.Append(token switch
            {
                @"\d" => Digit,
                ['\\', var literal] when !@"^$\.*+?()[]{}|/".Contains(literal) => Hex(literal),
                ['[', ..] => CharacterClass(token),
                _ => token,
            });
        }

        return result.ToString();
    }

    // The v flag reserves most punctuation inside a class, so all of it is written as escapes.
    private static string CharacterClass(string token)
    {
        var result = new StringBuilder(token[1] == '^' ? "[^" : "[");
        foreach (Match item in ClassItem().Matches(token[result.Length..^1]))
        {
            result.Append(item.Value == @"\d" ? Digit : Member(item.Groups["from"].Value[^1]));
            if (item.Groups["to"].Success)
            {
                result.Append('-').Append(Member(item.Groups["to"].Value[^1]));
            }
        }

        return result.Append(']').ToString();
    }

    private static string Member(char character) => char.IsAscii(character) && !char.IsAsciiLetterOrDigit(character) && character is not (' ' or '_') ? Hex(character) : character.ToString();

    private static string Hex(char character) => @"\x" + ((int)character).ToString("X2", CultureInfo.InvariantCulture);

    // A dot or a negated class must repeat freely, because .NET counts an emoji as two characters and a browser as one.
    [GeneratedRegex(
        """
        ^(?<token>
            \\[d!-/:-@\[-^`{-~\ ]
          | \[ (?!\^) (?: \\[d!-/:-@\[-^`{-~\ ] | [^\\\[\]\p{Cs}] )+ \]
          | \[ \^     (?: \\[d!-/:-@\[-^`{-~\ ] | [^\\\[\]\p{Cs}] )+ \] (?=[*+])
          | \. (?=[*+])
          | \( (?: \?[:=!] | (?!\?) )
          | \{ [0-9]+ (?:,[0-9]*)? \}
          | [^\\\[\]{}(.\p{Cs}]
        )+\z
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Subset();

    [GeneratedRegex(@"\\d|(?<from>\\.|.)(-(?<to>\\[^d]|[^\\]))?", RegexOptions.ExplicitCapture | RegexOptions.Singleline)]
    private static partial Regex ClassItem();
}
