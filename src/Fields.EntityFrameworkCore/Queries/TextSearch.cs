using System.Linq.Expressions;
using System.Reflection;
using System.Text;
using System.Text.RegularExpressions;
using Fields.Mvc;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Finds one word in columns: inside a text, in any of its <see cref="Spellings"/>, or as a whole number. No character is a wildcard.</summary>
internal sealed class TextSearch(DbContext db, string word)
{
    private const int MaxLength = 200;
    private const int MaxWords = 8;

    private static readonly MethodInfo ToLower = typeof(string).GetMethod(nameof(string.ToLower), Type.EmptyTypes)!;
    private static readonly MethodInfo Contains = typeof(string).GetMethod(nameof(string.Contains), [typeof(string)])!;
    private static readonly MethodInfo IsMatch = typeof(Regex).GetMethod(nameof(Regex.IsMatch), [typeof(string), typeof(string)])!;
    private static readonly MethodInfo Like = typeof(DbFunctionsExtensions)
        .GetMethod(nameof(DbFunctionsExtensions.Like), [typeof(DbFunctions), typeof(string), typeof(string), typeof(string)])!;

    private readonly List<Rune[]> _letters = [.. word.EnumerateRunes().Select(Spellings.Of)];

    public static string[] Words(string? text)
    {
        text ??= "";
        var printable = string.Concat(text.EnumerateRunes().Take(MaxLength).Select(rune => Rune.IsControl(rune) ? " " : rune.ToString()));
        return [.. printable.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Take(MaxWords)];
    }

    /// <summary>The properties that are stored as plain text and are no secret.</summary>
    public static List<IProperty> Columns(IEnumerable<PropertyPlan> properties) =>
    [
        .. properties.Where(property => !property.Constraints.Password).Select(property => property.Persistent?.Source).OfType<IProperty>().Where(IsText),
    ];

    public static bool CanSearch(IProperty column) => IsText(column) || IsWhole(column);

    /// <summary>Whether a column has a type that the database neither searches nor sorts as text.</summary>
    public static bool IsDocument(IProperty column) => column.FindRelationalTypeMapping()?.StoreType is "json" or "jsonb" or "xml";

    /// <summary>Null where the word cannot be in any of the columns.</summary>
    public Expression? In(Expression row, IEnumerable<IProperty> columns) =>
        columns.Select(column => In(row, column)).OfType<Expression>().ToArray() is [_, ..] found ? Conditions.Any(found) : null;

    private static bool IsText(IProperty column) => column.ClrType == typeof(string) && column.GetTypeMapping().Converter is null && !IsDocument(column);

    private static bool IsWhole(IProperty column) => (Nullable.GetUnderlyingType(column.ClrType) ?? column.ClrType) is var type
        && (type == typeof(Guid) || (!type.IsEnum && Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.UInt64))
        && Ordering.CanSort(column);

    private static Expression Text(string value) => Conditions.Parameter(value, typeof(string));

    private Expression? In(Expression row, IProperty column)
    {
        if (IsText(column))
        {
            var text = Conditions.Column(row, column);
            return db.IsPostgres() ? InPostgres(text)
                : db.IsSqlite() && Sqlite.Glob is not null ? InSqlite(text)
                : Expression.Call(Expression.Call(text, ToLower), Contains, Text(word.ToLowerInvariant()));
        }

        var isWhole = IsWhole(column) && (word.TrimStart('-').All(char.IsAsciiDigit) || Guid.TryParse(word, out _));
        return isWhole && KeyText.FromInput([column], word) is { } value ? Conditions.HasValues(row, [column], value) : null;
    }

    // The "C" collation, because a nondeterministic one allows no pattern. Escapes, because the database's encoding may lack a letter.
    private MethodCallExpression InPostgres(Expression text)
    {
        static string Escaped(Rune rune) => rune.IsAscii && Rune.IsLetterOrDigit(rune) ? rune.ToString() : $"\\U{rune.Value:x8}";
        var pattern = string.Concat(_letters.Select(spellings => $"[{string.Concat(spellings.Select(Escaped))}]"));
        return Expression.Call(IsMatch, Conditions.Collate(text, "C"), Text(pattern));
    }

    // LIKE is quick, and knows only ASCII's cases. GLOB can list each letter's spellings, and is tried only on texts with more bytes than characters.
    private BinaryExpression InSqlite(Expression text)
    {
        var functions = Expression.Constant(EF.Functions);
        var glob = string.Concat(_letters.Select(spellings => spellings is [{ Value: not ('*' or '?' or '[') } only] ? only.ToString() : Set(spellings)));
        var found = Expression.AndAlso(
            Expression.NotEqual(Expression.ArrayLength(Conditions.Cast(text, typeof(byte[]))), Expression.Property(text, nameof(string.Length))),
            Expression.Call(Sqlite.Glob!, functions, text, Text($"*{glob}*")));
        if (!_letters.TrueForAll(spellings => spellings[0].IsAscii))
        {
            return found;
        }

        var like = string.Concat(_letters.Select(spellings => spellings[0].Value is '%' or '_' or '\\' ? $"\\{spellings[0]}" : spellings[0].ToString()));
        return Expression.OrElse(Expression.Call(Like, functions, text, Text($"%{like}%"), Expression.Constant("\\")), found);
    }

    // The spellings are in order, so a hyphen comes first, where it is no range.
    private static string Set(Rune[] spellings)
    {
        var set = new StringBuilder("[");
        for (var (start, end) = (0, 0); start < spellings.Length; start = ++end)
        {
            while (end + 1 < spellings.Length && spellings[end + 1].Value == spellings[end].Value + 1)
            {
                end++;
            }

            set.Append(spellings[start]).Append(end > start + 1 ? "-" : "").Append(end > start ? spellings[end].ToString() : "");
        }

        return set.Append(']').ToString();
    }
}
