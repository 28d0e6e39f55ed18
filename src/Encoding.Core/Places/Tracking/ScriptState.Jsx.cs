namespace FieldEncoding.Tracking;

// JSX's elements, in whose text and attributes quotes, slashes and backslashes mean nothing to JavaScript.
internal partial record struct ScriptState
{
    /// <summary>A <c>&lt;</c> where an expression begins opens an element.</summary>
    public bool HasJsx;

    private readonly ScriptMode ModeOfBracket => (Bracket)_brackets.Top switch
    {
        Bracket.JsxTag => ScriptMode.JsxTag,
        Bracket.JsxChildren => ScriptMode.JsxText,
        _ => ScriptMode.Code,
    };

    private void ReadJsx(char c)
    {
        switch (Mode, c)
        {
            case (ScriptMode.JsxTag, _):
                ReadJsxTag(c);
                break;
            case (ScriptMode.JsxText, '<'):
                OpenJsx(Bracket.JsxTag);
                _pending = Pending.Less;
                break;
            case (ScriptMode.JsxText, '{'):
                OpenJsx(Bracket.JsxCode);
                break;
            case (ScriptMode.JsxEndTag, '>'):
                CloseJsx();
                break;
            case (ScriptMode.JsxSingleQuoted, '\'') or (ScriptMode.JsxDoubleQuoted, '"'):
                Mode = ScriptMode.JsxTag;
                break;
        }
    }

    private void ReadJsxTag(char c)
    {
        if (Characters.IsScriptSpace(c) || Characters.IsScriptNewline(c))
        {
            return;
        }

        var pending = _pending;
        _pending = Pending.None;
        switch (pending, c)
        {
            case (Pending.Less, '/'):
                _brackets.Pop();
                Mode = ScriptMode.JsxEndTag;
                break;
            case (Pending.Slash, '/' or '*'):
                Mode = c == '/' ? ScriptMode.LineComment : ScriptMode.BlockComment;
                break;
            case (Pending.Slash, '>'):
                CloseJsx();
                break;
            case (_, '/'):
                _pending = Pending.Slash;
                break;
            case (_, '>'):
                _brackets.Pop();
                OpenJsx(Bracket.JsxChildren);
                break;
            case (_, '{'):
                OpenJsx(Bracket.JsxCode);
                break;
            case (_, '\'' or '"'):
                Mode = c == '"' ? ScriptMode.JsxDoubleQuoted : ScriptMode.JsxSingleQuoted;
                break;
            case (_, not ('-' or '.' or ':' or '=')) when !IsWordPart(c):
                Mode = ScriptMode.Lost;
                break;
        }
    }

    private void OpenJsx(Bracket bracket)
    {
        Open(bracket, Previous.Operator);
        Mode = Mode == ScriptMode.Lost ? Mode : ModeOfBracket;
    }

    private void CloseJsx()
    {
        _brackets.Pop();
        Mode = ModeOfBracket;
        Saw(Mode == ScriptMode.Code ? Previous.Value : Previous.Operator);
    }
}
