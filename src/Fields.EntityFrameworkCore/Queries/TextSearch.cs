using System.Linq.Expressions;
using System.Reflection;
using Fields.Mvc;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Finds words in text columns, ignoring case. No character is a wildcard.</summary>
internal static class TextSearch
{
    private const int MaxLength = 200;
    private const int MaxWords = 8;
    private const int MaxFoldedLetters = 16;

    private static readonly MethodInfo ToLower = typeof(string).GetMethod(nameof(string.ToLower), Type.EmptyTypes)!;
    private static readonly MethodInfo Replace = typeof(string).GetMethod(nameof(string.Replace), [typeof(string), typeof(string)])!;
    private static readonly MethodInfo Contains = typeof(string).GetMethod(nameof(string.Contains), [typeof(string)])!;

    public static string[] Words(string? text)
    {
        text ??= "";
        var printable = string.Concat(text.EnumerateRunes().Take(MaxLength).Select(rune => System.Text.Rune.IsControl(rune) ? " " : rune.ToString()));
        return [.. printable.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Take(MaxWords)];
    }

    /// <summary>The properties that are stored as plain text and are no secret.</summary>
    public static List<IProperty> Columns(IEnumerable<PropertyPlan> properties) =>
    [
        .. properties.Where(property => !property.Constraints.Password).Select(property => property.Persistent?.Source).OfType<IProperty>()
            .Where(column => column.ClrType == typeof(string) && column.GetTypeMapping().Converter is null && !IsDocument(column)),
    ];

    /// <summary>Whether a column has a type that the database neither searches nor sorts as text.</summary>
    public static bool IsDocument(IProperty column) => column.FindRelationalTypeMapping()?.StoreType is "json" or "jsonb" or "xml";

    public static Expression Matches(Expression row, IEnumerable<IProperty> columns, string word) =>
        Conditions.Any([.. columns.Select(column => Matches(Conditions.Column(row, column), word))]);

    // SQLite's lower() knows only ASCII, as does PostgreSQL's in the C locale, so the word's other letters are lowered one by one.
    private static Expression Matches(Expression column, string word)
    {
        var lower = word.ToLowerInvariant();
        var letters = lower.Where(letter => !char.IsAscii(letter) && char.ToUpperInvariant(letter) != letter).Distinct().Take(MaxFoldedLetters);
        Expression folded = Expression.Call(column, ToLower);
        foreach (var letter in letters)
        {
            folded = Expression.Call(folded, Replace, Text(char.ToUpperInvariant(letter).ToString()), Text(letter.ToString()));
        }

        // Some letters do not survive a change of case (Greek ς, Turkish İ). The word as typed still finds those.
        var found = Expression.Call(folded, Contains, Text(lower));
        return word.All(char.IsAscii) ? found : Expression.OrElse(found, Expression.Call(column, Contains, Text(word)));
    }

    private static Expression Text(string value) => Conditions.Parameter(value, typeof(string));
}
