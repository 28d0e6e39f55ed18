namespace FieldEncoding;

/// <summary>A codec that replaces characters from a table.</summary>
internal abstract class EscapeStep(string name, Safety safety, EscapeTable table) : CodecStep(name, safety)
{
    public EscapeTable Escapes => table;

    public sealed override bool EncodesByCharacter => true;

    public override object Encode(object value, CodecParameters parameters) => table.Escape(ValueText.Of(value));

    public sealed override void Encode(ReadOnlySpan<char> text, CharBuffer output) => table.Escape(text, output);

    public override object? Decode(object value, CodecParameters parameters)
    {
        var text = ValueText.ToDecode(value, Name);
        using var output = new CharBuffer();
        var position = 0;
        while (text.AsSpan(position).IndexOf(EscapeMark) is >= 0 and var run)
        {
            output.Append(text.AsSpan(position, run));
            position = Unescape(text, position + run, output);
        }

        output.Append(text.AsSpan(position));
        return output.ToString();
    }

    /// <summary>The character with which each escape starts.</summary>
    protected abstract char EscapeMark { get; }

    /// <summary>Reads the escape at <paramref name="start"/> and returns the index after it.</summary>
    protected abstract int Unescape(string text, int start, CharBuffer output);

    /// <summary>Reads up to <paramref name="maxDigits"/> digits. A number past the last code point stays just past it.</summary>
    protected static (int Value, int End) ReadNumber(string text, int start, int radix, int maxDigits = int.MaxValue)
    {
        var (value, end) = (0, start);
        for (; end < text.Length && end - start < maxDigits && HexStep.DigitValue(text[end]) is >= 0 and var digit && digit < radix; end++)
        {
            value = Math.Min((value * radix) + digit, 0x110000);
        }

        return (value, end);
    }

    protected void AppendCodePoint(int codePoint, int position, CharBuffer output)
    {
        if (!System.Text.Rune.TryCreate(codePoint, out var rune))
        {
            throw CodecException.Malformed(Name, position, "the number is not that of a Unicode character");
        }

        output.Advance(rune.EncodeToUtf16(output.GetSpan(2)));
    }
}
