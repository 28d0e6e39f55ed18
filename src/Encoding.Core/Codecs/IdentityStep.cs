namespace FieldEncoding;

/// <summary><c>none</c> and <c>raw</c>.</summary>
internal sealed class IdentityStep : CodecStep
{
    private IdentityStep(string name, Safety safety)
        : base(name, safety)
    {
    }

    public static IdentityStep None { get; } = new("none", Safety.Text);

    public static IdentityStep Raw { get; } = new("raw", Safety.Raw);

    public override bool EncodesByCharacter => true;

    public override object Encode(object value, CodecParameters parameters) => ValueText.Of(value);

    public override void Encode(ReadOnlySpan<char> text, CharBuffer output) => output.Append(text);

    public override object Decode(object value, CodecParameters parameters) => value;
}
