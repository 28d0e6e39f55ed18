using System.Buffers;
using System.Text;
using Microsoft.Net.Http.Headers;

namespace FieldEncoding.AspNetCore;

/// <summary>Applies a codec to a stream of bytes in a response's charset, wherever the writes cut it.</summary>
internal sealed class TextFilter : IDisposable
{
    private readonly Codec _codec;
    private readonly Encoding _charset;
    private readonly Decoder _decoder;
    private readonly Encoder _encoder;
    private readonly CharBuffer _text = new();
    private readonly CharBuffer _encoded = new();
    private byte[] _output = [];

    public TextFilter(Codec codec, string? contentType)
    {
        _codec = codec;
        _charset = CharsetOf(contentType);
        _decoder = _charset.GetDecoder();
        _encoder = _charset.GetEncoder();

        // The default for code pages is a best fit, which can turn a harmless look-alike into a quote or an angle bracket.
        _encoder.Fallback = EncoderFallback.ReplacementFallback;
    }

    /// <summary>Whether bytes have come since the last end.</summary>
    public bool IsInText { get; private set; }

    /// <summary>The charset that a content type names, or UTF-8 when it names no known one.</summary>
    public static Encoding CharsetOf(string? contentType)
    {
        if (!MediaTypeHeaderValue.TryParse(contentType, out var type) || HeaderUtilities.RemoveQuotes(type.Charset).Value is not { Length: > 0 } name)
        {
            return Encoding.UTF8;
        }

        try
        {
            // Browsers read ASCII as a charset with all 256 bytes, so none may be lost.
            var charset = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
            return charset is ASCIIEncoding ? Encoding.Latin1 : charset;
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            return Encoding.UTF8;
        }
    }

    /// <summary>The output that is ready, valid until the next call. A codec that cannot stream has none before the end.</summary>
    public ReadOnlyMemory<byte> Apply(ReadOnlySpan<byte> bytes, bool isEnd)
    {
        IsInText = !isEnd;

        // The decoder keeps an unfinished character, a surrogate pair included, for the next call.
        _text.Advance(_decoder.GetChars(bytes, _text.GetSpan(_charset.GetMaxCharCount(bytes.Length + 4)), isEnd));
        if (!isEnd && !_codec.EncodesByCharacter)
        {
            return default;
        }

        _encoded.Clear();
        _codec.Encode(_text.Span, _encoded);
        _text.Clear();

        var size = _charset.GetMaxByteCount(_encoded.Length);
        if (_output.Length < size)
        {
            ReturnOutput();
            _output = ArrayPool<byte>.Shared.Rent(size);
        }

        return _output.AsMemory(0, _encoder.GetBytes(_encoded.Span, _output, isEnd));
    }

    public void Dispose()
    {
        IsInText = false;
        _text.Dispose();
        _encoded.Dispose();
        ReturnOutput();
    }

    private void ReturnOutput()
    {
        if (_output.Length > 0)
        {
            ArrayPool<byte>.Shared.Return(_output);
            _output = [];
        }
    }
}
