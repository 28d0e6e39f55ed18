using FieldEncoding.Escaping;
using FieldEncoding.Expressions;
using FieldEncoding.Tracking;

namespace FieldEncoding.Writing;

/// <summary>A value cut into the parts that stand as literals in its expression's source text, which are code, and the data between them.</summary>
/// <param name="Literals">The code. There is one more piece of it than of data.</param>
/// <param name="Data">What stands between each two.</param>
internal sealed record AuthorsCode(IReadOnlyList<string> Literals, IReadOnlyList<Datum> Data)
{
    /// <summary>Set where the value could have been cut otherwise.</summary>
    public Remedy? Doubt { get; init; }

    /// <summary>Null where all of the value is data.</summary>
    public static AuthorsCode? Find(string text, Expression expression, Hole hole, PlaceRules rules)
    {
        if (expression.Match(text, isStyle: hole.Spot == Spot.StyleValue) is not var (template, holes, isAmbiguous))
        {
            return IsOwnLiteral(text, expression, hole) ? new([hole.State.Content.Script.IsInWord ? " " + text : text], []) : null;
        }

        if (holes.Length > 0 && !IsMeantAsCode(template, hole))
        {
            return FindOwnScheme(text, template, hole, rules);
        }

        if (holes.Length > 0 && hole.Spot == Spot.UrlStart && HasRefusedType(text, template, hole, rules))
        {
            // As data, all of the URL is blocked, and not just what follows "data:".
            return null;
        }

        var mayBeText = hole.Spot == Spot.ScriptValue && !template.SpellsCode && !Array.TrueForAll(holes, JsonText.IsScalar)
            && !text.All(c => c == '.' || ScriptValues.IsNamePart(c));
        return new(template.Literals, [.. holes.Select((data, i) => new Datum(data, template.Holes[i]))])
        {
            Doubt = isAmbiguous ? Remedies.Ambiguous : mayBeText ? Remedies.Interpolated : null,
        };
    }

    /// <summary>Whether the value is a literal among outcomes that are data, and one that data would gain nothing by imitating.</summary>
    public static bool IsOwnLiteral(string text, Expression expression, Hole hole) => expression.Literals.Contains(text) && hole.Spot switch
    {
        Spot.ScriptValue => text == "undefined" && !hole.State.Content.IsJson,

        // Were it any script, the address in ok ? "javascript:remove()" : address could run it when ok is false.
        Spot.UrlStart when text.Contains(':') => expression.IsOtherwiseRoute || UrlEscaper.IsBrowserCommand(text)
            || (text[..text.IndexOf(':')].ToLowerInvariant() is not ("javascript" or "vbscript" or "data") and var scheme && Uri.CheckSchemeName(scheme)),
        _ => false,
    };

    /// <summary>As in <c>"skype:" + name</c>, where the scheme is the author's choice and need not be an allowed one.</summary>
    private static AuthorsCode? FindOwnScheme(string text, Template template, Hole hole, PlaceRules rules)
    {
        var scheme = template.Literals[0][..Math.Max(0, template.Literals[0].IndexOf(':'))];
        return hole.Spot == Spot.UrlStart && Uri.CheckSchemeName(scheme) && !rules.AllowsScheme(scheme.ToLowerInvariant())
            ? new([scheme + ":", ""], [new(text[(scheme.Length + 1)..], Form.Plain)])
            : null;
    }

    private static bool HasRefusedType(string text, Template template, Hole hole, PlaceRules rules)
    {
        var (url, asView, asData) = (hole.State.Content.Url, new Scan(rules, Author.View), new Scan(rules, Author.Data));
        url.Read(template.Literals[0], ref asView);
        var isAtType = url.Part == UrlPart.MediaType;
        url.Read(text.AsSpan(template.Literals[0].Length), ref asData);
        return isAtType && asData.Refused;
    }

    /// <summary>A URL or a sentence put together in C# is one value, whose parts may be encoded already.</summary>
    private static bool IsMeantAsCode(Template template, Hole hole) => hole.Spot switch
    {
        Spot.UrlStart => template.Literals[0].StartsWith("javascript:", StringComparison.OrdinalIgnoreCase)
            || template.Literals[0].StartsWith("data:", StringComparison.OrdinalIgnoreCase),
        Spot.UrlPath => false,
        Spot.UrlComponent => template.Literals[0] is ['&' or '#', ..],
        Spot.ScriptValue => !template.IsProse && (template.SpellsCode || template.IsInterpolated),
        _ => true,
    };
}
