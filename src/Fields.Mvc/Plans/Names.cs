using System.Text.Json;
using System.Text.RegularExpressions;

namespace Fields.Mvc;

/// <summary>The spellings of a type's or property's name.</summary>
internal static partial class Names
{
    /// <summary>The name without a generic type's arity.</summary>
    public static string Of(Type type) => (Nullable.GetUnderlyingType(type) ?? type).Name.Split('`')[0];

    public static string CamelCase(string name) => JsonNamingPolicy.CamelCase.ConvertName(name);

    /// <summary><c>DateOfBirth</c> gives "Date Of Birth", and <c>ISBNCode</c> "ISBN Code".</summary>
    public static string Natural(string name)
    {
        var words = WordBreak().Replace(name, " ").Trim();
        return words.Length == 0 ? name : char.ToUpperInvariant(words[0]) + words[1..];
    }

    [GeneratedRegex(@"_+|(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|(?<=\p{Ll})(?=\d)")]
    private static partial Regex WordBreak();
}
