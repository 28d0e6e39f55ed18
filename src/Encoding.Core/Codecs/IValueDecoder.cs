namespace FieldEncoding;

/// <summary>The decoding half of a codec.</summary>
public interface IValueDecoder
{
    /// <summary>Decodes a value. Requests may call this at the same time.</summary>
    /// <param name="value">The caller's value, or the result of the codec after this one in a chain.</param>
    /// <param name="parameters">What the caller passed to <c>DecodeAs</c>.</param>
    /// <exception cref="CodecException">The value is malformed.</exception>
    object? Decode(object value, CodecParameters parameters);
}
