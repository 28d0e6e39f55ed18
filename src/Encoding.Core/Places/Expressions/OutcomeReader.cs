namespace FieldEncoding.Expressions;

/// <summary>
/// Finds the values that an expression can have, through <c>?:</c>, <c>??</c> and <c>switch</c>. It need not understand
/// all of C#: what it cannot read is data, and only text that stands in the source is ever written as code.
/// </summary>
internal sealed class OutcomeReader
{
    private readonly List<Template> _templates = [];

    /// <summary>The forms of the outcomes that are not templates.</summary>
    private readonly HashSet<Form> _forms = [];

    /// <summary>An outcome may be any text at all.</summary>
    private bool _hasFreeData;

    private Form Form => _forms.Count == 1 && _templates.TrueForAll(template => template.Holes.Count == 0) ? _forms.Single() : Form.Plain;

    public static Expression Read(string source)
    {
        if (SourceLexer.Read(source) is not { } tokens)
        {
            return Expression.Data;
        }

        var reader = new OutcomeReader();
        reader.Add(tokens, 0);
        return new(reader._forms.Count == 0 && reader._templates.Exists(template => template != Null) ? reader._templates : [], reader.Form)
        {
            Literals = reader._forms.Count == 0 ? [] : [.. reader._templates.Where(template => template.Holes.Count == 0).Select(template => template.Literals[0])],
            SpellsComma = source.Split('"').Where((_, index) => index % 2 == 1).Any(literal => literal.Contains(',')),
            IsOtherwiseRoute = !reader._hasFreeData,
            IsRoute = !reader._hasFreeData && reader._forms.Count > 0 && reader._templates.TrueForAll(template => template.Holes.Count == 0),
        };
    }

    public static Form FormOf(ReadOnlySpan<SourceToken> tokens, int depth = 0)
    {
        var reader = new OutcomeReader();
        reader.Add(tokens, depth);
        return reader.Form;
    }

    private static Template Null { get; } = new();

    private void Add(ReadOnlySpan<SourceToken> tokens, int depth)
    {
        if (depth++ > SourceLexer.DepthLimit)
        {
            _forms.Add(Form.Plain);
            _hasFreeData = true;
            return;
        }

        while (FindBranches(tokens) is var (question, colon))
        {
            Add(tokens[(question + 1)..colon], depth);
            tokens = tokens[(colon + 1)..];
        }

        while (IndexOf(tokens, "??") is >= 0 and var coalesce)
        {
            Add(tokens[..coalesce], depth);
            tokens = tokens[(coalesce + 1)..];
        }

        switch (tokens is [.. var asserted, { Text: "!" }] ? asserted : tokens)
        {
            case [{ Text: "(", Inside: { } inside }]:
                Add(inside, depth);
                break;
            case [{ Template: { } template }]:
                AddTemplate(template);
                break;
            case [{ Text: "null" or "default" }]:
                _templates.Add(Null);
                break;
            case [{ Text: "string" or "String" }, { Text: "." }, { Text: "Empty" }]:
                _templates.Add(new());
                break;
            case [{ Text: "throw" }, ..]:
                break;
            case var sum when IndexOf(sum, "+") >= 0:
                AddTemplate(Concatenate(Split(sum, "+"), depth));
                break;
            case var call when ArgumentsOf(call, "Concat") is { } parts:
                AddTemplate(Concatenate(parts, depth));
                break;
            case var call when ArgumentsOf(call, "Format") is { } arguments && FormatString.Read(arguments, depth) is { } formatted:
                AddTemplate(formatted);
                break;
            case [.., { Text: "switch" }, { Text: "{", Inside: { } arms }]:
                AddArms(arms, depth);
                break;
            case var other:
                _forms.Add(KnownCalls.FormOf(other));
                _hasFreeData |= !KnownCalls.IsRoute(other);
                break;
        }
    }

    private void AddTemplate(Template template)
    {
        _hasFreeData |= template.Holes.Count > 0 && template.Literals[0] is not ['/' or '#' or '?', ..];

        // With no text of its own it could match any other outcome's, and data would choose the code.
        if (template is { LiteralLength: 0, Holes: [var form] })
        {
            _forms.Add(form);
        }
        else
        {
            _templates.Add(template);
        }
    }

    private void AddArms(ReadOnlySpan<SourceToken> arms, int depth)
    {
        while (IndexOf(arms, "=>") is >= 0 and var arrow)
        {
            arms = arms[(arrow + 1)..];
            var end = IndexOf(arms, ",") is >= 0 and var comma ? comma : arms.Length;
            Add(arms[..end], depth);
            arms = arms[end..];
        }
    }

    private static Template Concatenate(List<SourceToken[]> parts, int depth)
    {
        var sum = new Template { IsInterpolated = false };
        foreach (var tokens in parts)
        {
            if (tokens is [{ Template: { } part }])
            {
                for (var i = 0; i < part.Holes.Count; i++)
                {
                    sum.AddLiteral(part.Literals[i]);
                    sum.AddHole(part.Holes[i]);
                }

                sum.AddLiteral(part.Literals[^1]);
            }
            else
            {
                sum.AddHole(FormOf(tokens, depth));
            }
        }

        return sum;
    }

    /// <summary>The arguments, if the tokens call this method of <see cref="string"/>.</summary>
    private static List<SourceToken[]>? ArgumentsOf(ReadOnlySpan<SourceToken> tokens, string method) =>
        tokens is [{ Text: "string" or "String" }, { Text: "." }, var name, { Text: "(", Inside: { } arguments }] && name.Text == method ? Split(arguments, ",") : null;

    private static List<SourceToken[]> Split(ReadOnlySpan<SourceToken> tokens, string separator)
    {
        List<SourceToken[]> parts = [];
        while (IndexOf(tokens, separator) is >= 0 and var end)
        {
            parts.Add([.. tokens[..end]]);
            tokens = tokens[(end + 1)..];
        }

        parts.Add([.. tokens]);
        return parts;
    }

    /// <summary>The first conditional's <c>?</c> and its own <c>:</c>.</summary>
    private static (int Question, int Colon)? FindBranches(ReadOnlySpan<SourceToken> tokens)
    {
        var (question, open) = (-1, 0);
        for (var i = 0; i < tokens.Length; i++)
        {
            // A nullable type is followed by what no expression starts with.
            if (tokens[i..] is [{ Text: "?" }, { Text: not (">" or "," or ":" or "?" or "??") }, ..] && open++ == 0)
            {
                question = i;
            }
            else if (tokens[i].Text == ":" && open > 0 && --open == 0)
            {
                return (question, i);
            }
        }

        return null;
    }

    private static int IndexOf(ReadOnlySpan<SourceToken> tokens, string text)
    {
        for (var i = 0; i < tokens.Length; i++)
        {
            if (tokens[i].Text == text)
            {
                return i;
            }
        }

        return -1;
    }
}
