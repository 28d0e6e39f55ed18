namespace FieldEncoding.Tracking;

// Whether a slash divides or opens a regular expression depends on the grammar. The previous token and the kinds of
// the open brackets decide nearly every case; the rest set IsUnsure.
internal partial record struct ScriptState
{
    private Previous _previous;
    private Nesting _brackets;
    private byte _word;
    private bool _lineHasToken;

    /// <summary>A <c>function</c> or <c>class</c> inside an expression, whose brackets have not opened yet.</summary>
    private Keyword _expressionHead;

    private enum Previous : byte
    {
        Nothing,

        /// <summary>A colon outside all but blocks: that of a label or a case, or of a key if the block is really an object.</summary>
        Label,
        Statement,
        Operator,

        /// <summary>A comma, or the bracket that opens an object or a call's arguments.</summary>
        Separator,
        ArrayStart,
        Return,
        Arrow,
        Control,
        Contextual,
        Declaration,
        Dot,
        Value,
        AsyncInExpression,
        FunctionExpressionHead,
    }

    private enum Bracket : byte
    {
        None,
        Block,
        FunctionExpressionBody,
        ObjectLiteral,
        Parenthesis,

        /// <summary>The arguments of a call that takes HTML after the first comma.</summary>
        MarkupArguments,
        Condition,
        FunctionExpressionParameters,
        Square,
        Substitution,

        /// <summary>Between <c>?</c> and <c>:</c>.</summary>
        Conditional,
        JsxTag,
        JsxChildren,
        JsxCode,
    }

    public readonly bool IsAtStart => _previous == Previous.Nothing && _word == ScriptKeywords.NoWord;

    public readonly bool IsAtArrayStart => _previous == Previous.ArrayStart;

    public readonly bool IsInList => (Bracket)_brackets.Top is Bracket.Square or Bracket.Parenthesis or Bracket.MarkupArguments;

    /// <summary>An argument or an element begins here.</summary>
    public readonly bool IsAtItem => IsInList && _previous is Previous.ArrayStart or Previous.Separator && !IsInWord;

    public readonly bool IsOutsideBrackets => Mode == ScriptMode.Code && IsAtTopLevel;

    public readonly int Depth => _brackets.Depth;

    public readonly bool IsAtTopLevel => _brackets.Depth == 0;

    /// <summary>Only a name, or the rest of one, can come here: <c>row_</c>, <c>a.</c>, <c>var </c>.</summary>
    public readonly bool WantsName =>
        _previous is Previous.Dot or Previous.Declaration || (IsInWord && ScriptKeywords.KindOf(_word) is not (Keyword.Return or Keyword.Prefix));

    /// <summary>The word so far is an operator such as <c>in</c>, unless more of a name comes.</summary>
    public readonly bool MayEndOperator =>
        _previous is not (Previous.Dot or Previous.Declaration) && ScriptKeywords.KindOf(_word) is Keyword.Operator or Keyword.Contextual;

    public readonly bool IsAtStatement => _previous <= Previous.Statement && !IsInWord;

    public readonly bool IsAfterLabel => _previous == Previous.Label && !IsInWord;

    /// <summary>A value has just ended, so another cannot begin.</summary>
    public readonly bool FollowsValue => IsInWord ? _word == ScriptKeywords.Number : _previous == Previous.Value;

    public readonly bool IsInWord => _word != ScriptKeywords.NoWord;

    private readonly bool SlashDivides => _previous >= Previous.Dot;

    private readonly bool ExpectsExpression =>
        _previous is Previous.Operator or Previous.Separator or Previous.ArrayStart or Previous.Return or Previous.Contextual;

    /// <summary>Whether an object's key goes here.</summary>
    /// <param name="isExpression">The whole text is an expression, so what was read as a block may be an object.</param>
    public readonly bool IsAtKey(bool isExpression) =>
        _previous == Previous.Separator && !IsInWord && ((Bracket)_brackets.Top == Bracket.ObjectLiteral || (isExpression && (Bracket)_brackets.Top == Bracket.Block));

    /// <summary>The state in which a value's first character is read, given that it continues no punctuation.</summary>
    public readonly ScriptState AtValue()
    {
        var state = this;
        if (Mode == ScriptMode.Code && _pending != Pending.None)
        {
            state.ContinuePunctuation('a');
            state.Mode = state.Mode == ScriptMode.Regex ? ScriptMode.RegexStart : state.Mode;
        }

        return state;
    }

    public readonly bool NestsLike(in ScriptState other) =>
        _brackets == other._brackets && _markupLevels == other._markupLevels && _resultLevels == other._resultLevels;

