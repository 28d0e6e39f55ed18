using System.Text.RegularExpressions;

namespace FieldEncoding.Expressions;

/// <summary>A string as the source text spells it: literals, with a hole between each two.</summary>
internal sealed partial class Template
{
    public List<string> Literals { get; } = [""];

    public List<Form> Holes { get; } = [];

    /// <summary>False if it was put together with <c>+</c> or a method of <see cref="string"/>.</summary>
    public bool IsInterpolated { get; init; } = true;

    /// <summary>How many calls and assignments the literals can hold.</summary>
    public int CodeMarks { get; private set; }

    public int LiteralLength { get; private set; }

    /// <summary>Whether the literals show JavaScript: a call, an assignment, or the start of a string, an array or an object.</summary>
    public bool SpellsCode => Literals[0] is ['\'' or '"' or '[' or '{', ..] || Literals.Exists(literal => literal.AsSpan().ContainsAny('(', '='));

    /// <summary>Whether two words or values stand side by side before any quote, which in JavaScript would be a syntax error.</summary>
    public bool IsProse => TwoOperands().IsMatch(string.Join('0', Literals));

    public void AddLiteral(string text)
    {
        Literals[^1] += text;
        LiteralLength += text.Length;
        CodeMarks += text.Count(c => c is '(' or '=' or '`');
    }

    public void AddHole(Form form)
    {
        if (Holes.Count > 0 && Literals[^1].Length == 0)
        {
            // Nothing shows where one value ends and the next begins.
            Holes[^1] = Holes[^1] == form ? form : Form.Plain;
        }
        else
        {
            Holes.Add(form);
            Literals.Add("");
        }
    }

    /// <summary>The text of each hole, or null if this is not how the value was made. A hole ends where the next literal first occurs.</summary>
    /// <param name="value">The expression's value.</param>
    /// <param name="keepsBrackets">Whether to pass over what is in round brackets, as the commas of <c>rgb(1, 2, 3)</c> are.</param>
    public string[]? Match(string value, bool keepsBrackets)
    {
        if (Holes.Count == 0)
        {
            return value == Literals[0] ? [] : null;
        }

        if (value.Length < LiteralLength || !value.StartsWith(Literals[0], StringComparison.Ordinal) || !value.EndsWith(Literals[^1], StringComparison.Ordinal))
        {
            return null;
        }

        var holes = new string[Holes.Count];
        var rest = value.AsSpan(Literals[0].Length..^Literals[^1].Length);
        for (var i = 0; i < holes.Length - 1; i++)
        {
            var end = keepsBrackets ? IndexOutsideBrackets(rest, Literals[i + 1]) : rest.IndexOf(Literals[i + 1]);
            if (end < 0)
            {
                return null;
            }

            holes[i] = rest[..end].ToString();
            rest = rest[(end + Literals[i + 1].Length)..];
        }

        holes[^1] = rest.ToString();
        return holes;
    }

    [GeneratedRegex("""
        \A[^'"`/]*?(?<![\w$])
        (?!(?:async|await|break|case|class|const|continue|default|delete|do|else|export|extends|function|get|import
            |in|instanceof|let|new|of|return|set|static|throw|typeof|var|void|yield)\x20)
        [\w$]+\x20+(?!(?:extends|in|instanceof|of)\b)[\w$]
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex TwoOperands();

    private static int IndexOutsideBrackets(ReadOnlySpan<char> text, string literal)
    {
        for (var (i, depth) = (0, 0); i < text.Length; i++)
        {
            if (depth == 0 && text[i..].StartsWith(literal))
            {
                return i;
            }

            depth += text[i] == '(' ? 1 : text[i] == ')' ? -1 : 0;
        }

        return -1;
    }
}
