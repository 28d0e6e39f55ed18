using System.Globalization;
using System.Text;

namespace FieldEncoding.AspNetCore;

/// <summary>Writes a character that the response's charset lacks as a numeric reference.</summary>
internal sealed class CharsetFallback : EncoderFallback
{
    public override int MaxCharCount => "&#x10FFFF;".Length;

    /// <param name="charset">The response's charset.</param>
    /// <param name="isMarkup">Whether the response is HTML or XML, the only languages that read references.</param>
    public static Encoder CreateEncoder(Encoding charset, bool isMarkup)
    {
        if (isMarkup && !Document.IsUnicode(charset))
        {
            charset = (Encoding)charset.Clone();
            charset.EncoderFallback = new CharsetFallback();
        }

        return charset.GetEncoder();
    }

    public override EncoderFallbackBuffer CreateFallbackBuffer() => new Reference();

    private sealed class Reference : EncoderFallbackBuffer
    {
        private string _text = "";
        private int _next;

        public override int Remaining => _text.Length - _next;

        public override bool Fallback(char charUnknown, int index) => Begin(char.IsSurrogate(charUnknown) ? 0xFFFD : charUnknown);

        public override bool Fallback(char charUnknownHigh, char charUnknownLow, int index) => Begin(char.ConvertToUtf32(charUnknownHigh, charUnknownLow));

        public override char GetNextChar() => _next < _text.Length ? _text[_next++] : '\0';

        public override bool MovePrevious()
        {
            var canMove = _next > 0;
            _next -= canMove ? 1 : 0;
            return canMove;
        }

        public override void Reset() => (_text, _next) = ("", 0);

        private bool Begin(int codePoint)
        {
            (_text, _next) = (string.Create(CultureInfo.InvariantCulture, $"&#x{codePoint:X};"), 0);
            return true;
        }
    }
}
