using FieldEncoding.Escaping;
using FieldEncoding.Expressions;

namespace FieldEncoding.Writing;

/// <summary>Applies <see cref="ScriptStrings"/>: decides what text a script gets where stock Razor would give it HTML.</summary>
internal static class StringGuard
{
    /// <summary>Whether a text is sure to reach the script as it is, whatever made it.</summary>
    public static bool Passes(ReadOnlySpan<char> text, ScriptStrings setting) =>
        setting == ScriptStrings.Intact || (setting == ScriptStrings.Guarded && !MarkupHazards.AreIn(text));

    /// <summary>The text for the script, not yet escaped for its string. Null where the setting has no say.</summary>
    /// <param name="datum">The value.</param>
    /// <param name="isHtml">The script shows that the string is HTML.</param>
    /// <param name="options">The document's options.</param>
    public static Escaped? Apply(in Datum datum, bool isHtml, DocumentOptions options)
    {
        if (datum.Guard is not ({ } setting and not ScriptStrings.Intact) || datum.Form is Form.Script or Form.Markup)
        {
            return null;
        }

        var text = datum.Form == Form.Backslashed ? Decoders.Script(datum.Text) : datum.Text;
        if (datum.Form == Form.Html)
        {
            return setting == ScriptStrings.Guarded && !isHtml ? new(MarkupHazards.Disarm(text)) : null;
        }

        if (!isHtml && AsAuthorMeant(datum, text) is { } meant)
        {
            return new(meant);
        }

        if (setting == ScriptStrings.Html)
        {
            return new(datum.AsHtml ?? options.HtmlEncoder.Encode(text));
        }

        if (isHtml || !MarkupHazards.AreIn(text))
        {
            return null;
        }

        var html = MarkupHazards.Disarm(datum.AsHtml ?? options.HtmlEncoder.Encode(text));
        return new(html, html == text ? null : Remedies.Guarded, FindingKind.Replaced);
    }

    /// <summary>A URL or a JSON document that the view has asked for by name keeps its meaning.</summary>
    private static string? AsAuthorMeant(in Datum datum, string text)
    {
        if (datum.Form == Form.Json)
        {
            // JSON has escapes of its own, which a function that undoes HTML's leaves alone.
            var json = JsonText.Normalize(text, ScriptEscaper.Quoted, asciiOnly: false);
            return json is null || (text.AsSpan().ContainsAny('<', '&') && MarkupHazards.AreIn(text)) ? json : text;
        }

        // A call such as Replace(" ", "+") counts as an encoder, and leaves all else as it was.
        var isUrl = (datum.Form == Form.Url || datum.IsRoute) && !text.AsSpan().ContainsAny("<>\"'") && !MarkupHazards.AddsMarkup(text);
        return isUrl ? text : null;
    }
}
