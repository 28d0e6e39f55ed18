using System.Text.RegularExpressions;

namespace FieldEncoding;

/// <summary>What becomes of a value, beside what stock Razor makes of it. A later verdict asks more of the author.</summary>
internal enum Verdict
{
    SameAsStock,
    Mended,
    DependsOnValue,
    NotKnown,
    ChangesMeaning,
    Unprotected,
}

/// <summary>One kind of finding, in the words that the audit, the analyzer and the log all use.</summary>
/// <remarks>The analyzers compile this file too, so it keeps to .NET Standard 2.0.</remarks>
/// <param name="id">The ID under which docs/findings.md explains it.</param>
/// <param name="verdict">How much it matters.</param>
/// <param name="title">A name for all findings of the kind.</param>
/// <param name="effect">What happens, as the rest of a sentence that begins with the expression.</param>
/// <param name="edit">
/// What settles it. <c>{x}</c> stands for the expression, <c>{@x}</c> for it as a view writes it, and <c>{@x.Method}</c> for a call on it.
/// </param>
internal sealed partial class FindingRule(string id, Verdict verdict, string title, string effect, string edit)
{
    private const int LongestQuoted = 100;

    public string Id => id;

    public Verdict Verdict => verdict;

    public string Title => title;

    public static string NameOf(Verdict verdict) => verdict switch
    {
        Verdict.SameAsStock => "Same as stock",
        Verdict.DependsOnValue => "Depends on the value",
        Verdict.NotKnown => "Not known",
        Verdict.ChangesMeaning => "Changes meaning",
        _ => verdict.ToString(),
    };

    /// <summary>An expression on one line, with no more space than it needs.</summary>
    public static string OneLine(string expression) =>
        string.Join(" ", expression.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>What happens to an expression, and the edit that settles it.</summary>
    /// <param name="expression">The source text.</param>
    /// <param name="place">Where it lands, in words, if that is known.</param>
    /// <param name="detail">What this finding has in place of <c>{detail}</c>.</param>
    public string Describe(string expression, string? place, string detail) =>
        $"`{Quoted(expression)}`{(place is null ? "" : " in " + place)} {Explain(expression, detail)}";

    /// <summary>The same without its subject, for a log that keeps the expression and the place apart.</summary>
    public string Explain(string? expression, string detail)
    {
        // What stands in for source text, such as "<script src>" or "Output.Write(…)", cannot be part of an edit.
        var name = expression is null || Regex.IsMatch(Quoted(expression), "^<|…") ? "value" : Quoted(expression);
        return Regex.Replace($"{effect} {edit}".TrimEnd(), @"\{(?:x|@x|@x\.(\w+)|detail)\}", match => match.Value switch
        {
            "{x}" => name,
            "{@x}" => InView(name),
            "{detail}" => detail,
            _ => InView(WithCall(name, match.Groups[1].Value)),
        });
    }

    /// <summary>The expression after an <c>@</c>, in brackets if Razor needs them.</summary>
    public static string InView(string expression) => IsPrimary(expression) ? "@" + expression : $"@({expression})";

    /// <summary>The expression with an extension method called on it, which a <c>dynamic</c> one must be cast for.</summary>
    public static string WithCall(string expression, string method, bool isDynamic = false)
    {
        var operand = IsPrimary(expression) ? expression : $"({expression})";
        return $"{(isDynamic || expression.StartsWith("ViewBag.", StringComparison.Ordinal) ? $"((object){operand})" : operand)}.{method}()";
    }

    /// <summary>Whether it is only names, calls and indexes.</summary>
    private static bool IsPrimary(string expression) =>
        Regex.IsMatch(expression, @"^[\p{L}_](?>\w|\??\.|\([^()]*\)|\[[^\[\]]*\])*$");

    private static string Quoted(string expression) =>
        OneLine(expression) is { Length: > LongestQuoted } text ? text.Remove(LongestQuoted) + "…" : OneLine(expression);
}
