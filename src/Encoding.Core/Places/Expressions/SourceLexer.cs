using System.Globalization;
using System.Text;

namespace FieldEncoding.Expressions;

/// <summary>A word or a symbol; a bracket with what it encloses; or a string.</summary>
internal sealed record SourceToken(string Text, SourceToken[]? Inside = null, Template? Template = null);

/// <summary>Splits a C# expression into just enough tokens to find its outcomes.</summary>
internal sealed class SourceLexer(string source)
{
    public const int DepthLimit = 64;

    private int _position;
    private bool _failed;

    private ReadOnlySpan<char> Rest => source.AsSpan(Math.Min(_position, source.Length));

    /// <summary>Null if the text is malformed or nested too deeply.</summary>
    public static SourceToken[]? Read(string source)
    {
        var lexer = new SourceLexer(source);
        var tokens = lexer.ReadUntil("", 0);
        return lexer._failed ? null : tokens;
    }

    /// <summary>Reads up to, and not past, one of the characters of <paramref name="ends"/>.</summary>
    private SourceToken[] ReadUntil(string ends, int depth)
    {
        List<SourceToken> tokens = [];
        _failed |= depth > DepthLimit;
        while (!_failed && Rest is [var c, ..] && !ends.Contains(c))
        {
            if (ReadToken(depth) is { } token)
            {
                tokens.Add(token);
            }
        }

        _failed |= ends.Length > 0 && Rest.IsEmpty;
        return [.. tokens];
    }

    private SourceToken? ReadToken(int depth)
    {
        switch (Rest)
        {
            case ['/', '/', ..] or ['#', ..]:
                SkipPast("\n");
                return null;
            case ['/', '*', ..]:
                _position += 2;
                SkipPast("*/");
                return null;
            case [var c, ..] when char.IsWhiteSpace(c):
                _position++;
                return null;
            case ['(' or '[' or '{', ..]:
                var open = source[_position++];
                var inside = ReadUntil(open == '(' ? ")" : open == '[' ? "]" : "}", depth + 1);
                _position++;
                return new(open.ToString(), inside);
            case ['\'', ..]:
                var start = _position;
                _position += Rest is [_, '\\', ..] ? 3 : 2;
                SkipPast("'");
                return new(source[start.._position]);
            case ['"' or '$', ..] or ['@', '"' or '$', ..]:
                return new("\"", Template: ReadString(depth));
            case ['?', '?' or '.', ..] or ['=', '>', ..] or [':', ':', ..] or ['+', '+', ..]:
                return Take(2);
            case ['?', '[', ..]:
                _position++;
                return new("?.");
            default:
                var length = 0;
                while (length < Rest.Length && (char.IsLetterOrDigit(Rest[length]) || Rest[length] == '_'))
                {
                    length++;
                }

                return Take(Math.Max(length, 1));
        }
    }

    private Template ReadString(int depth)
    {
        var isVerbatim = Skip('@') > 0;
        var dollars = Skip('$');
        isVerbatim |= Skip('@') > 0;
        var quotes = !isVerbatim && Rest.StartsWith("\"\"\"") ? Skip('"') : 1;
        _failed |= quotes == 1 && Rest is not ['"', ..];
        _position += quotes == 1 ? 1 : 0;

        var (template, literal) = (new Template(), new StringBuilder());
        while (!(_failed |= Rest.IsEmpty))
        {
            var c = Rest[0];
            if (quotes > 1 && c is '"' or '{')
            {
                var run = Skip(c);
                var marks = c == '"' ? quotes : dollars;
                literal.Append(c, marks > 0 && run >= marks ? run - marks : run);
                if (c == '"' && run >= marks)
                {
                    break;
                }

                if (c == '{' && marks > 0 && run >= marks)
                {
                    ReadHole(template, literal, dollars, depth);
                }
            }
            else if (quotes == 1 && Rest is [_, var next, ..] && next == c && (c == '"' ? isVerbatim : dollars > 0 && c is '{' or '}'))
            {
                literal.Append(c);
                _position += 2;
            }
            else
            {
                _position++;
                if (c == '"')
                {
                    break;
                }

                if (c == '{' && dollars > 0)
                {
                    ReadHole(template, literal, 1, depth);
                }
                else
                {
                    literal.Append(c == '\\' && !isVerbatim && quotes == 1 ? ReadEscape() : c.ToString());
                }
            }
        }

        template.AddLiteral(literal.ToString());
        return template;
    }

    private void ReadHole(Template template, StringBuilder literal, int braces, int depth)
    {
        template.AddLiteral(literal.ToString());
        literal.Clear();
        template.AddHole(OutcomeReader.FormOf(ReadUntil(":}", depth + 1)));
        SkipPast("}");
        _position += braces - 1;
    }

    private string ReadEscape()
    {
        var kind = Rest is [var c, ..] ? c : '\0';
        _position++;
        if (kind is not ('u' or 'U' or 'x'))
        {
            return ("0abefnrtv".IndexOf(kind) is >= 0 and var index ? "\0\a\b\e\f\n\r\t\v"[index] : kind).ToString();
        }

        var length = 0;
        while (length < (kind == 'U' ? 8 : 4) && length < Rest.Length && char.IsAsciiHexDigit(Rest[length]))
        {
            length++;
        }

        _failed |= !uint.TryParse(Take(length).Text, NumberStyles.AllowHexSpecifier, null, out var code) || code > 0x10FFFF;
        return _failed ? "" : code <= char.MaxValue ? ((char)code).ToString() : char.ConvertFromUtf32((int)code);
    }

    private SourceToken Take(int length)
    {
        var token = new SourceToken(Rest[..length].ToString());
        _position += length;
        return token;
    }

    private int Skip(char c)
    {
        var count = Rest.Length - Rest.TrimStart(c).Length;
        _position += count;
        return count;
    }

    private void SkipPast(string end) => _position = Rest.IndexOf(end) is >= 0 and var index ? _position + index + end.Length : source.Length;
}
