using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;

namespace Fields.Mvc;

/// <summary>Runs a control's <c>pattern</c> as a browser does, which is JavaScript's syntax with the <c>v</c> flag.</summary>
internal static partial class ControlPattern
{
    private const string Spaces = @"\s\p{Z}\uFEFF";

    private static readonly TimeSpan Timeout = TimeSpan.FromMilliseconds(250);
    private static readonly SearchValues<string> SetOperations = SearchValues.Create(["--", "&&", "["], StringComparison.Ordinal);

    /// <summary>Whether .NET reads the pattern, and gives it the same meaning.</summary>
    public static bool CanRun(string pattern) =>
        !pattern.Any(char.IsSurrogate) && !Tokens().Matches(pattern).Any(token => IsSetOperation(token.Value)) && Run(pattern, "") is not null;

    public static bool Matches(string pattern, string text) => Run(pattern, string.Concat(text.EnumerateRunes().Select(InOneUnit))) != false;

    private static bool? Run(string pattern, string text)
    {
        try
        {
            // This option gives \d and \w their meaning in JavaScript, but leaves \s only the ASCII spaces.
            return Regex.IsMatch(text, $@"^(?:{Tokens().Replace(pattern, token => WithAllSpaces(token.Value))})\z", RegexOptions.ECMAScript, Timeout);
        }
        catch (RegexParseException)
        {
            return null;
        }
        catch (RegexMatchTimeoutException)
        {
            return false;
        }
    }

    private static bool IsSetOperation(string token) => token[0] == '[' && Escapes().Replace(token[1..], "x").AsSpan().ContainsAny(SetOperations);

    private static string WithAllSpaces(string token) => token switch
    {
        @"\s" => $"[{Spaces}]",
        @"\S" => $"[^{Spaces}]",
        _ => Escapes().Replace(token, escape => escape.Value == @"\s" ? Spaces : escape.Value),
    };

    // A browser counts a character past the first plane once, and .NET twice. One of the same sort stands in for it.
    private static char InOneUnit(Rune rune) => rune.IsBmp ? (char)rune.Value : Rune.IsLetter(rune) ? '\u4E00' : '\u263A';

    [GeneratedRegex(@"\[(?:\\.|[^\]\\])*\]|\\.")]
    private static partial Regex Tokens();

    [GeneratedRegex(@"\\.")]
    private static partial Regex Escapes();
}
