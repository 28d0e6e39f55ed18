using FieldEncoding.Tracking;

namespace FieldEncoding.Escaping;

/// <summary>The attribute names that make a handler, a URL or a style, and the pieces of them that two values could put together.</summary>
/// <remarks>
/// These are looked for in ordinary text, so unlike the tracker this does not take every word after "on" for an event:
/// that would alter <c>D'Onofrio</c>, <c>onboarding=1</c> and one Base64 text in some 25,000.
/// </remarks>
internal static class ActiveNames
{
    /// <summary>The last letters of <c>Bob's</c>, <c>I'd</c> and their like, which stay intact. The value after them is judged instead.</summary>
    private const string FirstLetters = "abdfpsvx";

    // The first three letters of each event that browsers give elements. A test compares them with Chromium's.
    private static readonly string[] Handlers =
    [
        .. ("abo aft ani aut aux bef beg blu bou can cha cli clo com con cop cue cut dbl dev dra dro dur emp enc end ent err exi fin foc for "
            + "ful gam ges got has inp int inv key lan lea loa loc los mes mou moz off onl ori ove pag pas pau pla poi pop pro rat rea rej rep res "
            + "scr sea sec see sel sho slo sta sto str sub sus tim tog tou tra unh unl val vis vol wai web whe").Split(' ').Select(stem => "on" + stem),
    ];

    private static readonly string[] Beginnings =
    [
        .. Handlers, "href", "src", "srcdoc", "srcset", "style", "action", "formaction", "poster", "background", "ping", "xlink:href",
        "data-hx-", "hx-", "v-", "x-",
    ];

    public static bool Contains(ReadOnlySpan<char> name) => Contains(Lower(name));

    /// <summary>Whether the text is such a name without its first letter, which the value before it could supply.</summary>
    public static bool LacksFirstLetter(ReadOnlySpan<char> name)
    {
        foreach (var letter in name.Length > 1 ? FirstLetters : "")
        {
            if (Contains(Lower(name, letter)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the next value could complete the text to such a name, and not be noticed itself.</summary>
    public static bool Begins(ReadOnlySpan<char> text)
    {
        // Most texts end in a word that begins otherwise, or in a number.
        if (text.IsEmpty || !"abdfhopsvx:@".Contains(char.ToLowerInvariant(text[0])))
        {
            return false;
        }

        var name = Lower(text);
        if (name.Span is [var only] && FirstLetters.Contains(only))
        {
            return false;
        }

        foreach (var beginning in Beginnings)
        {
            if (beginning.AsSpan().StartsWith(name.Span) || (beginning[^1] == '-' && name.Span.StartsWith(beginning)))
            {
                return true;
            }
        }

        return name.Span is ":" or "@" || Contains(name);
    }

    private static bool Contains(in Token name) => name.Span switch
    {
        ['o', 'n', _, _, _, ..] => IsHandler(name.Span),
        ['o', 'n', ..] or [':' or '@', < 'a' or > 'z', ..] => false,

        // Any other word that begins so is more likely a URL-safe Base64 text than a directive.
        "v-bind" or "v-else-if" or "v-for" or "v-html" or "v-if" or "v-memo" or "v-model" or "v-on" or "v-show" or "v-text" => true,
        _ => Attributes.Find(name.Span, Element.Object) is not (AttributeKind.Text or AttributeKind.Directive),
    };

    private static bool IsHandler(ReadOnlySpan<char> name)
    {
        foreach (var handler in Handlers)
        {
            if (name.StartsWith(handler))
            {
                return !name.ContainsAnyExceptInRange('a', 'z');
            }
        }

        return false;
    }

    private static Token Lower(ReadOnlySpan<char> name, char first = '\0')
    {
        var token = default(Token);
        if (first != '\0')
        {
            token.Append(first);
        }

        foreach (var c in name)
        {
            token.AppendLower(c);
        }

        return token;
    }
}
