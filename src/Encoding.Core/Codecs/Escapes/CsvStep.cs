using System.Buffers;
using System.Text.RegularExpressions;

namespace FieldEncoding;

/// <summary>One cell of RFC 4180, with an apostrophe before whatever a spreadsheet would run as a formula.</summary>
internal sealed partial class CsvStep() : CodecStep("csv", Safety.Text)
{
    // Spreadsheets in many locales split at semicolons or tabs.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create("\",;\t\r\n");

    public override object Encode(object value, CodecParameters parameters)
    {
        using var output = new CharBuffer();
        Encode(ValueText.Of(value), output);
        return output.ToString();
    }

    public override void Encode(ReadOnlySpan<char> text, CharBuffer output)
    {
        var guard = NeedsGuard(text);
        if (!guard && !text.ContainsAny(NeedQuotes) && text.Trim().Length == text.Length)
        {
            output.Append(text);
            return;
        }

        output.Append(guard ? "\"'" : "\"");
        while (text.IndexOf('"') is >= 0 and var quote)
        {
            output.Append(text[..(quote + 1)]);
            output.Append('"');
            text = text[(quote + 1)..];
        }

        output.Append(text);
        output.Append('"');
    }

    public override object Decode(object value, CodecParameters parameters)
    {
        var text = ValueText.ToDecode(value, Name);
        if (text.StartsWith('"'))
        {
            text = Unquote(text);
        }
        else if (text.AsSpan().IndexOfAny("\",\r\n") is >= 0 and var position)
        {
            throw CodecException.Malformed(Name, position, "a cell with a quote, a comma or a line break must be in quotes");
        }

        return text.StartsWith('\'') && NeedsGuard(text.AsSpan(1)) ? text[1..] : text;
    }

    /// <summary>Text that looks guarded already is guarded again, so that the decoder can take exactly one apostrophe off.</summary>
    private static bool NeedsGuard(ReadOnlySpan<char> text)
    {
        text = text.TrimStart('\'');
        return text is ['\t' or '\r' or '\n', ..]
            || (text.TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..] && !NegativeNumber().IsMatch(text));
    }

    [GeneratedRegex(@"\A-[0-9]+(?:[.,][0-9]+)?(?:E[+-][0-9]+)?\z")]
    private static partial Regex NegativeNumber();

    private string Unquote(string text)
    {
        for (var quote = text.IndexOf('"', 1); quote >= 0; quote = text.IndexOf('"', quote + 2))
        {
            if (quote == text.Length - 1)
            {
                return text[1..^1].Replace("\"\"", "\"", StringComparison.Ordinal);
            }

            if (text[quote + 1] != '"')
            {
                throw CodecException.Malformed(Name, quote + 1, "text follows the closing quote");
            }
        }

        throw CodecException.Malformed(Name, text.Length, "the closing quote is missing");
    }
}
