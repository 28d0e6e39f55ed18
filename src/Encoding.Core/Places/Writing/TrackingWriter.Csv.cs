using System.Buffers;
using System.Globalization;
using FieldEncoding.Tracking;

namespace FieldEncoding.Writing;

// A value anywhere in a cell can make the whole cell need quotes, so the open cell is held back until it ends.
internal sealed partial class TrackingWriter
{
    private const int LongestNumber = 64;

    private static readonly SearchValues<char> CellBreakers = SearchValues.Create("\",;\t\r\n");

    private int _cellStart = -1;

    /// <summary>The cell's opening quote is this writer's, and so must be the closing one.</summary>
    private bool _quotedCell;

    /// <summary>How much of the cell's start is known to be blank.</summary>
    private int _cellBlanks;

    private void WriteCsvMarkup(ReadOnlySpan<char> markup)
    {
        foreach (var c in markup)
        {
            ref readonly var csv = ref _state.Content.Csv;
            if ((_quotedCell || !csv.IsQuoted) && csv.EndsCell(c))
            {
                EndCell();
            }
            else
            {
                BeginCell();
            }

            Track(_quotedCell && c == '"' ? "\"\"" : [c], Author.View);
        }
    }

    private void WriteCell(string text, Hole hole, in ValueSource source)
    {
        if (text.Length == 0)
        {
            return;
        }

        BeginCell();
        ref var csv = ref _state.Content.Csv;
        if (!csv.IsQuoted && text.AsSpan().ContainsAny(CellBreakers))
        {
            if (_cellStart < 0)
            {
                Report(FindingKind.Replaced, hole, Remedies.CsvCell, source);
                text = string.Concat(text.Select(c => CellBreakers.Contains(c) ? ' ' : c));
            }
            else
            {
                QuoteCell();
            }
        }

        var startsCell = csv.Cell == CsvCell.QuotedStart;
        Track(text.Replace("\"", "\"\"", StringComparison.Ordinal), Author.Data);
        if (_cellStart >= 0)
        {
            GuardCell(text);
        }
        else if (startsCell && IsFormula(text.AsSpan().TrimStart(' ')))
        {
            output.Splice(output.Length - text.Length - text.Count('"'), 0, "'");
        }
    }

    private void BeginCell()
    {
        if (_state.Content.Csv.Cell == CsvCell.Start)
        {
            (_cellStart, _cellBlanks) = (output.Length, 0);
        }
    }

    private void QuoteCell()
    {
        var cell = output.Span[_cellStart..].ToString();
        output.Truncate(_cellStart);
        _state.Content.Csv.Cell = CsvCell.Start;
        Track("\"" + (cell is ['"', .. var inner, '"'] ? inner : cell.Replace("\"", "\"\"", StringComparison.Ordinal)), Author.View);
        _quotedCell = true;
    }

    /// <summary>An apostrophe makes a spreadsheet keep the cell as text.</summary>
    private void GuardCell(string value)
    {
        var start = _cellStart + (output.Span[_cellStart] == '"' ? 1 : 0);
        var cell = output.Span[(start + _cellBlanks)..].TrimStart(' ');
        _cellBlanks = output.Length - start - cell.Length;

        // The view's own formula, as in ="@code", may take letters and digits.
        var isViewsFormula = cell is ['=', ..] && value.All(c => char.IsLetterOrDigit(c) || c is ' ' or '.' or '-');
        if (!isViewsFormula && IsFormula(cell))
        {
            output.Splice(start, 0, "'");
            _cellBlanks = 0;
        }
    }

    private static bool IsFormula(ReadOnlySpan<char> cell) => cell switch
    {
        ['-', ..] => cell.Length > LongestNumber || !double.TryParse(cell, NumberStyles.Float | NumberStyles.AllowThousands, CultureInfo.InvariantCulture, out _),
        ['=' or '+' or '@' or '\t' or '\r' or '\n' or '＝' or '＋' or '－' or '＠', ..] => true,
        _ => false,
    };

    private void EndCell()
    {
        Track(_quotedCell ? "\"" : "", Author.View);
        (_cellStart, _quotedCell) = (-1, false);
    }
}
