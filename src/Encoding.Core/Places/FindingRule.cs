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
/// <param name="edit">What settles it. <c>{x}</c> stands for the expression, and <c>{@x}</c> for it as a view writes it.</param>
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
    /// <param name="expression">The source text, if it is known.</param>
    /// <param name="place">Where it lands, in words, if that is known.</param>
    /// <param name="detail">What this finding has in place of <c>{detail}</c>.</param>
    public string Describe(string? expression, string? place, string detail = "")
    {
        var text = expression is null ? null : OneLine(expression);
        var subject = text is null ? "A value" : $"`{(text.Length > LongestQuoted ? text.Remove(LongestQuoted) + "…" : text)}`";
        var name = text is null || text.Length > LongestQuoted ? "value" : text;
        var rest = Regex.Replace($"{effect} {edit}", @"\{(x|@x|detail)\}", match => match.Value switch
        {
            "{x}" => name,
            "{@x}" => InView(name),
            _ => detail,
        });
        var where = place is null ? "" : place.StartsWith("the start", StringComparison.Ordinal) ? " at " + place : " in " + place;
        return $"{subject}{where} {rest}".TrimEnd();
    }

    /// <summary>The expression after an <c>@</c>, in brackets if Razor needs them.</summary>
    public static string InView(string expression) => IsPrimary(expression) ? "@" + expression : $"@({expression})";

    /// <summary>Whether it is only names, calls and indexes.</summary>
    public static bool IsPrimary(string expression) =>
        Regex.IsMatch(expression, @"^[\p{L}_](?>\w|\??\.|\([^()]*\)|\[[^\[\]]*\])*$");
}
