using System.Runtime.CompilerServices;

namespace FieldEncoding.Expressions;

/// <summary>What has been done to a text, by a codec or by a call in the view.</summary>
internal enum Form : byte
{
    Plain,
    Html,

    /// <summary>Sanitized or localized HTML.</summary>
    Markup,
    Url,

    /// <summary>The content of a JavaScript or JSON string.</summary>
    Script,

    /// <summary>Text in which the view has put backslashes before some characters, and left the others.</summary>
    Backslashed,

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

    /// <summary>The outcomes that are plain literals, where others are data.</summary>
    public IReadOnlyList<string> Literals { get; init; } = [];

    /// <summary>Every outcome that is no literal is a URL of the app's own.</summary>
    public bool IsOtherwiseRoute { get; init; }

    /// <summary>Every outcome is a literal, or comes straight from one of the app's URL helpers.</summary>
    public bool IsRoute { get; init; }

    /// <summary>It has a comma between quotes, as <c>id + ","</c> and <c>day.ToString("yyyy,M,d")</c> do.</summary>
    public bool SpellsComma { get; init; }

    public bool IsCode => templates.Count > 0;

    public bool IsPlainData => !IsCode && form == Form.Plain;

    public static Expression Read(string? source) => source is null ? Data : Known.GetValue(source, OutcomeReader.Read);

    /// <summary>
    /// The outcome that made the value, with the text of its holes. Data can make one outcome look like another, so of
    /// several the one with the least code wins, and then the one that explains most of the value.
    /// </summary>
    /// <param name="value">The expression's value.</param>
    /// <param name="isStyle">The value is CSS, where nothing runs and a hole's brackets are balanced.</param>
    public (Template Template, string[] Holes, bool IsAmbiguous)? Match(string value, bool isStyle = false)
    {
        (Template Template, string[] Holes, bool IsAmbiguous)? best = null;
        foreach (var template in templates)
        {
            if (((isStyle ? template.Match(value, keepsBrackets: true) : null) ?? template.Match(value, keepsBrackets: false)) is not { } holes)
            {
                continue;
            }

            if (best is not var (other, otherHoles, isAmbiguous))
            {
                best = (template, holes, false);
                continue;
            }

            var moreCode = isStyle ? 0 : template.CodeMarks - other.CodeMarks;
            isAmbiguous |= moreCode != 0;
            best = moreCode < 0 || (moreCode == 0 && template.LiteralLength > other.LiteralLength) ? (template, holes, isAmbiguous) : (other, otherHoles, isAmbiguous);
        }

        return best;
    }
}
