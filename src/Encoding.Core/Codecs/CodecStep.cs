namespace FieldEncoding;

/// <summary>One named codec: a link of a <see cref="Codec"/>.</summary>
internal abstract class CodecStep(string name, Safety safety)
{
    public string Name => name;

    /// <summary>What may be done with this codec's output.</summary>
    public Safety Safety => safety;

    public virtual bool CanEncode => true;

    /// <inheritdoc cref="Codec.EncodesByCharacter"/>
    public virtual bool EncodesByCharacter => false;

    /// <returns>Text, bytes, an <see cref="EncodedValue"/> that speaks for its own safety, or null.</returns>
    public abstract object? Encode(object value, CodecParameters parameters);

    public virtual void Encode(ReadOnlySpan<char> text, CharBuffer output) =>
        output.Append(Encode(text.ToString(), CodecParameters.Empty) switch
        {
            null => "",
            byte[] bytes => Convert.ToHexStringLower(bytes),
            var result => ValueText.Of(result),
        });

    public abstract object? Decode(object value, CodecParameters parameters);
}
