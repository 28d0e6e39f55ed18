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

    /// <summary>How much of <c>url</c> the current name is, or <see cref="OtherName"/>.</summary>
    private byte _urlLetters;
    private bool _inStatement;
    private int _blocks;

    private const byte OtherName = 4;

    /// <summary>The start of a <c>style</c> attribute.</summary>
    public static StyleState Declarations => new() { _blocks = 1 };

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

    private void ReadCode(char c, bool afterSlash)
    {
        var letters = _urlLetters;
        var isNamePart = char.IsAsciiLetterOrDigit(c) || c is '-' or '_' or '\\' or '#' or '@' or '\0' or > '\x7F';
        _urlLetters = !isNamePart ? default : letters < 3 && (c | 0x20) == "url"[letters] ? (byte)(letters + 1) : OtherName;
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
                _inStatement = false;
                break;
            case '"' or '\'':
                (Mode, _quote, _inStatement) = (StyleMode.Quoted, c, true);
                break;
            case '(' when letters == 3:
                Mode = StyleMode.UrlStart;
                break;
            default:
                _inStatement |= afterSlash || !Characters.IsSpace(c);
                break;
        }
    }
}
