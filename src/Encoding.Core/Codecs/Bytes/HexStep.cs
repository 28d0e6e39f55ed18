namespace FieldEncoding;

/// <summary>Two lower-case digits for each byte.</summary>
internal sealed class HexStep() : CodecStep("hex", Safety.Text)
{
    public override bool EncodesByCharacter => true;

    /// <summary>The value of a hex digit, or -1.</summary>
    public static int DigitValue(char c) => char.IsAsciiDigit(c) ? c - '0' : char.IsAsciiHexDigit(c) ? (c | 0x20) - 'a' + 10 : -1;

    public override object Encode(object value, CodecParameters parameters) => Convert.ToHexStringLower(ValueText.BytesOf(value, Name));

    public override object Decode(object value, CodecParameters parameters)
    {
        var text = ValueText.ToDecode(value, Name);
        for (var i = 0; i < text.Length; i++)
        {
            if (!char.IsAsciiHexDigit(text[i]))
            {
                throw CodecException.Malformed(Name, i, "the character is not a hex digit");
            }
        }

        return text.Length % 2 == 0 ? Convert.FromHexString(text) : throw CodecException.Malformed(Name, text.Length, "the text ends in the middle of a byte");
    }
}
