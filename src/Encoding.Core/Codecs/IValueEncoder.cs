namespace FieldEncoding;

/// <summary>The encoding half of a codec. A class <c>PigLatinCodec</c> that implements it is the codec <c>piglatin</c>.</summary>
public interface IValueEncoder
{
    /// <summary>Encodes a value. Requests may call this at the same time.</summary>
    /// <param name="value">The caller's value, or the result of the codec before this one in a chain.</param>
    /// <param name="parameters">What the caller passed to <c>EncodeAs</c>.</param>
    /// <returns>
    /// Text or bytes, which a view still escapes. To produce markup, return an <see cref="EncodedValue"/> that is sanitized or raw.
    /// </returns>
    object? Encode(object value, CodecParameters parameters);
}
