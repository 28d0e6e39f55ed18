using System.Buffers;
using System.Text;

namespace FieldEncoding;

/// <summary>One component of a query string. Only the unreserved characters of RFC 3986 stay, and a space is <c>+</c>.</summary>
internal sealed class UrlStep() : CodecStep("url", Safety.Inert)
{
    private const string HexDigits = "0123456789ABCDEF";

    private static readonly SearchValues<char> Unreserved = SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._~");

    public override bool EncodesByCharacter => true;

    public override object Encode(object value, CodecParameters parameters)
    {
        using var output = new CharBuffer();
        if (value is byte[] bytes)
        {
            Append(bytes, output);
        }
        else
        {
            Encode(ValueText.Of(value), output);
        }

        return output.ToString();
    }

    public override void Encode(ReadOnlySpan<char> text, CharBuffer output)
    {
        Span<byte> utf8 = stackalloc byte[4];
        while (text.IndexOfAnyExcept(Unreserved) is >= 0 and var run)
        {
            output.Append(text[..run]);
            Rune.DecodeFromUtf16(text[run..], out var rune, out var length);
            Append(utf8[..rune.EncodeToUtf8(utf8)], output);
            text = text[(run + length)..];
        }

        output.Append(text);
    }

    public override object Decode(object value, CodecParameters parameters)
    {
        var text = ValueText.ToDecode(value, Name);
        using var output = new CharBuffer();
        for (var position = 0; position < text.Length;)
        {
            if (text[position] == '%')
            {
                position = UnescapeCharacter(text, position, output);
            }
            else
            {
                output.Append(text[position] == '+' ? ' ' : text[position]);
                position++;
            }
        }

        return output.ToString();
    }

    private static void Append(ReadOnlySpan<byte> bytes, CharBuffer output)
    {
        foreach (var b in bytes)
        {
            if (b == ' ' || Unreserved.Contains((char)b))
            {
                output.Append(b == ' ' ? '+' : (char)b);
            }
            else
            {
                output.Append(['%', HexDigits[b >> 4], HexDigits[b & 15]]);
            }
        }
    }

    private int UnescapeCharacter(string text, int start, CharBuffer output)
    {
        Span<byte> utf8 = stackalloc byte[4];
        var status = OperationStatus.NeedMoreData;
        for (int count = 0, position = start; status == OperationStatus.NeedMoreData && text.AsSpan(position) is ['%', ..]; position += 3)
        {
            utf8[count++] = text.AsSpan(position) is [_, var high, var low, ..] && char.IsAsciiHexDigit(high) && char.IsAsciiHexDigit(low)
                ? (byte)((HexStep.DigitValue(high) << 4) | HexStep.DigitValue(low))
                : throw CodecException.Malformed(Name, position, "% needs 2 hex digits");
            status = Rune.DecodeFromUtf8(utf8[..count], out var rune, out _);
            if (status == OperationStatus.Done)
            {
                output.Advance(rune.EncodeToUtf16(output.GetSpan(2)));
                return position + 3;
            }
        }

        throw CodecException.Malformed(Name, start, "the escaped bytes are not UTF-8");
    }
}
