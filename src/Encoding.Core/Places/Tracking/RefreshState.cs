namespace FieldEncoding.Tracking;

/// <summary>Finds the URL in <c>content="5; url='…'"</c> (HTML standard, "shared declarative refresh steps").</summary>
internal record struct RefreshState
{
    /// <summary>The element is a refresh, or the view's own <c>url=</c> shows that it is meant to be.</summary>
    public bool IsCertain;

    private Step _step;

    private enum Step : byte
    {
        Start,
        Time,
        AfterTime,
        AfterSeparator,
        U,
        Ur,
        Url,
        AfterEquals,
        Target,
        Invalid,
    }

    public readonly bool IsAtUrl => _step is Step.AfterSeparator or Step.AfterEquals or Step.Target;

    /// <summary>Returns the characters that <paramref name="c"/> adds to the URL, itself aside, or null while it is outside the URL.</summary>
    public string? Read(char c, bool isData)
    {
        var isSpace = Characters.IsSpace(c);
        var before = _step;
        _step = before switch
        {
            Step.Start when isSpace => Step.Start,
            Step.Start or Step.Time when char.IsAsciiDigit(c) || c == '.' => Step.Time,
            Step.Time or Step.AfterTime when isSpace => Step.AfterTime,
            Step.Time or Step.AfterTime when c is ';' or ',' => Step.AfterSeparator,
            Step.Start or Step.Time or Step.Invalid => Step.Invalid,
            Step.AfterSeparator or Step.Url or Step.AfterEquals when isSpace => before,
            Step.AfterTime or Step.AfterSeparator when c is 'u' or 'U' => Step.U,
            Step.U when c is 'r' or 'R' => Step.Ur,
            Step.Ur when c is 'l' or 'L' => Step.Url,
            Step.Url when c == '=' => Step.AfterEquals,
            _ => Step.Target,
        };
        IsCertain |= before == Step.Url && _step == Step.AfterEquals && !isData;
        return _step != Step.Target ? null : before switch
        {
            Step.U => "u",
            Step.Ur => "ur",
            Step.Url => "url",
            not Step.Target when c is '"' or '\'' => null,
            _ => "",
        };
    }
}
