using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Acornima;
using Acornima.Ast;
using CsCheck;

namespace FieldEncoding.Tests.Places;

/// <summary>Generators for the property tests.</summary>
internal static class Generated
{
    /// <summary>The fuzzer sets this to run the same tests from other seeds.</summary>
    public static AsyncLocal<Run?> Current { get; } = new();

    public static Gen<string> Value { get; } = Soup(
        6, "a", "Z", "1", " ", "\t", "\n", "\r", "\f", "\v", "\u2028", "\u00a0", "é", "😀", "'", "\"", "`", "\\", "/", "*", "<", ">", "&", "=", "-", "--", "!",
        "%", "%27", "+", "#", "?", ":", ";", ",", "$", "${", "{", "}", "(", ")", "[", "]", "]]>", "&quot;", "&#39;", "quot;", "</script>", "</style>",
        "</textarea>", "script", "<!--", "-->", "*/", "<b>", "javascript:", "onclick", "url(");

    public static Gen<ScriptStrings> Settings { get; } = Gen.OneOf(Enum.GetValues<ScriptStrings>());

    public static string[] MarkupPieces { get; } =
    [
        "<", ">", "</", "/", "/>", " ", "\n", "=", "'", "\"", "a", "-", "--", "!", "<!--", "-->", "<!", "<?", "<p", "<b>", "<a ", " href=", " onclick=", " title=",
        "<script>", "<script", "</script>", "</SCRIPT", "<style>", "</style>", "<textarea>", "</textarea>", "<title>", "</title>", "<xmp>", "</xmp>",
        "<svg>", "</svg>", "<![CDATA[", "]]>", "<math>", "</math>",
    ];

    public static string[] ScriptPieces { get; } =
    [
        "a", "1", " ", "\n", ";", ",", ":", "?", ".", "=", "=>", "+", "++", "--", "/", "/", "/'/", "'", "\"", "`", "${", "\\", "(", ")", "[", "]", "{", "}", "{}", "()",
        "//", "/*", "*/", "<!--", "-->", "if(a)", "else ", "do ", "while(a)", "function f()", "class A", "return ", "typeof ", "var a", "async ", "await ", "yield ",
    ];

    public static Gen<string> Soup(int most, params string[] pieces) => Gen.OneOf(pieces).Array[0, most].Select(string.Concat);

    /// <summary>Runs the cases of the current seed. CsCheck's own runner seeds only its first case.</summary>
    public static void Check<T>(this Gen<T> gen, int cases, Action<T> check)
    {
        Assert.InRange(cases, 1, int.MaxValue);
        var run = Current.Value ?? new(Seed: 20);
        var random = new PCG(1, run.Seed);
        for (var i = 0; i < cases; i++, run.Cases++)
        {
            var sample = gen.Generate(random, null, out _);
            if (Record.Exception(() => check(sample)) is { } failure)
            {
                Assert.Fail($"{JsonEncodedText.Encode(Encoding.UTF8.GetBytes($"{sample}"), JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\n{failure}");
            }
        }
    }

    public static Script? TryParseScript(string code)
    {
        try
        {
            return new Parser(new() { AllowReturnOutsideFunction = true }).ParseScript(code);
        }
        catch (ParseErrorException)
        {
            return null;
        }
    }

    public sealed record Run(ulong Seed)
    {
        public long Cases { get; set; }
    }
}
