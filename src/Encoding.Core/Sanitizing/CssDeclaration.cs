using FieldEncoding.Escaping;
using FieldEncoding.Tracking;

namespace FieldEncoding;

/// <summary>One declaration of a <c>style</c> attribute, with its name in lower case.</summary>
internal readonly record struct CssDeclaration(string Name, string Value)
{
    /// <summary>Cuts the text where a browser would. A piece that leaves a quote or a bracket open is left out.</summary>
    public static List<CssDeclaration> Parse(string style)
    {
        List<CssDeclaration> declarations = [];
        var (state, start, brackets) = (StyleState.Declarations, 0, 0);
        for (var i = 0; i <= style.Length; i++)
        {
            var isCode = state is { Mode: StyleMode.Code, AfterBackslash: false };
            if (i == style.Length || (isCode && brackets == 0 && style[i] == ';'))
            {
                if (style[start..i].Split(':', 2, StringSplitOptions.TrimEntries) is [var name, var value] && name.All(c => c == '-' || char.IsAsciiLetter(c))
                    && StyleEscaper.StaysInPlace(value, default))
                {
                    declarations.Add(new(name.ToLowerInvariant(), value));
                }

                start = i + 1;
            }

            if (i < style.Length)
            {
                state.Read(style[i]);
                brackets += !isCode || state.IsInUrl ? 0 : style[i] == '(' ? 1 : style[i] == ')' && brackets > 0 ? -1 : 0;
            }
        }

        return declarations;
    }

    /// <summary>Whether the name is one of these, or begins with one and a hyphen.</summary>
    public bool IsAmong(params ReadOnlySpan<string> families)
    {
        foreach (var family in families)
        {
            if (Name.StartsWith(family, StringComparison.OrdinalIgnoreCase) && Name.AsSpan(family.Length) is [] or ['-', ..])
            {
                return true;
            }
        }

        return false;
    }

    public override string ToString() => $"{Name}: {Value}";
}
