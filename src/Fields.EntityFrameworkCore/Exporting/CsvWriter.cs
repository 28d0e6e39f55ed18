using System.Buffers;
using System.Globalization;
using System.IO.Pipelines;
using System.Text;
using System.Text.RegularExpressions;
using FieldEncoding;

namespace Fields.EntityFrameworkCore;

/// <summary>
/// Writes RFC 4180 as spreadsheets read it: in UTF-8 with a byte order mark, and with semicolons where the decimal separator is a comma.
/// </summary>
/// <param name="body">Where to.</param>
/// <param name="culture">The reader's.</param>
/// <param name="starting">Runs before the first byte.</param>
internal sealed partial class CsvWriter(PipeWriter body, CultureInfo culture, Action? starting)
{
    private const int FlushAt = 16 * 1024;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\r\n\"");
    private static readonly NumberFormatInfo DecimalComma = NumberFormatInfo.ReadOnly(new() { NumberDecimalSeparator = "," });

    private readonly ArrayBufferWriter<char> _text = new(2 * FlushAt);
    private readonly bool _hasDecimalComma = culture.NumberFormat.NumberDecimalSeparator == ",";
    private Action? _starting = starting;
    private int _cells;

    public bool IsFull => _text.WrittenCount >= FlushAt;

    private char Separator => _hasDecimalComma ? ';' : ',';

    /// <summary>Writes text through the CSV codec, which puts an apostrophe before what a spreadsheet would take for a formula.</summary>
    public void WriteText(string text)
    {
        StartCell();
        var isPlain = text.Length == 0 || (char.IsLetterOrDigit(text[0]) && !char.IsWhiteSpace(text[^1]) && !text.AsSpan().ContainsAny(NeedQuotes));
        _text.Write(isPlain ? text : GuardInside(text).EncodeAsCsv()!.ToString());
    }

    /// <summary>Writes a number, a date or a time.</summary>
    public void WriteFigure<T>(T value, string? format = null)
        where T : ISpanFormattable
    {
        StartCell();
        value.TryFormat(_text.GetSpan(128), out var length, format, _hasDecimalComma && format is null ? DecimalComma : CultureInfo.InvariantCulture);
        _text.Advance(length);
    }

    /// <summary>The sortable format is several times quicker than a pattern, but spreadsheets need a space for its T.</summary>
    public void WriteDateAndTime(DateTime value)
    {
        StartCell();
        var text = _text.GetSpan(32);
        value.TryFormat(text, out var length, "s", CultureInfo.InvariantCulture);
        text[..length].Replace('T', ' ');
        _text.Advance(length);
    }

    public void EndRow()
    {
        // A row of one blank cell would be an empty line, which readers skip.
        _text.Write(_cells == 1 && _text.WrittenSpan is [] or [.., '\n'] ? "\"\"\r\n" : "\r\n");
        _cells = 0;
    }

    public async ValueTask FlushAsync(CancellationToken cancellation)
    {
        if (_starting is not null)
        {
            _starting();
            _starting = null;
            body.Write(Encoding.UTF8.Preamble);
        }

        Encoding.UTF8.GetBytes(_text.WrittenSpan, body);
        _text.ResetWrittenCount();
        await body.FlushAsync(cancellation);
    }

    // A spreadsheet that expects another separator sees no quotes, and starts a cell after each break in the text.
    // Such a cell does harm with a call or a link: its own, or one in the next column, which it reaches unless it ends in a word.
    // So a plain list with dashes is left as it is.
    private static string GuardInside(string text)
    {
        var end = char.IsLetterOrDigit(text[^1]) || text[^1] == '.' ? text.AsSpan().LastIndexOfAny("(|'[{") : text.Length;
        return end > 0 ? InnerFormula().Replace(text[..end], "'") + text[end..] : text;
    }

    [GeneratedRegex(@"(?<=[,;\t\r\n])(?=(?>[""\p{Zs}]*)[-=+@＝＋－＠])")]
    private static partial Regex InnerFormula();

    private void StartCell()
    {
        if (_cells++ > 0)
        {
            _text.GetSpan(1)[0] = Separator;
            _text.Advance(1);
        }
    }
}
