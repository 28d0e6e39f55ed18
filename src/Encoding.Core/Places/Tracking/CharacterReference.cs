using System.Net;

namespace FieldEncoding.Tracking;

/// <summary>Decodes <c>&amp;quot;</c> and its kin for the language inside an attribute (HTML standard, 13.2.5.72).</summary>
internal record struct CharacterReference
{
    /// <summary>The most that one step can give: an ampersand, a name and a semicolon.</summary>
    public const int LongestOutput = Token.Capacity + 2;

    private Step _step;
    private int _number;
    private Token _name;

    private enum Step : byte
    {
        None,
        Name,
        Hash,
        HexStart,
        Hex,
        Digits,
    }

    public readonly bool IsOpen => _step != Step.None;

    public void Open() => _step = Step.Name;

    /// <summary>Takes the next character of an open reference. False means that it ended before <paramref name="c"/>.</summary>
    public bool Read(char c, bool inAttribute, Span<char> output, out int written)
    {
        written = 0;
        switch (_step)
        {
            case Step.Name when c == '#' && _name.Length == 0:
                _step = Step.Hash;
                return true;
            case Step.Name when char.IsAsciiLetterOrDigit(c) && _name.Length < Token.Capacity:
                _name.Append(c);
                return true;
            case Step.Hash when c is 'x' or 'X':
                _step = Step.HexStart;
                return true;
            case Step.Hash or Step.Digits when char.IsAsciiDigit(c):
                (_step, _number) = (Step.Digits, Math.Min((_number * 10) + (c - '0'), 0x110000));
                return true;
            case Step.HexStart or Step.Hex when char.IsAsciiHexDigit(c):
                (_step, _number) = (Step.Hex, Math.Min((_number * 16) + Characters.HexValue(c), 0x110000));
                return true;
        }

        var decoded = _step switch
        {
            Step.Digits or Step.Hex => _number is > 0 and < 0xD800 ? (char)_number : '\uFFFD',
            Step.Name when c == ';' => Named(_name.Span),
            Step.Name when !(inAttribute && c == '=') && NeedsNoSemicolon(_name.Span) => Named(_name.Span),
            _ => '\0',
        };
        if (decoded != '\0')
        {
            output[written++] = decoded;
        }
        else
        {
            output[written++] = '&';
            ReadOnlySpan<char> rest = _step == Step.Name ? _name.Span : _step == Step.Hash ? "#" : "#x";
            rest.CopyTo(output[1..]);
            written += rest.Length;
        }

        this = default;
        return decoded != '\0' && c == ';';
    }

    private static bool NeedsNoSemicolon(ReadOnlySpan<char> name) =>
        name is "amp" or "AMP" or "lt" or "LT" or "gt" or "GT" or "quot" or "QUOT" or "nbsp";

    // Only ASCII and white space can change a language's state, and the framework knows HTML 4's names alone.
    private static char Named(ReadOnlySpan<char> name) => name switch
    {
        "amp" or "AMP" => '&',
        "quot" or "QUOT" => '"',
        "lt" or "LT" or "nvlt" => '<',
        "gt" or "GT" or "nvgt" => '>',
        "apos" => '\'',
        "Tab" => '\t',
        "NewLine" => '\n',
        "excl" => '!',
        "num" => '#',
        "dollar" => '$',
        "percnt" => '%',
        "lpar" => '(',
        "rpar" => ')',
        "ast" or "midast" => '*',
        "plus" => '+',
        "comma" => ',',
        "period" => '.',
        "sol" => '/',
        "colon" => ':',
        "semi" => ';',
        "equals" or "bne" => '=',
        "quest" => '?',
        "commat" => '@',
        "lsqb" or "lbrack" => '[',
        "bsol" => '\\',
        "rsqb" or "rbrack" => ']',
        "Hat" => '^',
        "lowbar" or "UnderBar" => '_',
        "grave" or "DiacriticalGrave" => '`',
        "lcub" or "lbrace" => '{',
        "verbar" or "vert" or "VerticalLine" => '|',
        "rcub" or "rbrace" => '}',
        _ => WebUtility.HtmlDecode($"&{name};") is [var single] ? single : '\0',
    };
}
