using System.Globalization;

namespace FieldEncoding.Tracking;

/// <summary>The classes of characters that the web's languages define.</summary>
internal static class Characters
{
    public static int HexValue(char digit) => digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10;

    /// <summary>White space in HTML and CSS.</summary>
    public static bool IsSpace(char c) => c is ' ' or '\n' or '\t' or '\r' or '\f';

    public static bool IsScriptNewline(char c) => c is '\n' or '\r' or '\u2028' or '\u2029';

    public static bool IsScriptSpace(char c) =>
        c is ' ' or '\t' or '\v' or '\f' or '\uFEFF' || (c > 0x7F && char.GetUnicodeCategory(c) == UnicodeCategory.SpaceSeparator);
}
