using System.Security.Cryptography;

namespace FieldEncoding;

/// <summary>A hash, as hex or as bytes.</summary>
internal sealed class DigestStep(string name, HashAlgorithmName algorithm, bool asBytes) : CodecStep(name, Safety.Text)
{
    public static CodecStep[] Pair(string name, HashAlgorithmName algorithm) =>
        [new DigestStep(name, algorithm, asBytes: false), new DigestStep(name + "bytes", algorithm, asBytes: true)];

    public override object Encode(object value, CodecParameters parameters)
    {
        var digest = CryptographicOperations.HashData(algorithm, ValueText.BytesOf(value, Name));
        return asBytes ? digest : Convert.ToHexStringLower(digest);
    }

    public override object Decode(object value, CodecParameters parameters) =>
        throw new CodecException($"The codec '{Name}' only encodes: a hash cannot be reversed.");
}
