using System.Buffers.Text;

namespace FieldEncoding;

/// <summary>RFC 4648, sections 4 and 5. The URL-safe form is written without padding; both are read with or without it.</summary>
internal sealed class Base64Step : CodecStep
{
    private readonly bool _urlSafe;

    private Base64Step(string name, bool urlSafe)
        : base(name, Safety.Text) => _urlSafe = urlSafe;

    public static Base64Step Standard { get; } = new("base64", urlSafe: false);

    public static Base64Step UrlSafe { get; } = new("base64url", urlSafe: true);

    public override object Encode(object value, CodecParameters parameters)
    {
        var bytes = ValueText.BytesOf(value, Name);
        return _urlSafe ? Base64Url.EncodeToString(bytes) : Convert.ToBase64String(bytes);
    }

    /// <summary>The framework's decoder does not say where a fault is, so the text is checked on its way there.</summary>
    public override object Decode(object value, CodecParameters parameters)
    {
        var text = ValueText.ToDecode(value, Name);
        var (plus, slash) = _urlSafe ? ('-', '_') : ('+', '/');
        using var digits = new CharBuffer();
        var padding = 0;
        for (var i = 0; i < text.Length; i++)
        {
            var c = text[i];
            if (c == '=')
            {
                padding = padding < Missing(digits) && Missing(digits) < 3
                    ? padding + 1
                    : throw CodecException.Malformed(Name, i, "padding does not belong here");
            }
            else if (char.IsAsciiLetterOrDigit(c) || c == plus || c == slash)
            {
                digits.Append(padding > 0 ? throw CodecException.Malformed(Name, i, "data follows the padding") : c == plus ? '+' : c == slash ? '/' : c);
            }
            else if (c is not (' ' or '\t' or '\r' or '\n'))
            {
                throw CodecException.Malformed(Name, i, "the character is not in the alphabet");
            }
        }

        if (Missing(digits) == 3)
        {
            throw CodecException.Malformed(Name, text.Length, "the text ends in the middle of a byte");
        }

        digits.Append("==".AsSpan(0, Missing(digits)));
        return Convert.FromBase64String(digits.ToString());
    }

    private static int Missing(CharBuffer digits) => -digits.Length & 3;
}
