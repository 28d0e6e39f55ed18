using FieldEncoding;
using FieldEncoding.Tests.Codecs;

namespace Fuzz;

public sealed class DecoderChecks
{
    private static readonly Gen<string> Reversible = Gen.OneOf("html4", "js", "json", "url", "css", "csv", "base64", "base64url", "hex", "uuencode");

    private static readonly Gen<string> Noise = Generated.Soup(
        10, "\\", "\\u", "\\u{", "\\x", "%", "%C3", "%F0%9F", "%ED%A0%80", "&", "&#", "&#x", "amp", "eacute", ";", "{", "}", "0", "1", "9", "99999999999", "d800", "dc00", "110000",
        "FFFFFFFF", "A", "M", "=", "==", "+", "-", "_", "/", "`", "!", "#", "\"", "'", ",", ".", "e", "e999", ":", "T", "Z", "0001-01-01", "9999-12-31", "23:59", "+14:00", " ", "\r", "\n",
        "begin 644 a\n", "end\n", "\0", "\ud800", "é", "😀");

    [Fact]
    public void A_decoder_returns_or_throws_a_CodecException() => Gen.Select(Gen.OneOf([.. CodecRegistry.Default.Names]), Noise).Check(10_000, sample =>
        Assert.Null(Record.Exception(() => sample.Item2.DecodeAs(sample.Item1)) is { } failure and not CodecException ? failure : null));

    [Fact]
    public void A_damaged_encoding_is_decoded_or_refused() => Gen.Select(Reversible, CodecInputs.Text, Noise, Gen.Int[0, 200], Gen.Int[0, 3]).Check(10_000, sample =>
    {
        var (codec, text, noise, position, removed) = sample;
        var encoded = text.EncodeAs(codec).ToString();
        var start = position % (encoded.Length + 1);
        var damaged = encoded[..start] + noise + encoded[Math.Min(start + removed, encoded.Length)..];

        Assert.Null(Record.Exception(() => damaged.DecodeAs<string>(codec)) is { } failure and not CodecException ? failure : null);
    });

    [Fact]
    public void Decoding_any_chain_gives_the_input() => Gen.Select(Reversible.Array[1, 3].Select(names => string.Join(',', names)), CodecInputs.Text).Check(10_000, sample =>
        Assert.Equal(sample.Item2, sample.Item2.EncodeAs(sample.Item1).ToString().DecodeAs<string>(sample.Item1)));
}
