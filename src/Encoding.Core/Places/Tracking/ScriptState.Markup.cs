namespace FieldEncoding.Tracking;

// Which strings the script itself shows to be HTML: by a tag in them, or by what it gives them to.
internal partial record struct ScriptState
{
    /// <summary>One bit for each level of brackets, set while the operand at that level is HTML.</summary>
    private ulong _markupLevels;

    /// <summary>One bit for each level, set while the result of the whole expression at that level is used as HTML.</summary>
    private ulong _resultLevels;
    private ushort _tag;

    /// <summary>The last name, if it leads to a parser of HTML and only a dot or a plus sign has come since.</summary>
    private Keyword _sink;

    /// <summary>The script is putting HTML together: <c>'&lt;b&gt;</c>, <c>'&lt;a href="' + url + '"&gt;</c>, or <c>a.innerHTML = '</c>.</summary>
    public readonly bool IsInMarkup => HasTag || StringTags.IsWholeName(_tag);

    /// <summary>As <see cref="IsInMarkup"/>, but without a name that may yet go on.</summary>
    public readonly bool HasTag => (_markupLevels & Level) != 0;

    /// <summary>A string here is HTML, unless it turns out to be compared with something.</summary>
    public readonly bool IsInMarkupResult => (_resultLevels & Level) != 0;

    /// <summary>In a string, after what may be the start of a tag.</summary>
    public readonly bool IsInTag => _tag != StringTags.None;

    private readonly ulong Level => 1UL << Math.Min(_brackets.Depth, 63);

    /// <summary>Notes a tag that the string holds in escaped form.</summary>
    public void SawTag() => _markupLevels |= Level;

    private void ReadTag(char c)
    {
        _markupLevels |= StringTags.Completes(_tag, c) ? Level : 0;
        _tag = StringTags.Next(_tag, c);
    }

    private void BeginMarkup(bool isMarkup)
    {
        EndMarkup();
        _resultLevels |= isMarkup ? Level : 0;
        BeginOperand();
    }

    /// <summary>Starts an operand that may be the expression's result, whatever those before it were.</summary>
    private void BeginOperand() => _markupLevels = (_markupLevels & ~Level) | (_resultLevels & Level);

    private void EndMarkup() => (_markupLevels, _resultLevels) = (_markupLevels & ~Level, _resultLevels & ~Level);

    /// <summary>Opens a bracket whose result is an operand of the expression around it.</summary>
    private void OpenOperand(Bracket bracket, bool isMarkup)
    {
        Open(bracket, Previous.Operator);
        BeginMarkup(isMarkup);
    }

    private void OpenArguments()
    {
        var sink = _sink;
        Open(sink is Keyword.InsertAdjacentHtml or Keyword.Write ? Bracket.MarkupArguments : Bracket.Parenthesis, Previous.Separator);
        BeginMarkup(sink is Keyword.HtmlMethod or Keyword.Write);
    }

    private readonly Keyword SinkOf(Keyword word) => word switch
    {
        Keyword.Document => word,
        Keyword.Write when _sink == Keyword.Document && _previous == Previous.Dot => word,
        Keyword.HtmlProperty or Keyword.HtmlMethod or Keyword.InsertAdjacentHtml when _previous == Previous.Dot => word,
        _ => Keyword.None,
    };
}
