using FieldEncoding.Escaping;
using FieldEncoding.Expressions;

namespace FieldEncoding.Writing;

/// <summary>A value, and what its codecs or its source text say has been done to it. Nothing rests on that being true.</summary>
internal readonly record struct Datum(object? Value, Form Form, bool IsHtmlSafe = false)
{
    /// <summary>Whether its commas are likely to be the view's.</summary>
    public bool IsJoined { get; init; }

    /// <summary>Whether one of the app's URL helpers made it.</summary>
    public bool IsRoute { get; init; }

    /// <summary>The setting that holds for it, if it is in a string that stock Razor's escaping would reach.</summary>
    public ScriptStrings? Guard { get; init; }

    /// <summary>For a localized string: what stock Razor would write, with only the arguments escaped.</summary>
    public string? AsHtml { get; init; }

    /// <summary>Whether the text has JavaScript's escapes in it.</summary>
    public bool HasScriptEscapes => Form is Form.Script or Form.Backslashed;

    /// <summary>What stock Razor would print, before it escapes.</summary>
    public string Text => Value?.ToString() ?? "";

    /// <summary>Null or the empty string, for which stock Razor writes nothing.</summary>
    public bool IsEmpty => Value is null or DBNull or "";

    public static Datum Of(EncodedValue value)
    {
        var (text, codecs) = (value.ToString(), value.Codecs);
        if (value.IsHtmlEscaped && codecs is [.., "json", _])
        {
            // HTML escaping was the author's way to get the JSON into an attribute.
            var json = Decoders.Html(text);
            return new(json, json.Contains('"') || json is ['[' or '{', ..] ? Form.Json : Form.Script);
        }

        var form = value.IsHtmlEscaped ? Form.Html : value.IsSanitized ? Form.Markup : value.IsJsonDocument ? Form.Json : codecs switch
        {
            [.., "javascript" or "json"] => Form.Script,
            [.., "url"] => Form.Url,
            [.., "css"] => Form.Style,
            [.., "csv"] => Form.Csv,
            _ => Form.Plain,
        };
        return new(text, form, value.IsHtmlSafe);
    }
}
