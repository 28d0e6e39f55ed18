using System.Text;
using CsCheck;

namespace FieldEncoding.Tests.Codecs;

/// <summary>Generated text, rich in what the codecs escape and in what looks escaped already.</summary>
internal static class CodecInputs
{
    private static readonly Gen<string> Piece = Gen.OneOf(
        Gen.Int[0, 0xff].Select(char.ConvertFromUtf32),
        Gen.Int[0, 0x10ffff].Where(Rune.IsValid).Select(char.ConvertFromUtf32),
        Gen.OneOf(
            "&amp;", "&#39;", "&", "%20", "%", "+", "\\u0041", "\\", "</script>", "<!--", "'", "\"", "`", "${x}", "=1", "-5", "'=", " ", ",",
            "\r\n", "\u2028", "\u2029", "\u00a0", "é", "😀", "\uffff", "a run of plain text that is longer than one vector"));

    public static Gen<string> Text { get; } = Piece.Array[0, 24].Select(pieces => string.Concat(pieces));

    public static Gen<string> WithLoneSurrogates { get; } =
        Gen.OneOf(Piece, Gen.Char['\ud800', '\udfff'].Select(c => c.ToString())).Array[0, 12].Select(pieces => string.Concat(pieces));
}
