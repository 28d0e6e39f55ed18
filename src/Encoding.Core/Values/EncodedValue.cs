using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Html;

namespace FieldEncoding;

/// <summary>A value that knows which codecs made it, so that none of them is applied to it again.</summary>
/// <remarks>A string made from it, by <see cref="ToString"/> or by concatenation, is plain text again. So is its JSON.</remarks>
[JsonConverter(typeof(EncodedValueJsonConverter))]
public sealed class EncodedValue : IHtmlContent
{
    internal EncodedValue(object value, EncodingHistory history)
    {
        Value = value;
        History = history;
    }

    /// <summary>The codecs' lower-case names, in the order in which they were applied.</summary>
    public IReadOnlyList<string> Codecs => History.Names;

    /// <summary>Whether the value is final: no codec changes it, and a view writes it as it is.</summary>
    public bool IsRaw => History.Safety == Safety.Raw;

    /// <summary>The result: a string, or the byte array of a codec such as <c>sha256bytes</c>.</summary>
    public object Value { get; }

    internal EncodingHistory History { get; }

    /// <summary>Whether it may stand in HTML text or a quoted attribute as it is.</summary>
    internal bool IsHtmlSafe => History.Safety is Safety.Inert or Safety.HtmlEscaped;

    /// <summary>Whether the last codec was <c>html</c>, <c>xml</c> or <c>html4</c>.</summary>
    internal bool IsHtmlEscaped => History.Safety == Safety.HtmlEscaped;

    /// <summary>Whether it is markup for use between tags: the result of <c>sanitize</c>, or content that a helper rendered.</summary>
    internal bool IsSanitized => History.Safety == Safety.Markup;

    /// <summary>Whether the last codec was <c>json</c> and wrote a whole document, not a string's content.</summary>
    internal bool IsJsonDocument { get; init; }

    /// <summary>Marks a value as final. Never pass it text that a user can influence.</summary>
    [return: NotNullIfNotNull(nameof(value))]
    public static EncodedValue? Raw(object? value) => value switch
    {
        null => null,
        EncodedValue { IsRaw: true } raw => raw,
        EncodedValue encoded => new(encoded.Value, encoded.History.Then("raw", Safety.Raw)),
        _ => new(ValueText.Of(value), EncodingHistory.Raw),
    };

    /// <summary>Writes the text, through <paramref name="encoder"/> unless it is raw, sanitized or already safe in HTML.</summary>
    public void WriteTo(TextWriter writer, HtmlEncoder encoder)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(encoder);
        if (History.Safety == Safety.Text)
        {
            encoder.Encode(writer, ToString());
        }
        else
        {
            writer.Write(ToString());
        }
    }

    /// <summary>The encoded text. Bytes are shown as lower-case hex.</summary>
    public override string ToString() => Value as string ?? Convert.ToHexStringLower((byte[])Value);

    internal static EncodedValue From(IHtmlContent content)
    {
        if (content is EncodedValue encoded)
        {
            return encoded;
        }

        using var writer = new StringWriter(CultureInfo.CurrentCulture);
        content.WriteTo(writer, HtmlEncoder.Default);
        return new(writer.ToString(), EncodingHistory.Markup);
    }
}
