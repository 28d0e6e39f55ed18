using System.Buffers;
using System.Globalization;
using FieldEncoding.Tracking;

namespace FieldEncoding.Writing;

/// <summary>Writes CSV. A value anywhere in a cell can make the whole cell need quotes, so the open cell is held back until it ends.</summary>
internal sealed class CsvCells(TrackedText text)
{
    private const int LongestNumber = 64;

    private static readonly SearchValues<char> CellBreakers = SearchValues.Create("\",;\t\r\n");

    private int _cellStart = -1;

    /// <summary>The cell's opening quote is this writer's, and so must be the closing one.</summary>
    private bool _quotedCell;

    /// <summary>How much of the cell's start is known to be blank.</summary>
    private int _cellBlanks;

    /// <summary>Where the open cell begins, or null.</summary>
    public int? HeldFrom => _cellStart >= 0 ? _cellStart : null;

    public void Shift(int dropped) => _cellStart -= _cellStart >= 0 ? dropped : 0;

    public void WriteMarkup(ReadOnlySpan<char> markup)
    {
        foreach (var c in markup)
        {
            ref readonly var csv = ref text.State.Content.Csv;
            if ((_quotedCell || !csv.IsQuoted) && csv.EndsCell(c))
            {
                EndCell();
            }
            else
            {
                BeginCell();
            }

            text.Add(_quotedCell && c == '"' ? "\"\"" : [c], Author.View);
        }
    }

    public void WriteValue(string value, Hole hole, in ValueSource source)
    {
        if (value.Length == 0)
        {
            return;
        }

        BeginCell();
        ref var csv = ref text.State.Content.Csv;
        if (!csv.IsQuoted && value.AsSpan().ContainsAny(CellBreakers))
        {
            if (_cellStart < 0)
            {
                text.Report(FindingKind.Replaced, hole, Remedies.CsvCell, source);
                value = string.Concat(value.Select(c => CellBreakers.Contains(c) ? ' ' : c));
            }
            else
            {
                QuoteCell();
            }
        }

        var startsCell = csv.Cell == CsvCell.QuotedStart;
        text.Add(value.Replace("\"", "\"\"", StringComparison.Ordinal), Author.Data);
        if (_cellStart >= 0)
        {
            GuardCell(value);
        }
        else if (startsCell && IsFormula(value.AsSpan().TrimStart(' ')))
        {
            text.Chars.Splice(text.Length - value.Length - value.Count('"'), 0, "'");
        }
    }

    private void BeginCell()
    {
        if (text.State.Content.Csv.Cell == CsvCell.Start)
        {
            (_cellStart, _cellBlanks) = (text.Length, 0);
        }
    }

    private void QuoteCell()
    {
        var cell = text.Chars.Span[_cellStart..].ToString();
        text.Chars.Truncate(_cellStart);
        text.State.Content.Csv.Cell = CsvCell.Start;
        text.Add("\"" + (cell is ['"', .. var inner, '"'] ? inner : cell.Replace("\"", "\"\"", StringComparison.Ordinal)), Author.View);
        _quotedCell = true;
    }

    /// <summary>An apostrophe makes a spreadsheet keep the cell as text.</summary>
    private void GuardCell(string value)
    {
        var start = _cellStart + (text.Chars.Span[_cellStart] == '"' ? 1 : 0);
        var cell = text.Chars.Span[(start + _cellBlanks)..].TrimStart(' ');
        _cellBlanks = text.Length - start - cell.Length;

        // The view's own formula, as in ="@code", may take letters and digits.
        var isViewsFormula = cell is ['=', ..] && value.All(c => char.IsLetterOrDigit(c) || c is ' ' or '.' or '-');
        if (!isViewsFormula && IsFormula(cell))
        {
            text.Chars.Splice(start, 0, "'");
            _cellBlanks = 0;
        }
    }

    private static bool IsFormula(ReadOnlySpan<char> cell) => cell switch
    {
        ['-', ..] => cell.Length > LongestNumber || !double.TryParse(cell, NumberStyles.Float | NumberStyles.AllowThousands, CultureInfo.InvariantCulture, out _),
        ['=' or '+' or '@' or '\t' or '\r' or '\n' or '＝' or '＋' or '－' or '＠', ..] => true,
        _ => false,
    };

    public void EndCell()
    {
        text.Add(_quotedCell ? "\"" : "", Author.View);
        (_cellStart, _quotedCell) = (-1, false);
    }
}
