using System.Text;
using System.Text.Encodings.Web;

namespace FieldEncoding.AspNetCore;

/// <summary>An <see cref="HtmlEncoder"/> that is defined by what it makes of a string. The other members follow from that.</summary>
internal abstract class TextHtmlEncoder : HtmlEncoder
{
    public override int MaxOutputCharactersPerInputCharacter => 32;

    public abstract override string Encode(string value);

    public override void Encode(TextWriter output, string value, int startIndex, int characterCount) =>
        output.Write(Encode(value.Substring(startIndex, characterCount)));

    public override void Encode(TextWriter output, char[] value, int startIndex, int characterCount) =>
        output.Write(Encode(new string(value, startIndex, characterCount)));

    public override bool WillEncode(int unicodeScalar) =>
        !Rune.TryCreate(unicodeScalar, out var rune) || (rune.ToString() is var text && Encode(text) != text);

    public override unsafe int FindFirstCharacterToEncode(char* text, int textLength)
    {
        var value = new string(text, 0, textLength);
        return Encode(value) == value ? -1 : 0;
    }

    public override unsafe bool TryEncodeUnicodeScalar(int unicodeScalar, char* buffer, int bufferLength, out int numberOfCharactersWritten)
    {
        var encoded = Encode((Rune.TryCreate(unicodeScalar, out var rune) ? rune : Rune.ReplacementChar).ToString());
        var fits = encoded.TryCopyTo(new(buffer, bufferLength));
        numberOfCharactersWritten = fits ? encoded.Length : 0;
        return fits;
    }
}
