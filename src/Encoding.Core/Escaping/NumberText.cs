using System.Text.RegularExpressions;

namespace FieldEncoding.Escaping;

/// <summary>Checks the numbers that a view has formatted or joined by hand, which JavaScript takes and JSON may not.</summary>
internal static partial class NumberText
{
    /// <summary>Whether the text is a fraction without its zero, as the format <c>#.##</c> gives.</summary>
    public static bool IsBareFraction(string text) => BareFraction().IsMatch(text);

    /// <summary>Numbers with commas between, without the leading zeros that strict code refuses. Null for any other text.</summary>
    public static string? AsList(string text, bool isJson)
    {
        var items = text.Split(',');
        var areNumbers = Array.TrueForAll(items, item => Number().IsMatch(item) && (!isJson || JsonText.IsScalar(item.Trim(' '))));
        return areNumbers ? string.Join(',', items.Select(item => LeadingZeros().Replace(item, "$1"))) : null;
    }

    [GeneratedRegex(@"\A-?\.[0-9]+\z")]
    private static partial Regex BareFraction();

    [GeneratedRegex(@"\A *[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)? *\z")]
    private static partial Regex Number();

    [GeneratedRegex(@"\A( *[+-]?)0+(?=[0-9])")]
    private static partial Regex LeadingZeros();
}
