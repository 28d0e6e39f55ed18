using FieldEncoding.Escaping;
using FieldEncoding.Expressions;
using FieldEncoding.Tracking;

namespace FieldEncoding.Writing;

/// <summary>The rule for each spot in JavaScript and JSON.</summary>
internal static class ScriptValues
{
    public static Escaped Escape(in Datum datum, Hole hole, DocumentOptions options)
    {
        ref readonly var script = ref hole.State.Content.Script;
        switch (hole.Spot)
        {
            case Spot.ScriptValue:
                var value = AsValue(datum, hole, options);
                var needsSpace = script.IsInWord || hole.KeepsApart || (hole.AfterMinus && value.Text.StartsWith('-'));
                return needsSpace ? value with { Text = " " + value.Text } : value;
            case Spot.ScriptName:
                var name = datum.Text;
                var valid = string.Concat(name.Select(c => char.IsLetterOrDigit(c) || c is '_' or '$' ? c : '_'));
                return new(ScriptEscaper.Escape(ScriptEscaper.Quoted, valid, options.AsciiOnly, hole.KeepsApart), valid == name ? null : Remedies.Identifier, FindingKind.Replaced);
            case Spot.ScriptUnknown:
                return Scalar(datum.Value) is { } scalar ? new(scalar) : new("null", Remedies.TooDeep);
        }

        var table = hole.Spot switch
        {
            _ when script.IsUnsure => ScriptEscaper.Strict,
            Spot.ScriptString => ScriptEscaper.Quoted,
            Spot.ScriptTemplate => ScriptEscaper.Template,
            Spot.ScriptComment => ScriptEscaper.Comment,
            _ => ScriptEscaper.Strict,
        };
        var text = ScriptEscaper.Escape(table, datum.Form == Form.Script ? Decoders.Script(datum.Text) : datum.Text, options.AsciiOnly, hole.KeepsApart);

        // "//" would begin a comment, and a backslash left open would take the value's first character.
        return new(text.Length == 0 && script.Mode == ScriptMode.RegexStart ? "(?:)" : script.AfterBackslash ? "\\" + text : text);
    }

    private static Escaped AsValue(in Datum datum, Hole hole, DocumentOptions options)
    {
        ref readonly var content = ref hole.State.Content;
        var table = content.Script.IsUnsure ? ScriptEscaper.Strict : ScriptEscaper.Quoted;
        if (datum.Value is string text)
        {
            var mayBeJson = datum.Form == Form.Json || (content is { Language: Language.JsonAttribute, Script.IsAtStart: true } && text.AsSpan().TrimStart() is ['{', ..]);
            if (mayBeJson && JsonText.Normalize(text, table, options.AsciiOnly) is { } json)
            {
                return new(json);
            }

            if (JsonText.IsScalar(text) || (datum.Form == Form.List && content.Script.IsInList && JsonText.IsNumberList(text)))
            {
                return new(text);
            }

            // An encoder that adds the quotes itself gives a JSON string.
            return datum.Form == Form.Script && text.StartsWith('"') && JsonText.Normalize(text, table, options.AsciiOnly) is { } quoted
                ? new(quoted)
                : new($"\"{ScriptEscaper.Escape(table, datum.Form == Form.Script ? Decoders.Script(text) : text, options.AsciiOnly)}\"");
        }

        var result = Scalar(datum.Value);
        if (result is null && JsonText.OfNumber(datum.Value) is { } notFinite)
        {
            result = content.Language is Language.Json or Language.JsonAttribute ? null : notFinite;
        }
        else if (result is null && JsonText.Serialize(datum.Value!, options.Rules.Json) is { } serialized)
        {
            result = JsonText.Normalize(serialized, table, options.AsciiOnly);
        }

        return result is null ? new("null", Remedies.NoJson, FindingKind.Replaced) : new(result);
    }

    private static string? Scalar(object? value) => value switch
    {
        null or DBNull => "null",
        bool flag => flag ? "true" : "false",
        _ => (value as string ?? JsonText.OfNumber(value)) is { } text && JsonText.IsScalar(text) ? text : null,
    };
}
