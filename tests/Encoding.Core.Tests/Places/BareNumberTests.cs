using Acornima;
using Acornima.Ast;
using CsCheck;

namespace FieldEncoding.Tests.Places;

/// <summary>Numbers that a view has formatted or joined by hand.</summary>
public sealed class BareNumberTests
{
    [Theory]
    [InlineData("new Array(§)", "51.5,-0.12")]
    [InlineData("Date.UTC(§)", "2024,3,9")]
    [InlineData("Date.UTC(§, 12)", "2024, 03, 09")]
    [InlineData("Math.max(0, § /* a */)", "+1e3,.5,2.")]
    [InlineData("[0, §, 3]", "1,2")]
    [InlineData("[§§ §]", "1,")]
    [InlineData("[§ 0]", "1, 2, ")]
    [InlineData("[0§§]", ",1")]
    [InlineData("§ + 1", ".5")]
    [InlineData("1-§", "-.5")]
    public void They_mean_what_they_do_in_stock(string code, string value) => Assert.Equal(
        Scripts.Run($"JSON.stringify({code.Replace("§", " " + value)})"),
        Scripts.Run(new Page { Source = """a + "," + b""" }.RenderScript($"'use strict'; JSON.stringify({code})", value)));

    [Theory]
    [InlineData("price")]
    [InlineData("Format(price, 2)")]
    [InlineData(null)]
    public void Data_alone_cannot_add_an_argument(string? source)
    {
        var page = new Page { Source = source };

        Assert.Equal("""["1,000",5]""", Scripts.Run(page.RenderScript("JSON.stringify(Array.of(§, 5))", "1,000")));
        Assert.Single(page.Findings);
    }

    [Theory]
    [InlineData("(§)", "1,2")]
    [InlineData("({ a: § }).a", "1,2")]
    [InlineData("String('' + §)", "1,2")]
    [InlineData("String(§ + '')", "1,2")]
    [InlineData("String(§.trim())", "1,")]
    [InlineData("String(§)", "007")]
    [InlineData("String(§)", "+15550100")]
    [InlineData("String(§)", "1,,2")]
    [InlineData("String(§)", "1,e")]
    [InlineData("String(§)", "1,2-3")]
    [InlineData("String(§)", "1,2\n")]
    [InlineData("String(§)", "1,0x2")]
    public void Other_text_is_a_string(string code, string value) => Assert.Equal(value, Scripts.Run(new Page { Source = """a + "," + b""" }.RenderScript(code, value)));

    [Theory]
    [InlineData("[§]", ".5", "[\".5\"]")]
    [InlineData("[0,§]", "01,2", "[0,\"01,2\"]")]
    [InlineData("[0,§]", "1,2", "[0,1,2]")]
    public void JSON_takes_only_its_own_numbers(string template, string value, string expected) =>
        Assert.Equal(expected, new Page { Type = "application/json", Source = """a + "," + b""" }.Render(template, value));

    [Theory]
    [InlineData("""a?.ToString() ?? "undefined" """, "undefined")]
    [InlineData("""ok ? "undefined" : a.ToString()""", "undefined")]
    [InlineData("a", "string")]
    public void Undefined_is_bare_if_the_view_spells_it(string source, string type) =>
        Assert.Equal(type, Scripts.Run(new Page { Source = source }.RenderScript("typeof (() => { return§ })()", "undefined")));

    [Fact]
    public void A_list_holds_nothing_but_literals() =>
        Gen.Select(Gen.OneOf("f(§)", "f(0, §, 0)", "f([0, §])"), Generated.Soup(7, "1", "0", ",", ",", " ", ".", "-", "+", "e", "f", ")")).Check(5_000, sample =>
        {
            var script = Generated.TryParseScript(new Page { Type = "text/javascript", Source = """a + "," + b""" }.Render(sample.Item1, sample.Item2));
            var call = (CallExpression)((ExpressionStatement)Assert.Single(script!.Body)).Expression;

            Assert.All(call.Arguments.SelectMany(argument => argument.DescendantNodesAndSelf()), node => Assert.True(node is Literal or NonUpdateUnaryExpression or ArrayExpression));
        });
}
