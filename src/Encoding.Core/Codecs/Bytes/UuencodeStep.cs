namespace FieldEncoding;

/// <summary>The data lines of POSIX uuencode: a length, then up to 45 bytes at six bits to a character.</summary>
internal sealed class UuencodeStep() : CodecStep("uuencode", Safety.Text)
{
    private const int BytesPerLine = 45;

    public override object Encode(object value, CodecParameters parameters)
    {
        using var output = new CharBuffer();
        foreach (var line in ValueText.BytesOf(value, Name).Chunk(BytesPerLine))
        {
            output.Append(Digit(line.Length));
            for (var i = 0; i < line.Length; i += 3)
            {
                var bits = (line[i] << 16) | (i + 1 < line.Length ? line[i + 1] << 8 : 0) | (i + 2 < line.Length ? line[i + 2] : 0);
                output.Append([Digit(bits >> 18), Digit(bits >> 12), Digit(bits >> 6), Digit(bits)]);
            }

            output.Append('\n');
        }

        return output.ToString();
    }

    /// <summary>Also reads a whole file, with its <c>begin</c> and <c>end</c> lines.</summary>
    public override object Decode(object value, CodecParameters parameters)
    {
        var text = ValueText.ToDecode(value, Name).AsSpan();
        var bytes = new List<byte>();
        foreach (var range in text.Split('\n'))
        {
            var line = text[range].TrimEnd('\r');
            if (line is not ("" or "end") && !line.StartsWith("begin "))
            {
                DecodeLine(line, range.Start.Value, bytes);
            }
        }

        return bytes.ToArray();
    }

    /// <summary>Zero is a backtick, because mail strips spaces from the end of a line.</summary>
    private static char Digit(int bits) => (bits & 63) == 0 ? '`' : (char)(' ' + (bits & 63));

    private static int Bits(char digit) => (digit - ' ') & 63;

    private void DecodeLine(ReadOnlySpan<char> line, int offset, List<byte> bytes)
    {
        if (line.IndexOfAnyExceptInRange(' ', '`') is >= 0 and var fault)
        {
            throw CodecException.Malformed(Name, offset + fault, "the character is not in the alphabet");
        }

        var count = Bits(line[0]);
        if (line.Length != 1 + ((count + 2) / 3 * 4))
        {
            throw CodecException.Malformed(Name, offset, "the line is not as long as its first character says");
        }

        for (var i = 1; count > 0; i += 4, count -= 3)
        {
            var bits = (Bits(line[i]) << 18) | (Bits(line[i + 1]) << 12) | (Bits(line[i + 2]) << 6) | Bits(line[i + 3]);
            ReadOnlySpan<byte> group = [(byte)(bits >> 16), (byte)(bits >> 8), (byte)bits];
            bytes.AddRange(group[..Math.Min(count, 3)]);
        }
    }
}
