namespace FieldEncoding.Tracking;

internal enum CsvCell : byte
{
    Start,
    Bare,

    /// <summary>Just after the opening quote.</summary>
    QuotedStart,
    Quoted,

    /// <summary>After a quote that either ends the cell or is the first of a pair.</summary>
    AfterQuote,
}

/// <summary>Follows CSV. The first comma, semicolon or tab outside quotes is taken as the document's separator.</summary>
internal record struct CsvState
{
    public CsvCell Cell;
    private char _separator;

    public readonly bool IsQuoted => Cell is CsvCell.QuotedStart or CsvCell.Quoted;

    public readonly bool EndsCell(char c) => c is '\r' or '\n' || (_separator == '\0' ? c is ',' or ';' or '\t' : c == _separator);

    public void Read(char c)
    {
        if (IsQuoted)
        {
            Cell = c == '"' ? CsvCell.AfterQuote : CsvCell.Quoted;
        }
        else if (EndsCell(c))
        {
            Cell = CsvCell.Start;
            _separator = c is '\r' or '\n' ? _separator : c;
        }
        else
        {
            Cell = (Cell, c) switch
            {
                (CsvCell.Start, '"') => CsvCell.QuotedStart,
                (CsvCell.AfterQuote, '"') => CsvCell.Quoted,
                _ => CsvCell.Bare,
            };
        }
    }
}
