using FieldEncoding.Escaping;
using FieldEncoding.Expressions;
using FieldEncoding.Tracking;

namespace FieldEncoding.Writing;

// The author's code: the parts of a value that stand as literals in the expression's source text.
internal sealed partial class TrackingWriter
{
    /// <summary>Writes the literal parts of the expression, from its source text, as code, and the rest of the value as data.</summary>
    private bool TryWriteCode(string text, Expression expression, Hole hole, in ValueSource source)
    {
        if (expression.Match(text, isStyle: hole.Spot == Spot.StyleValue) is not var (template, holes, isAmbiguous))
        {
            return TryWriteOwnLiteral(text, expression, hole);
        }

        if (holes.Length > 0 && !IsMeantAsCode(template, hole))
        {
            return TryWriteOwnScheme(text, template, hole, source);
        }

        if (holes.Length > 0 && hole.Spot == Spot.UrlStart && HasRefusedType(text, template, hole))
        {
            // As data, all of the URL is blocked, and not just what follows "data:".
            return false;
        }

        if (isAmbiguous)
        {
            Report(FindingKind.Replaced, hole, Remedies.Ambiguous, source);
        }

        if (hole.Spot == Spot.ScriptValue && !template.SpellsCode && !Array.TrueForAll(holes, JsonText.IsScalar)
            && !text.All(c => c == '.' || ScriptValues.IsNamePart(c)))
        {
            Report(FindingKind.Replaced, hole, Remedies.Interpolated, source);
        }

        for (var i = 0; i < template.Literals.Count; i++)
        {
            // The last value may still be waiting to see this literal.
            SettleBefore(template.Literals[i]);
            if (i == 0 || template.Literals[i].Length > 0)
            {
                WriteCode(template.Literals[i], i == 0 ? hole : FindHole());
            }

            if (i < holes.Length)
            {
                WriteDatum(new(holes[i], template.Holes[i]), FindHole(), source);
            }
        }

        return true;
    }

    private bool TryWriteOwnLiteral(string text, Expression expression, Hole hole)
    {
        if (!IsOwnLiteral(text, expression, hole))
        {
            return false;
        }

        WriteCode(hole.State.Content.Script.IsInWord ? " " + text : text, hole);
        return true;
    }

    /// <summary>Whether the value is a literal among outcomes that are data, and one that data would gain nothing by imitating.</summary>
    private static bool IsOwnLiteral(string text, Expression expression, Hole hole) => expression.Literals.Contains(text) && hole.Spot switch
    {
        Spot.ScriptValue => text == "undefined" && !hole.State.Content.IsJson,

        // Were it any script, the address in ok ? "javascript:remove()" : address could run it when ok is false.
        Spot.UrlStart when text.Contains(':') => expression.IsOtherwiseRoute || UrlEscaper.IsBrowserCommand(text)
            || (text[..text.IndexOf(':')].ToLowerInvariant() is not ("javascript" or "vbscript" or "data") and var scheme && Uri.CheckSchemeName(scheme)),
        _ => false,
    };

    /// <summary>As in <c>"skype:" + name</c>, where the scheme is the author's choice and need not be an allowed one.</summary>
    private bool TryWriteOwnScheme(string text, Template template, Hole hole, in ValueSource source)
    {
        var scheme = template.Literals[0][..Math.Max(0, template.Literals[0].IndexOf(':'))];
        if (hole.Spot != Spot.UrlStart || !Uri.CheckSchemeName(scheme) || options.Rules.AllowsScheme(scheme.ToLowerInvariant()))
        {
            return false;
        }

        WriteCode(scheme + ":", hole);
        WriteDatum(new(text[(scheme.Length + 1)..], Form.Plain), FindHole(), source);
        return true;
    }

    private bool HasRefusedType(string text, Template template, Hole hole)
    {
        var (url, asView, asData) = (hole.State.Content.Url, new Scan(options.Rules, Author.View), new Scan(options.Rules, Author.Data));
        url.Read(template.Literals[0], ref asView);
        var isAtType = url.Part == UrlPart.MediaType;
        url.Read(text.AsSpan(template.Literals[0].Length), ref asData);
        return isAtType && asData.Refused;
    }

    private void WriteCode(string literal, Hole hole)
    {
        var code = hole.WrapCode(literal);
        ExpectEmptyAttribute(code, hole);
        WriteMarkup(code);
    }

    /// <summary>A URL or a sentence put together in C# is one value, whose parts may be encoded already.</summary>
    private static bool IsMeantAsCode(Template template, Hole hole) => hole.Spot switch
    {
        Spot.UrlStart => template.Literals[0].StartsWith("javascript:", StringComparison.OrdinalIgnoreCase)
            || template.Literals[0].StartsWith("data:", StringComparison.OrdinalIgnoreCase),
        Spot.UrlPath => false,
        Spot.UrlComponent => template.Literals[0] is ['&' or '#', ..],
        Spot.ScriptValue => template.SpellsCode || (template.IsInterpolated && !template.IsProse),
        _ => true,
    };
}
