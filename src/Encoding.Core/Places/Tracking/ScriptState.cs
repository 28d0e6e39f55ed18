using System.Runtime.InteropServices;

namespace FieldEncoding.Tracking;

internal enum ScriptMode : byte
{
    Code,
    SingleQuoted,
    DoubleQuoted,
    Template,

    /// <summary>Just after the slash that opens a regular expression. Only <see cref="ScriptState.AtValue"/> gives it.</summary>
    RegexStart,
    Regex,
    RegexClass,
    LineComment,
    BlockComment,
    JsxTag,
    JsxEndTag,
    JsxText,
    JsxSingleQuoted,
    JsxDoubleQuoted,

    /// <summary>Nested too deeply to follow, or in a tag that is not JSX. It lasts to the end of the element or attribute.</summary>
    Lost,
}

/// <summary>Follows JavaScript, and so JSON, as its lexer does. This part reads strings, regular expressions and comments.</summary>
[StructLayout(LayoutKind.Auto)]
internal partial record struct ScriptState
{
    public ScriptMode Mode;

    /// <summary>A slash could be read two ways, or a literal did not end, so <see cref="Mode"/> is a best guess from here on.</summary>
    public bool IsUnsure;

    /// <summary>The start of a token that the next character decides.</summary>
    private Pending _pending;

    private enum Pending : byte
    {
        None,
        Backslash,
        BackslashReturn,
        Dollar,
        Star,
        Slash,
        Plus,
        Minus,
        MinusMinus,
        Less,
        LessBang,
        LessBangMinus,
        Assign,

        /// <summary><c>!</c> or <c>&gt;</c>, which an equals sign makes a comparison.</summary>
        Relation,
        Comparison,
        Hash,
        Dot,
        DotDot,
        Question,
        QuestionDot,
    }

    public readonly bool AfterBackslash => _pending == Pending.Backslash;

    public readonly bool AfterDollar => _pending == Pending.Dollar;

    public readonly bool AfterMinus => _pending is Pending.Minus or Pending.LessBangMinus;

    public readonly bool IsMidToken => _pending != Pending.None || IsInTag;

    public void Read(ReadOnlySpan<char> text)
    {
        for (var i = 0; i < text.Length && Mode != ScriptMode.Lost; i++)
        {
            var c = text[i];
            switch (Mode)
            {
                case ScriptMode.Code:
                    ReadCode(c);
                    break;
                case ScriptMode.LineComment or ScriptMode.BlockComment:
                    ReadComment(c);
                    break;
                case >= ScriptMode.JsxTag:
                    ReadJsx(c);
                    break;
                default:
                    ReadLiteral(c);
                    break;
            }
        }
    }

    private void ReadComment(char c)
    {
        if (Characters.IsScriptNewline(c))
        {
            EndLine();
            Mode = Mode == ScriptMode.LineComment ? ModeOfBracket : Mode;
        }
        else if (c == '/' && _pending == Pending.Star)
        {
            Mode = ModeOfBracket;
        }

        _pending = c == '*' && Mode == ScriptMode.BlockComment ? Pending.Star : Pending.None;
    }

    private void ReadLiteral(char c)
    {
        if (IsInTag || (c == '<' && Mode <= ScriptMode.Template))
        {
            ReadTag(c);
        }

        var pending = _pending;
        _pending = Pending.None;
        if (pending == Pending.Backslash || (pending == Pending.BackslashReturn && c == '\n'))
        {
            _pending = c == '\r' ? Pending.BackslashReturn : Pending.None;
            return;
        }

        switch (Mode, c)
        {
            case (_, '\\'):
                _pending = Pending.Backslash;
                break;
            case (ScriptMode.SingleQuoted, '\'') or (ScriptMode.DoubleQuoted, '"') or (ScriptMode.Template, '`'):
                Mode = ScriptMode.Code;
                Saw(Previous.Value);
                break;
            case (ScriptMode.Template, '$'):
                _pending = Pending.Dollar;
                break;
            case (ScriptMode.Template, '{') when pending == Pending.Dollar:
                Mode = ScriptMode.Code;
                OpenOperand(Bracket.Substitution, IsInMarkup);
                break;
            case (ScriptMode.Regex, '/'):
                Mode = ScriptMode.Code;

                // Flags continue the token as letters continue a name.
                _word = ScriptKeywords.Name;
                break;
            case (ScriptMode.Regex, '['):
                Mode = ScriptMode.RegexClass;
                break;
            case (ScriptMode.RegexClass, ']'):
                Mode = ScriptMode.Regex;
                break;
            case (not ScriptMode.Template, '\n' or '\r') or (ScriptMode.Regex or ScriptMode.RegexClass, '\u2028' or '\u2029'):
                Mode = ScriptMode.Code;
                IsUnsure = true;
                break;
        }
    }
}
