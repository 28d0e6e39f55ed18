using System.Runtime.CompilerServices;

namespace FieldEncoding.Expressions;

/// <summary>What has been done to a text, by a codec or by a call in the view.</summary>
internal enum Form : byte
{
    Plain,
    Html,
    Url,

    /// <summary>The content of a JavaScript or JSON string.</summary>
    Script,

    /// <summary>A JSON document.</summary>
    Json,
    Style,
    Csv,

    /// <summary>The result of <c>string.Join</c>.</summary>
    List,
}

/// <summary>What an expression's C# source text shows about its value.</summary>
/// <param name="templates">Every outcome, if each is a literal or an interpolated string; otherwise none.</param>
/// <param name="form">What the outermost call does to the value.</param>
internal sealed class Expression(IReadOnlyList<Template> templates, Form form)
{
    // Source texts are the compiler's constants. An entry lives no longer than its string, whatever that is.
    private static readonly ConditionalWeakTable<string, Expression> Known = [];

    public static Expression Data { get; } = new([], Form.Plain);

    public Form Form => form;

    public bool IsCode => templates.Count > 0;

    public bool IsPlainData => !IsCode && form == Form.Plain;

    public static Expression Read(string? source) => source is null ? Data : Known.GetValue(source, OutcomeReader.Read);

    /// <summary>The outcome that explains most of the value, with the text of its holes.</summary>
    public (Template Template, string[] Holes)? Match(string value)
    {
        (Template Template, string[] Holes)? best = null;
        foreach (var template in templates)
        {
            if ((best is null || template.LiteralLength > best.Value.Template.LiteralLength) && template.Match(value) is { } holes)
            {
                best = (template, holes);
            }
        }

        return best;
    }
}