    private static bool IsWordPart(char c) =>
        char.IsAsciiLetterOrDigit(c) || c is '_' or '$' or '\\'
        || (c > 0x7F && !Characters.IsScriptSpace(c) && !Characters.IsScriptNewline(c));

    private void ReadCode(char c)
    {
        while (_pending != Pending.None && Mode == ScriptMode.Code)
        {
            if (ContinuePunctuation(c))
            {
                return;
            }
        }

        if (Mode != ScriptMode.Code)
        {
            Read([c]);
        }
        else if (IsWordPart(c) || (c == '.' && _word == ScriptKeywords.Number))
        {
            _word = ScriptKeywords.Next(_word, c);
        }
        else
        {
            EndWord();
            ReadPunctuation(c);
        }
    }

    private void ReadPunctuation(char c)
    {
        _pending = c switch
        {
            '/' => Pending.Slash,
            '+' => Pending.Plus,
            '-' => Pending.Minus,
            '<' => Pending.Less,
            '=' => Pending.Assign,
            '!' or '>' => Pending.Relation,
            '#' => Pending.Hash,
            '.' => Pending.Dot,
            '?' => Pending.Question,
            _ => Pending.None,
        };
        if (_pending != Pending.None || Characters.IsScriptSpace(c))
        {
            return;
        }

        switch (c)
        {
            case '\'' or '"' or '`':
                Mode = c == '"' ? ScriptMode.DoubleQuoted : c == '`' ? ScriptMode.Template : ScriptMode.SingleQuoted;
                Saw(Previous.Value);
                break;
            case '(' when _previous == Previous.Control:
                Open(Bracket.Condition, Previous.Operator);
                break;
            case '(' when TakeHead(Keyword.Function):
                Open(Bracket.FunctionExpressionParameters, Previous.Operator);
                break;
            case '(' when SlashDivides:
                OpenArguments();
                break;
            case '(':
                OpenOperand(Bracket.Parenthesis, IsInMarkup && ExpectsExpression);
                break;
            case '[':
                Open(Bracket.Square, SlashDivides ? Previous.Operator : Previous.ArrayStart);
                break;
            case '{':
                OpenBrace();
                break;
            case ')' or ']' or '}':
                Close();
                break;
            case ':' when (Bracket)_brackets.Top == Bracket.Conditional:
                EndMarkup();
                _brackets.Pop();
                BeginOperand();
                Saw(Previous.Operator);
                break;
            case '&' or '|':
                BeginOperand();
                Saw(Previous.Operator);
                break;
            case ':' or ';':
                EndMarkup();
                _expressionHead = Keyword.None;
                Saw((Bracket)_brackets.Top > Bracket.FunctionExpressionBody ? Previous.Operator : c == ':' ? Previous.Label : Previous.Statement);
                break;
            case ',':
                BeginMarkup((Bracket)_brackets.Top == Bracket.MarkupArguments);
                Saw(Previous.Separator);
                break;
            case var _ when Characters.IsScriptNewline(c):
                EndLine();
                break;
            default:
                Saw(Previous.Operator);
                break;
        }
    }

    /// <summary>False means that the pending token ended before <paramref name="c"/>.</summary>
    private bool ContinuePunctuation(char c)
    {
        var pending = _pending;
        _pending = (pending, c) switch
        {
            (Pending.Minus, '-') => Pending.MinusMinus,
            (Pending.Less, '!') => Pending.LessBang,
            (Pending.LessBang, '-') => Pending.LessBangMinus,
            (Pending.Assign or Pending.Relation or Pending.Less or Pending.Comparison, '=') => Pending.Comparison,
            (Pending.Dot, '.') => Pending.DotDot,
            (Pending.Question, '.') => Pending.QuestionDot,
            _ => Pending.None,
        };
        if (_pending != Pending.None)
        {
            return true;
        }

        switch (pending, c)
        {
            case (Pending.Slash, '/') or (Pending.LessBangMinus, '-') or (Pending.Hash, '!'):
            case (Pending.MinusMinus, '>') when !_lineHasToken:
                Mode = ScriptMode.LineComment;
                return true;
            case (Pending.Slash, '*'):
                Mode = ScriptMode.BlockComment;
                return true;
            case (Pending.Slash, _):
                // A line break may have ended the statement, as in "var a" or "import 'b'".
                IsUnsure |= _previous == Previous.Contextual || (SlashDivides && !_lineHasToken);
                Mode = SlashDivides ? ScriptMode.Code : ScriptMode.Regex;
                Saw(Previous.Operator);
                return false;
            case (Pending.Plus, '+') or (Pending.MinusMinus, _):
                Saw(_previous == Previous.Contextual ? _previous : SlashDivides && _lineHasToken ? Previous.Value : Previous.Operator);
                return pending == Pending.Plus;
            case (Pending.Assign, '>'):
                EndMarkup();
                Saw(Previous.Arrow);
                return true;
            case (Pending.Assign, _):
                BeginMarkup(_sink == Keyword.HtmlProperty);
                Saw(Previous.Operator);
                return false;
            case (Pending.Comparison, _):
                _markupLevels &= ~Level;
                Saw(Previous.Operator);
                return false;
            case (Pending.Plus, '='):
                _pending = Pending.Assign;
                return true;
            case (Pending.Less, _) when HasJsx && _previous < Previous.Declaration:
                IsUnsure |= _previous == Previous.Contextual;
                OpenJsx(Bracket.JsxTag);
                return false;
            case (Pending.Question, '?') or (Pending.DotDot, '.') or (Pending.Less, '<'):
                Saw(Previous.Operator);
                return true;
            case (Pending.Question, _) or (Pending.QuestionDot, >= '0' and <= '9'):
                OpenOperand(Bracket.Conditional, IsInMarkupResult);
                return false;
            case (Pending.Dot or Pending.QuestionDot or Pending.Hash, _):
                Saw(Previous.Dot, _sink == Keyword.Document ? _sink : Keyword.None);
                return false;
            default:
                Saw(Previous.Operator);
                return false;
        }
    }

