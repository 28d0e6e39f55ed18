using FieldEncoding.Expressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Fuzz;

/// <summary>The reader of expressions' source text, against the C# compiler's parser.</summary>
public sealed class SourceTextChecks
{
    private const string Hole = "\uE000";

    private static readonly Gen<string> Noise = Generated.Soup(
        14, "\"", "\"", "\"a\"", "$\"", "$", "@", "\"\"\"", "{", "}", "{b}", "(", ")", "[", "]", "?", ":", "??", "+", "\\", "\\u", "'", "a", " switch ", "=>", ",", "null",
        "//", "/*", "*/", "\n", "<", ">", ".", "string.Format(", "string.Concat(", "{0}", ".Replace(", "\0", "\ud800");

    private static readonly Gen<string> Strings = Gen.Select(
        Gen.OneOf("\"", "@\"", "$\"", "$@\"", "@$\"", "\"\"\"", "$\"\"\"", "$$\"\"\""),
        Generated.Soup(5, "a", "f(", " ", "'", "?", ":", "//", "\\\\", "\\\"", "\\n", "\\x41", "\\u00e9", "\\U0001F600", "\"\"", "{{", "}}", "{b}", "{{b}}", "{b,3:N2}", "{(c ? \"}\" : d)}", "{f('}')}"),
        (open, text) => open + text + open.TrimStart('$', '@'));

    private static readonly Gen<string> Expressions = Gen.Recursive<string>((depth, inner) => depth > 2 ? Strings : Gen.OneOf(
        Strings,
        Strings,
        Gen.OneOf("name", "null", "T[\"a\"]", "f(\"a\")", "a?.b", "a?[0]", "\"a\".Length", "x as int?", "F<a>(b, c)", "'\"'"),
        Gen.Select(Gen.OneOf("ok", "a is int?", "a?.b == ':'", "f(a ? \"x\" : \"y\")", "a < b /* ? */", "a is { B: \"x\" }"), inner, inner, (test, yes, no) => $"{test} ? {yes} : {no}"),
        Gen.Select(inner, inner, (first, second) => $"{first} ?? {second}"),
        Gen.Select(inner, inner, (first, second) => $"k switch {{ \"k\" or 1 => {first}, _ when a > b => {second}, }}"),
        inner.Select(expression => $"({expression})")));

    [Fact]
    public void Any_text_is_read_and_a_match_is_the_value_cut_up()
    {
        // Noise alone hardly ever matches a value.
        var templates = Generated.Soup(4, "a", "(", "{b}", "{{", "}}", "\\\"").Select(text => $"$\"{text}\"");
        var matched = 0;
        Gen.Select(Gen.OneOf(Noise, templates), Generated.Soup(3, "a", "\"", "{", "}", "(")).Check(40_000, sample =>
        {
            if (OutcomeReader.Read(sample.Item1).Match(sample.Item2) is var (template, holes, _))
            {
                Assert.Equal(sample.Item2, string.Concat(template.Literals.Zip([.. holes, ""], (literal, hole) => literal + hole)));
                matched++;
            }
        });
        Assert.InRange(matched, 100, int.MaxValue);
    }

    [Fact]
    public void Code_is_what_the_compiler_finds_in_literals()
    {
        var compared = 0;
        Expressions.Check(5_000, source =>
        {
            if (SyntaxFactory.ParseExpression(source) is { ContainsDiagnostics: false } syntax)
            {
                Compare(source, syntax);
                compared++;
            }
        });
        Assert.InRange(compared, 1_000, int.MaxValue);
    }

    private static void Compare(string source, ExpressionSyntax syntax)
    {
        var (outcomes, expression) = (Outcomes(syntax).ToList(), OutcomeReader.Read(source));
        if (outcomes.Any(outcome => outcome is null or Hole))
        {
            Assert.False(expression.IsCode);
        }
        else if (outcomes.Any(outcome => outcome != ""))
        {
            // Another outcome may fit as well, but then only by taking more of the value for data.
            Assert.All(outcomes, outcome => Assert.NotNull(expression.Match(outcome!)));
            Assert.All(outcomes, outcome => Assert.Contains(string.Join(Hole, expression.Match(outcome!)!.Value.Template.Literals), outcomes));
        }
    }

    /// <summary>Each outcome's text, or null for data.</summary>
    private static IEnumerable<string?> Outcomes(ExpressionSyntax syntax) => syntax switch
    {
        ParenthesizedExpressionSyntax group => Outcomes(group.Expression),
        ConditionalExpressionSyntax choice => [.. Outcomes(choice.WhenTrue), .. Outcomes(choice.WhenFalse)],
        BinaryExpressionSyntax pair when pair.IsKind(SyntaxKind.CoalesceExpression) => [.. Outcomes(pair.Left), .. Outcomes(pair.Right)],
        SwitchExpressionSyntax choice => choice.Arms.SelectMany(arm => Outcomes(arm.Expression)),
        LiteralExpressionSyntax { Token.Value: string or null } literal => [(string?)literal.Token.Value ?? ""],
        InterpolatedStringExpressionSyntax text => [TextOf(text)],
        _ => [null],
    };

    private static string TextOf(InterpolatedStringExpressionSyntax syntax)
    {
        var isRaw = syntax.StringStartToken.Text.EndsWith("\"\"\"", StringComparison.Ordinal);
        var parts = syntax.Contents.Select(part => part is not InterpolatedStringTextSyntax { TextToken.ValueText: var text } ? Hole
            : isRaw ? text
            : text.Replace("{{", "{").Replace("}}", "}"));
        return System.Text.RegularExpressions.Regex.Replace(string.Concat(parts), Hole + "+", Hole);
    }
}
