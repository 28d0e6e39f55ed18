namespace FieldEncoding.Tracking;

internal enum StyleMode : byte
{
    Code,
    Comment,
    Quoted,

    /// <summary>After <c>url(</c>, where a quote may yet come.</summary>
    UrlStart,
    BareUrl,
    QuotedUrl,
}

/// <summary>Follows CSS as its tokenizer does (CSS Syntax, section 4), and notes where a declaration can start.</summary>
internal record struct StyleState
{
    public StyleMode Mode;

    private char _quote;

    /// <summary>A backslash, slash or star that the next character gives its meaning.</summary>
    private char _pending;

    /// <summary>The current name, as the index of its last letter in <see cref="UrlNames"/>, or <see cref="OtherName"/>.</summary>
    private byte _name;
    private bool _inStatement;

    /// <summary>After <c>@import</c> or <c>image-set(</c>, up to the end of the statement.</summary>
    private bool _stringsAreUrls;
    private int _blocks;

    private const byte OtherName = byte.MaxValue;

    /// <summary>The names that a URL follows. Each has a space before it, and all but <c>url</c> take it as a string.</summary>
    private const string UrlNames = " url @import image-set -webkit-image-set src ";

    /// <summary>The start of a <c>style</c> attribute.</summary>
    public static StyleState Declarations => new() { _blocks = 1 };

    public readonly bool IsAtStatement => !_inStatement;

    public readonly bool IsAtDeclaration => _blocks > 0 && !_inStatement;

    public readonly bool AfterBackslash => _pending == '\\';

    public readonly bool AfterSlash => _pending == '/';

    public readonly bool IsInUrl => Mode >= StyleMode.UrlStart;

    public readonly bool NestsLike(in StyleState other) => Math.Max(_blocks, 1) == Math.Max(other._blocks, 1);

    /// <summary>Returns whether <paramref name="c"/> is part of a URL.</summary>
    public bool Read(char c)
    {
        var pending = _pending;
        _pending = '\0';
        if (Mode == StyleMode.Comment)
        {
            Mode = pending == '*' && c == '/' ? StyleMode.Code : Mode;
            _pending = c == '*' ? c : '\0';
            return false;
        }

        if (pending == '\\' || (pending == '\r' && c == '\n'))
        {
            _pending = c == '\r' ? c : '\0';
            return IsInUrl;
        }

        _pending = c == '\\' ? c : '\0';
        switch (Mode)
        {
            case StyleMode.Code:
                ReadCode(c, pending == '/');
                return false;
            case StyleMode.UrlStart when c is '"' or '\'':
                (Mode, _quote) = (StyleMode.QuotedUrl, c);
                return false;
            case StyleMode.UrlStart when Characters.IsSpace(c):
                return false;
            case StyleMode.UrlStart or StyleMode.BareUrl:
                Mode = c == ')' ? StyleMode.Code : StyleMode.BareUrl;
                return IsInUrl;
            case var _ when c == _quote || c is '\n' or '\r' or '\f':
                (Mode, _quote) = (StyleMode.Code, '\0');
                return false;
            default:
                return IsInUrl;
        }
    }

    // No two of the names begin with the same character.
    private static byte NameAfter(byte name, char c) => name switch
    {
        0 => UrlNames.AsSpan().IndexOf([' ', c]) is >= 0 and var space ? (byte)(space + 1) : OtherName,
        OtherName => OtherName,
        _ => UrlNames[name + 1] == c ? (byte)(name + 1) : OtherName,
    };

    private void ReadCode(char c, bool afterSlash)
    {
        var name = _name;
        var isNamePart = char.IsAsciiLetterOrDigit(c) || c is '-' or '_' or '\\' or '#' or '@' or '\0' or > '\x7F';
        var endsUrlName = !isNamePart && name is not (0 or OtherName) && UrlNames[name + 1] == ' ';
        var endsUrl = endsUrlName && name == "url".Length;
        _name = isNamePart ? NameAfter(name, char.IsAsciiLetterUpper(c) ? (char)(c | 0x20) : c) : default;
        _stringsAreUrls |= endsUrlName && !endsUrl && (c == '(' || UrlNames.AsSpan(..(name + 1)).EndsWith("@import"));
        switch (c)
        {
            case '*' when afterSlash:
                Mode = StyleMode.Comment;
                break;
            case '/':
                _pending = c;
                break;
            case '{' or '}' or ';':
                _blocks = Math.Max(0, _blocks + (c == '{' ? 1 : c == '}' ? -1 : 0));
                (_inStatement, _stringsAreUrls) = (false, false);
                break;
            case '"' or '\'':
                (Mode, _quote, _inStatement) = (_stringsAreUrls ? StyleMode.QuotedUrl : StyleMode.Quoted, c, true);
                break;
            case '(' when endsUrl:
                Mode = StyleMode.UrlStart;
                break;
            default:
                _inStatement |= afterSlash || !Characters.IsSpace(c);
                break;
        }
    }
}