    private void EndWord()
    {
        if (_word == ScriptKeywords.NoWord)
        {
            return;
        }

        var keyword = _previous == Previous.Dot ? Keyword.None : ScriptKeywords.KindOf(_word);
        var sink = SinkOf(ScriptKeywords.KindOf(_word));
        var inExpression = ExpectsExpression || _previous is Previous.Arrow or Previous.AsyncInExpression;
        _word = ScriptKeywords.NoWord;
        if (keyword is Keyword.Return or Keyword.Statement or Keyword.Control || (_previous == Previous.Value && !_lineHasToken))
        {
            EndMarkup();
        }

        if (inExpression && keyword is Keyword.Function or Keyword.Class)
        {
            _expressionHead = keyword;
        }

        var token = keyword switch
        {
            Keyword.Operator or Keyword.Prefix => Previous.Operator,
            Keyword.Return => Previous.Return,
            Keyword.Statement => Previous.Statement,
            Keyword.Control => Previous.Control,
            Keyword.Contextual => _previous == Previous.Control ? Previous.Control : Previous.Contextual,
            Keyword.Declaration or Keyword.Function or Keyword.Class => Previous.Declaration,
            Keyword.Async when inExpression => Previous.AsyncInExpression,
            _ => Previous.Value,
        };
        Saw(token, sink);
    }

    private void OpenBrace()
    {
        if (_previous == Previous.FunctionExpressionHead)
        {
            Open(Bracket.FunctionExpressionBody, Previous.Statement);
        }
        else if (TakeHead(Keyword.Class) || ExpectsExpression || _previous == Previous.Declaration)
        {
            Open(Bracket.ObjectLiteral, Previous.Separator);
        }
        else
        {
            Open(Bracket.Block, Previous.Statement);
        }
    }

    private bool TakeHead(Keyword head)
    {
        var found = _expressionHead == head;
        _expressionHead = found ? Keyword.None : _expressionHead;
        return found;
    }

    private void Open(Bracket bracket, Previous previous)
    {
        // Past the limit brackets are only counted, which will not do for those that end in a way of their own.
        _brackets.Push((int)bracket);
        Mode = _brackets.IsTooDeep && bracket >= Bracket.Substitution ? ScriptMode.Lost : Mode;
        Saw(previous);
    }

    private void Close()
    {
        var isUnknown = _brackets.IsTooDeep;
        Bracket closed;
        do
        {
            EndMarkup();
            closed = (Bracket)_brackets.Pop();
        }
        while (closed == Bracket.Conditional);

        Mode = closed == Bracket.Substitution ? ScriptMode.Template : ModeOfBracket;
        Saw(closed switch
        {
            _ when isUnknown => Previous.Contextual,
            Bracket.Block or Bracket.Condition => Previous.Statement,
            Bracket.FunctionExpressionParameters => Previous.FunctionExpressionHead,
            Bracket.JsxCode => Previous.Operator,
            _ => Previous.Value,
        });
    }

    private void EndLine()
    {
        _lineHasToken = false;
        _previous = _previous == Previous.Return ? Previous.Statement : _previous;
    }

    private void Saw(Previous token, Keyword sink = Keyword.None)
    {
        _previous = token;
        _sink = sink;
        _lineHasToken = true;
    }
}
