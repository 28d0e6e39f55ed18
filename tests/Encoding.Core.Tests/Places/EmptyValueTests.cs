namespace FieldEncoding.Tests.Places;

/// <summary>Null and the empty string in a script.</summary>
public sealed class EmptyValueTests
{
    [Theory]
    [InlineData("§")]
    [InlineData("§\n(function () {})()")]
    [InlineData("§\n[1].forEach(f)")]
    [InlineData("f(); § g(); §§")]
    [InlineData("(function () { § f() })()")]
    [InlineData("if (a) { f() } § g()")]
    [InlineData("switch (a) { case 1: § f() }")]
    [InlineData("a = { b: 1, § }")]
    [InlineData("a = { §\n b: 1, §\n c: 2 § }")]
    [InlineData("a = { b() {} §, c: 1 }")]
    [InlineData("f(1§, a §)\n§\ng()")]
    [InlineData("a = [ § ]")]
    public void Nothing_is_written_where_no_value_is_meant(string code)
    {
        var stock = code.Replace("§", "");
        Assert.NotNull(Generated.TryParseScript(stock));
        Assert.All(new object?[] { null, "", DBNull.Value, "".EncodeAs("js") }, value => Assert.Equal(stock, Scripts.Render(code, value)));
    }

    [Theory]
    [InlineData("<a onclick='§ return f()'>")]
    [InlineData("<a onclick='f(); §'>")]
    [InlineData("<a onclick='§ &quot;a&quot;.b()'>")]
    [InlineData("<a href='javascript:§'>")]
    [InlineData("<a x-data='{ a: 1, § }'>")]
    [InlineData("<script type=application/json>{ \"a\": [§] § }")]
    public void Nor_in_attributes_and_JSON(string template) => Assert.Equal(template.Replace("§", ""), Page.Html(template, [null]));

    [Theory]
    [InlineData("var x = §; x")]
    [InlineData("(x => x)(§)")]
    [InlineData("({ a: § }).a")]
    [InlineData("[§, 1][0]")]
    [InlineData("[1, §][1]")]
    [InlineData("(() => { return § })()")]
    [InlineData("false ? 1 : §")]
    [InlineData("§ && 1")]
    public void A_value_stays_where_one_is_meant(string code)
    {
        Assert.Equal("null", Scripts.Run(Scripts.Render(code, [null])));
        Assert.Equal("", Scripts.Run(Scripts.Render(code, "")));
    }

    [Theory]
    [InlineData("<a :title='§'>")]
    [InlineData("<a x-data='{ a: §, b: § }'>")]
    [InlineData("<a hx-vars='a: §'>")]
    [InlineData("<script>a = { §: 1 }")]
    [InlineData("<script type=application/json>§")]
    [InlineData("<script type=application/json>{ \"a\": § }")]
    public void Also_in_attributes_and_JSON(string template) => Assert.Equal(template.Replace("§", "null"), Page.Html(template, [null]));
}
