using System.Globalization;
using System.Text.RegularExpressions;

namespace FieldEncoding.Expressions;

/// <summary>Reads a call of <c>string.Format</c> as the interpolated string that it amounts to.</summary>
internal static partial class FormatString
{
    /// <summary>Null unless the format is a literal.</summary>
    public static Template? Read(List<SourceToken[]> arguments, int depth)
    {
        // A literal in second place is the format only after a culture. After a variable it is an argument.
        var first = arguments is [var provider, _, ..] && provider.Any(token => token.Text.EndsWith("Culture", StringComparison.Ordinal)) ? 1 : 0;
        if (arguments[first] is not [{ Template.Literals: [var format] }])
        {
            return null;
        }

        var (template, position) = (new Template { IsInterpolated = false }, 0);
        foreach (Match item in Item().Matches(format))
        {
            template.AddLiteral(format[position..item.Index]);
            position = item.Index + item.Length;
            if (item.Groups[1].Success)
            {
                var index = first + 1 + int.Parse(item.Groups[1].ValueSpan, CultureInfo.InvariantCulture);
                template.AddHole(index < arguments.Count ? OutcomeReader.FormOf(arguments[index], depth) : Form.Plain);
            }
            else
            {
                template.AddLiteral(item.Value[..1]);
            }
        }

        template.AddLiteral(format[position..]);
        return template;
    }

    [GeneratedRegex(@"\{\{|\}\}|\{([0-9]{1,3})[^{}]*\}")]
    private static partial Regex Item();
}
