using System.Text.Encodings.Web;

namespace FieldEncoding.Tests.Places;

/// <summary>A value in a script's code means to the script what it did to the view.</summary>
public sealed class ScriptValueTests
{
    [Theory]
    [InlineData("typeof§", null, "object")]
    [InlineData("typeof§", "a b", "string")]
    [InlineData("typeof§", 1, "number")]
    [InlineData("String(void§)", "a", "undefined")]
    [InlineData("try { throw§ } catch (e) { e }", "a", "a")]
    [InlineData("switch ('a b') { case§: 'found' }", "a b", "found")]
    [InlineData("§in [0, 0]", 1, "true")]
    [InlineData("§in [0, 0]", "1", "true")]
    [InlineData("§in { true: 0 }", true, "true")]
    [InlineData("§instanceof Object", 1.5, "false")]
    [InlineData("§e2 + §000", 1, "1100")]
    [InlineData("var login = 'name'; §in", "log", "name")]
    [InlineData("var new7 = 'na', case7 = 'me'; new§ + case§", 7, "name")]
    [InlineData("var void§ = 'name'; void7", 7, "name")]
    public void Tokens_stay_apart_and_names_together(string code, object? value, string expected) =>
        Assert.Equal(expected, Scripts.Run(Scripts.Render(code, value)));

    [Fact]
    public void An_object_after_an_operator_is_a_value() => Assert.Equal("true", Scripts.Run(Scripts.Render("'a' in§", new { a = 1 })));

    [Fact]
    public void An_unboxed_number_stays_apart_too()
    {
        using var output = new StringWriter();
        new DocumentWriter(output, "text/javascript").WriteValue(1).WriteMarkup("in [0, 0]").Dispose();

        Assert.Equal("true", Scripts.Run(output.ToString()));
    }

    [Theory]
    [InlineData("(§)", null)]
    [InlineData("(§)", """{ "\u005f_proto__" : { "admin": true } }""")]
    [InlineData("({ §: { admin: true } })", "__proto__")]
    public void A_key_does_not_set_the_prototype(string code, string? text)
    {
        var value = (object?)text ?? new Dictionary<string, object> { ["__proto__"] = new { admin = true } };
        var script = new Page { Source = text is ['{', ..] ? "JsonSerializer.Serialize(a)" : null }.RenderScript(code, value);

        Assert.Equal("__proto__ undefined", Scripts.Run($"var d = {script}; `${{Object.keys(d)}} ${{d.admin}}`"));
    }

    [Fact]
    public void In_JSON_that_key_is_an_ordinary_one() => Assert.Equal(
        """{"__proto__":"__proto__"}""", new Page { Type = "application/json" }.Render("§", new Dictionary<string, string> { ["__proto__"] = "__proto__" }));

    [Theory]
    [InlineData("$\"Hello {name}\"", "Hello Bob", "Hello Bob", 0)]
    [InlineData("$\"{count} new items!\"", "3 new items!", "3 new items!", 0)]
    [InlineData("$\"{first} {last}\"", "Bob O'Neil", "Bob O'Neil", 0)]
    [InlineData("$\"Dear Sir, it's {name}\"", "Dear Sir, it's Bob", "Dear Sir, it's Bob", 0)]
    [InlineData("$\"Hello {name} (admin)\"", "Hello Bob (admin)", "Hello Bob (admin)", 0)]
    [InlineData("$\"new Date({year}, 0).getFullYear()\"", "new Date(2024, 0).getFullYear()", "2024", 0)]
    [InlineData("$\"{width} * 2\"", "3 * 2", "6", 0)]
    [InlineData("$\"typeof {width}\"", "typeof 3", "number", 0)]
    [InlineData("$\"Math.{name}\"", "Math.E", "2.718281828459045", 0)]
    [InlineData("$\"{first}-{last}\"", "a-b", "NaN", 1)]
    public void An_interpolated_sentence_is_a_string_and_a_doubtful_one_is_reported(string source, string value, string expected, int findings)
    {
        var page = new Page { Source = source };

        Assert.Equal(expected, Scripts.Run(page.RenderScript("var s = §; s", value)));
        Assert.Equal(findings, page.Findings.Count);
    }

    [Theory]
    [InlineData("<a onclick=\"show('§', '§')\">", "'</b>")]
    [InlineData("<a onclick=\"show('§', '§')\">", "a\\")]
    [InlineData("<script>show(`§`, '§')", "`")]
    public void Report_mode_places_a_value_as_if_the_one_before_had_not_broken_out(string template, string first)
    {
        var page = new Page { Options = new(PlaceRules.Default, StockEncoder: HtmlEncoder.Default) };
        page.Render(template, first, "O'Neil");

        Assert.Equal(2, page.Findings.Count);
        Assert.Equal("a JavaScript or JSON string", page.Findings[1].Place);
    }

    [Theory]
    [InlineData("<p v-if='§'>", 0)]
    [InlineData("<p v-if='!§'>", 1)]
    public void Code_that_a_directive_no_longer_runs_is_reported(string template, int findings) => Assert.All(
        [new Page(), new Page { Options = new(PlaceRules.Default, StockEncoder: HtmlEncoder.Default) }],
        page =>
        {
            page.Render(template, "isOpen");
            Assert.Equal(findings, page.Findings.Count);
        });

    [Fact]
    public void A_directive_that_the_settings_list_takes_no_code() =>
        Assert.Equal("<p v-if='&quot;f()&quot;'>", new Page { Options = new(new([], [], ["v-if"], new())) }.Render("<p v-if='§'>", "f()"));
}
