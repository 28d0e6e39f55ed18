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
        if (hole.Spot is Spot.ScriptValue or Spot.ScriptName && script.FollowsValue && datum.Value is null or string && datum.Text.Trim(' ') is "" or ",")
        {
            // The separator of a loop. As a value it would be a syntax error here.
            return new(datum.Text);
        }

        if (hole.Spot is Spot.ScriptValue or Spot.ScriptName && script is { FollowsValue: true, IsInList: true }
            && datum.Value is string and [',', .. var rest] && NumberText.AsList(rest, hole.State.Content.IsJson) is { } numbers)
        {
            // More items, which bring their own separator.
            return new("," + numbers);
        }

        var escaped = hole.Spot switch
        {
            Spot.ScriptValue => Apart(AsValue(datum, hole, options), hole),
            Spot.ScriptName when script.MayEndOperator && !datum.Text.All(IsNamePart) => Apart(AsValue(datum, hole, options), hole),
            Spot.ScriptName => AsName(datum.Text, hole, options),
            Spot.JsxText => new(MarkupEscaper.Opaque(datum.Form == Form.Html ? Decoders.Html(datum.Text) : datum.Text)),
            Spot.ScriptUnknown => Scalar(datum.Value) is { } scalar ? new(scalar) : new("null", Remedies.TooDeep),
            _ => InLiteral(datum, hole, hole.IsInMarkupString, options),
        };

        // When the code of a javascript: URL ends in a string, the browser shows that string as a page.
        var mayBePage = script.IsAtTopLevel && hole.Layers is [{ Kind: LayerKind.ScriptUrl }, ..]
            && (hole.IsInString || escaped.Text.AsSpan().TrimStart() is ['"', ..]);
        return mayBePage && datum.Form != Form.Markup && escaped.Text.Contains(@"\u003c", StringComparison.Ordinal)
            ? Escape(new("", Form.Plain), hole, options) with { Remedy = Remedies.ScriptUrl, Kind = FindingKind.Blocked }
            : escaped;
    }

    public static Escaped AsName(string name, Hole hole, DocumentOptions options)
    {
        var valid = string.Concat(name.Select(c => IsNamePart(c) ? c : '_'));
        return new(ScriptEscaper.Escape(ScriptEscaper.Quoted, valid, options.AsciiOnly, hole.KeepsApart), valid == name ? null : Remedies.Name, FindingKind.Replaced);
    }

    public static bool IsNamePart(char c) => char.IsLetterOrDigit(c) || c is '_' or '$';

    /// <summary>For a string, a regular expression or a comment. <paramref name="isHtml"/> says that a string will be parsed as HTML.</summary>
    public static Escaped InLiteral(in Datum datum, Hole hole, bool isHtml, DocumentOptions options)
    {
        ref readonly var script = ref hole.State.Content.Script;
        var (text, remedy, _, _) = StringGuard.Apply(datum, isHtml, options) ?? TextForScript(datum, isHtml);
        text = ScriptEscaper.Escape(TableFor(hole), text, options.AsciiOnly, hole.KeepsApart);
        if (hole.State.IsScriptEscaped && text.EndsWith('-'))
        {
            // After "<!--", a "-->" changes which end tag ends the script.
            text = text[..^1] + JavaScriptStep.UnicodeEscape('-');
        }

        // "//" would begin a comment, and a backslash left open would take the value's first character.
        return new(text.Length == 0 && script.Mode == ScriptMode.RegexStart ? "(?:)" : script.AfterBackslash ? "\\" + text : text, remedy, FindingKind.Replaced);
    }

    private static Escaped TextForScript(in Datum datum, bool isHtml)
    {
        var (text, remedy) = (datum.Text, default(Remedy));
        if (isHtml && datum.Form != Form.Markup)
        {
            remedy = datum.Form != Form.Html && text.AsSpan().ContainsAny(MarkupEscaper.HtmlSpecials) ? Remedies.MarkupString : null;
            text = MarkupEscaper.Text.Escape(datum.Form == Form.Html ? Decoders.Html(text) : text);
            text = datum.Guard == ScriptStrings.Guarded ? MarkupHazards.Disarm(text) : text;
        }

        return new(datum.HasScriptEscapes ? Decoders.Script(text) : text, remedy);
    }

    private static EscapeTable TableFor(Hole hole) => hole.Spot switch
    {
        _ when hole.State.Content.Script.IsUnsure => ScriptEscaper.Strict,
        Spot.ScriptRegex => ScriptEscaper.Strict,
        Spot.ScriptComment => ScriptEscaper.Comment,

        // Should a string really be JSX's text, a brace would begin code.
        _ => hole.Spot == Spot.ScriptTemplate || hole.State.Content.Language == Language.Jsx ? ScriptEscaper.Template : ScriptEscaper.Quoted,
    };

    private static Escaped Apart(Escaped value, Hole hole) =>
        hole.State.Content.Script.IsInWord || hole.KeepsApart || (hole.AfterMinus && value.Text.StartsWith('-')) ? value with { Text = " " + value.Text } : value;

    private static Escaped AsValue(in Datum datum, Hole hole, DocumentOptions options)
    {
        if (datum.Value is string text)
        {
            return OfString(text, datum.HasScriptEscapes ? Form.Script : datum.Form, hole, options);
        }

        var result = Scalar(datum.Value);
        if (result is null && JsonText.OfNumber(datum.Value) is { } notFinite)
        {
            result = hole.State.Content.IsJson ? null : notFinite;
        }
        else if (result is null && JsonText.Serialize(datum.Value!, options.Rules.Json) is { } serialized)
        {
            result = JsonText.Normalize(serialized, TableFor(hole), options.AsciiOnly, isCode: !hole.State.Content.IsJson);
        }

        return result is null ? new("null", Remedies.NoJson, FindingKind.Replaced) : new(result);
    }

    private static Escaped OfString(string text, Form form, Hole hole, DocumentOptions options)
    {
        ref readonly var content = ref hole.State.Content;
        var table = TableFor(hole);

        // An encoder that adds the quotes itself gives a JSON string. JSON or a binding that is all one value takes a document.
        var takesDocument = (content.Script.IsAtStart && hole.IsInExpression) || hole.State.IsInDirective;
        var mayBeJson = form == Form.Json || (form == Form.Script && text.StartsWith('"')) || (takesDocument && text.AsSpan().TrimStart() is ['{' or '[', ..]);
        if (mayBeJson && JsonText.Normalize(text, table, options.AsciiOnly, isCode: !content.IsJson) is { } json)
        {
            return new(json);
        }

        if (JsonText.IsScalar(text) || (!content.IsJson && NumberText.IsBareFraction(text))
            || (form != Form.Script && JsonText.IsStringlessArray(text)) || (form == Form.List && content.Script.IsInList && JsonText.IsList(text)))
        {
            return new(text);
        }

        var wasCode = content.Script.IsAtStatement && !content.IsJson && !hole.State.IsInBinding && text.Contains('(');
        var quoted = $"\"{ScriptEscaper.Escape(table, form == Form.Script ? Decoders.Script(text) : text, options.AsciiOnly)}\"";
        return new(quoted, wasCode || hole.State.IsInDirective ? Remedies.Code : null, FindingKind.Replaced);
    }

    private static string? Scalar(object? value) => value switch
    {
        null or DBNull => "null",
        bool flag => flag ? "true" : "false",
        _ => (value as string ?? JsonText.OfNumber(value)) is { } text && JsonText.IsScalar(text) ? text : null,
    };
}
