using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace FieldEncoding;

/// <summary>Encodes any value with the codecs of <see cref="CodecRegistry.Current"/>. Null gives null.</summary>
public static class EncodeExtensions
{
    /// <inheritdoc cref="CodecRegistry.Encode"/>
    [return: NotNullIfNotNull(nameof(value))]
    public static EncodedValue? EncodeAs(this object? value, string codec, object? parameters = null) =>
        CodecRegistry.Current.Encode(value, codec, parameters);

    /// <summary>Escapes HTML as <c>xml</c> or <c>html4</c> does, by the setting <c>HtmlCodec</c>.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static EncodedValue? EncodeAsHtml(this object? value) => value.EncodeAs("html");

    /// <summary>Escapes markup characters and leaves letters such as <c>é</c> as they are.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static EncodedValue? EncodeAsXml(this object? value) => value.EncodeAs("xml");

    /// <summary>Escapes HTML with the named references of HTML 4, such as <c>&amp;eacute;</c>.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static EncodedValue? EncodeAsHtml4(this object? value) => value.EncodeAs("html4");

    /// <summary>Escapes the content of a JavaScript string, for a script or an attribute.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static EncodedValue? EncodeAsJavaScript(this object? value) => value.EncodeAs("javascript");

    /// <summary>The same as <see cref="EncodeAsJavaScript"/>.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static EncodedValue? EncodeAsJs(this object? value) => value.EncodeAs("javascript");

    /// <summary>Writes a string as a JSON string's content, without quotes, and any other value as a document.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static EncodedValue? EncodeAsJson(this object? value) => value.EncodeAs("json");

    /// <summary>Percent-encodes one component of a query string, with <c>+</c> for a space.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static EncodedValue? EncodeAsUrl(this object? value) => value.EncodeAs("url");

    /// <summary>Escapes the content of a CSS string.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static EncodedValue? EncodeAsCss(this object? value) => value.EncodeAs("css");

    /// <summary>Writes one CSV cell that a spreadsheet does not run as a formula.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static EncodedValue? EncodeAsCsv(this object? value) => value.EncodeAs("csv");

    /// <summary>Writes bytes, or text as UTF-8, in Base64.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static EncodedValue? EncodeAsBase64(this object? value) => value.EncodeAs("base64");

    /// <summary>Writes bytes, or text as UTF-8, in URL-safe Base64 without padding.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static EncodedValue? EncodeAsBase64Url(this object? value) => value.EncodeAs("base64url");

    /// <summary>Writes bytes, a list of integers, or text as UTF-8, in lower-case hex.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static EncodedValue? EncodeAsHex(this object? value) => value.EncodeAs("hex");

    /// <summary>Writes bytes, or text as UTF-8, as uuencoded lines.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static EncodedValue? EncodeAsUuencode(this object? value) => value.EncodeAs("uuencode");

    /// <summary>The MD5 hash in lower-case hex. Not for passwords.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static EncodedValue? EncodeAsMd5(this object? value) => value.EncodeAs("md5");

    /// <summary>The SHA-1 hash in lower-case hex. Not for passwords.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static EncodedValue? EncodeAsSha1(this object? value) => value.EncodeAs("sha1");

    /// <summary>The SHA-256 hash in lower-case hex. Not for passwords.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static EncodedValue? EncodeAsSha256(this object? value) => value.EncodeAs("sha256");

    /// <summary>The MD5 hash. Not for passwords.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static byte[]? EncodeAsMd5Bytes(this object? value) => Digest(value, "md5bytes");

    /// <summary>The SHA-1 hash. Not for passwords.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static byte[]? EncodeAsSha1Bytes(this object? value) => Digest(value, "sha1bytes");

    /// <summary>The SHA-256 hash. Not for passwords.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static byte[]? EncodeAsSha256Bytes(this object? value) => Digest(value, "sha256bytes");

    /// <summary>Formats a number, by default in the current culture.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static EncodedValue? EncodeAsNumber(this object? value, string? format = null, CultureInfo? culture = null) =>
        value.EncodeAs("number", CodecParameters.Of(("format", format), ("culture", culture)));

    /// <summary>Formats a date or a time, by default in the current culture.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static EncodedValue? EncodeAsDate(this object? value, string? format = null, CultureInfo? culture = null) =>
        value.EncodeAs("date", CodecParameters.Of(("format", format), ("culture", culture)));

    /// <summary>Removes from rich text all that a profile does not allow. A view writes the result as markup.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static EncodedValue? EncodeAsSanitize(this object? value, string? profile = null) =>
        value.EncodeAs("sanitize", CodecParameters.Of(("profile", profile)));

    /// <summary>Leaves the text as it is, without marking it as final.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static EncodedValue? EncodeAsNone(this object? value) => value.EncodeAs("none");

    /// <inheritdoc cref="EncodedValue.Raw"/>
    [return: NotNullIfNotNull(nameof(value))]
    public static EncodedValue? EncodeAsRaw(this object? value) => EncodedValue.Raw(value);

    /// <summary>The caller wants a hash whatever the value's history, so even a raw value is hashed.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    private static byte[]? Digest(object? value, string codec) =>
        value is null ? null : ValueText.BytesOf(((value as EncodedValue)?.Value ?? value).EncodeAs(codec).Value, codec);
}
