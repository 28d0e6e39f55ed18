using System.Buffers;
using System.Collections;
using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Microsoft.AspNetCore.Html;

namespace FieldEncoding;

/// <summary>Reads any value as the text or the bytes that a codec works on.</summary>
internal static class ValueText
{
    /// <summary>What Razor would print, except that bytes are read as UTF-8.</summary>
    public static string Of(object value) => value switch
    {
        string text => text,
        IHtmlContent content => EncodedValue.From(content).ToString(),
        byte[] bytes => Encoding.UTF8.GetString(bytes),
        char[] characters => new(characters),
        _ => Convert.ToString(value, CultureInfo.CurrentCulture) ?? "",
    };

    /// <summary>As <see cref="Of"/>, but a decoder must not turn malformed bytes into replacement characters.</summary>
    public static string ToDecode(object value, string codec)
    {
        if (value is not byte[] bytes)
        {
            return Of(value);
        }

        var characters = new char[bytes.Length];
        return Utf8.ToUtf16(bytes, characters, out var read, out var written, replaceInvalidSequences: false) == OperationStatus.Done
            ? new(characters, 0, written)
            : throw CodecException.Malformed(codec, read, "the bytes are not UTF-8 text");
    }

    /// <summary>Bytes as they are, a list of integers as one byte each, and anything else as UTF-8 text.</summary>
    public static byte[] BytesOf(object value, string codec) => value switch
    {
        // The runtime lets an sbyte[] pass for a byte[], with the same bits.
        byte[] bytes => bytes,
        ReadOnlyMemory<byte> memory => memory.ToArray(),
        Memory<byte> memory => memory.ToArray(),
        IEnumerable<byte> bytes => [.. bytes],
        IEnumerable list and not (string or char[]) => [.. list.Cast<object?>().Select((item, index) => ToByte(item, index, codec))],
        Stream => throw new CodecException($"Cannot encode a stream as {codec}: read it into a byte array first."),
        _ => Encoding.UTF8.GetBytes(Of(value)),
    };

    /// <summary>Negative numbers are bytes as Java signs them.</summary>
    private static byte ToByte(object? item, int index, string codec) =>
        item is byte or sbyte or short or ushort or int or uint or long or ulong
        && Convert.ToDecimal(item, CultureInfo.InvariantCulture) is >= sbyte.MinValue and <= byte.MaxValue and var number
            ? unchecked((byte)(int)number)
            : throw new CodecException($"Cannot encode as {codec}: the item at index {index} is not an integer from -128 to 255.") { Position = index };
}
