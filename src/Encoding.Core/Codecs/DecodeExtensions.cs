using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace FieldEncoding;

/// <summary>Decodes any value with the codecs of <see cref="CodecRegistry.Current"/>. Null gives null, and malformed input a <see cref="CodecException"/>.</summary>
public static class DecodeExtensions
{
    /// <inheritdoc cref="CodecRegistry.Decode"/>
    public static object? DecodeAs(this object? value, string codec, object? parameters = null) =>
        CodecRegistry.Current.Decode(value, codec, parameters);

    /// <summary>Decodes a value to a known type. Where the codec gives bytes, <see cref="string"/> reads them as UTF-8.</summary>
    /// <inheritdoc cref="CodecRegistry.Decode"/>
    public static T? DecodeAs<T>(this object? value, string codec, object? parameters = null)
    {
        var typed = CodecParameters.From(parameters).With("type", Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T));
        return value.DecodeAs(codec, typed) switch
        {
            null => default,
            T result => result,
            byte[] bytes when typeof(T) == typeof(string) => (T)(object)ValueText.ToDecode(bytes, codec),
            var other => throw new CodecException($"The codec '{codec}' decodes to {other.GetType().Name}, not to {typeof(T).Name}."),
        };
    }

    /// <summary>Replaces numeric references and all the named references of HTML.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static string? DecodeHtml(this object? value) => value.DecodeAs<string>("html");

    /// <summary>Replaces numeric references and all the named references of HTML.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static string? DecodeXml(this object? value) => value.DecodeAs<string>("xml");

    /// <summary>Replaces numeric references and all the named references of HTML.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static string? DecodeHtml4(this object? value) => value.DecodeAs<string>("html4");

    /// <summary>Reads the content of a JavaScript string.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static string? DecodeJavaScript(this object? value) => value.DecodeAs<string>("javascript");

    /// <summary>The same as <see cref="DecodeJavaScript"/>.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static string? DecodeJs(this object? value) => value.DecodeAs<string>("javascript");

    /// <summary>Reads the content of a JSON string, without its quotes.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static string? DecodeJson(this object? value) => value.DecodeAs<string>("json");

    /// <summary>Reads one percent-encoded component, with <c>+</c> as a space.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static string? DecodeUrl(this object? value) => value.DecodeAs<string>("url");

    /// <summary>Reads the content of a CSS string.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static string? DecodeCss(this object? value) => value.DecodeAs<string>("css");

    /// <summary>Reads one CSV cell.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static string? DecodeCsv(this object? value) => value.DecodeAs<string>("csv");

    /// <summary>Reads a JSON document.</summary>
    public static T? DecodeJson<T>(this object? value) => value.DecodeAs<T>("json");

    /// <summary>Reads Base64. For text, use <c>DecodeAs&lt;string&gt;("base64")</c>.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static byte[]? DecodeBase64(this object? value) => value.DecodeAs<byte[]>("base64");

    /// <summary>Reads URL-safe Base64. For text, use <c>DecodeAs&lt;string&gt;("base64url")</c>.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static byte[]? DecodeBase64Url(this object? value) => value.DecodeAs<byte[]>("base64url");

    /// <summary>Reads hex in either case. For text, use <c>DecodeAs&lt;string&gt;("hex")</c>.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static byte[]? DecodeHex(this object? value) => value.DecodeAs<byte[]>("hex");

    /// <summary>Reads uuencoded lines. For text, use <c>DecodeAs&lt;string&gt;("uuencode")</c>.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static byte[]? DecodeUuencode(this object? value) => value.DecodeAs<byte[]>("uuencode");

    /// <summary>Reads a number, by default in the current culture.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static decimal? DecodeNumber(this object? value, CultureInfo? culture = null) =>
        value.DecodeAs<decimal?>("number", CodecParameters.Of(("culture", culture)));

    /// <summary>Reads a date, by default in the current culture. One with an offset becomes UTC.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static DateTime? DecodeDate(this object? value, string? format = null, CultureInfo? culture = null) =>
        value.DecodeAs<DateTime?>("date", CodecParameters.Of(("format", format), ("culture", culture)));
}
