using System.Text.Encodings.Web;

namespace FieldEncoding.Tests.Places;

public sealed class DropInTests
{
    private const string Handler = "<a onclick=\"§\">";

    [Theory]
    [InlineData(Handler, """ok ? "go('a')" : "" """, "go('a')", "go(&#39;a&#39;)")]
    [InlineData(Handler, "(a?.B ?? c is int?) ? (d ? @\"x(\"\"\"\")\" : null) : string.Empty", "x(\"\")", "x(&quot;&quot;)")]
    [InlineData(Handler, """ok ? "go()" : null""", null, "")]
    [InlineData(Handler, """kind switch { 1 or 2 => "a()", _ when b > ':' => "b(\x31)", _ => throw new X() }""", "b(1)", "b(1)")]
    [InlineData(Handler, """name ?? "go()" """, "go()", "&quot;go()&quot;")]
    [InlineData(Handler, """ok ? name : "go()" """, "go()", "&quot;go()&quot;")]
    [InlineData(Handler, """ok ? $"{name}" : "go()" """, "go()", "&quot;go()&quot;")]
    [InlineData(Handler, """a ? "x()" : b ? c as D? : "go()" """, "go()", "&quot;go()&quot;")]
    [InlineData(Handler, """T["go()"]""", "go()", "&quot;go()&quot;")]
    [InlineData(Handler, """ok ? "go()" : "" """, "other()", "&quot;other()&quot;")]
    [InlineData(Handler, """$"show({id}, '{name}')" """, "show(1, 'a');b('')", @"show(1, &#39;a\u0027);b(\u0027&#39;)")]
    [InlineData(Handler, """$"show({id:D2})" """, "show(a())", "show(&quot;a()&quot;)")]
    [InlineData(Handler, """ok ? $"f({{a: {(b ? "}" : c)}}})" : "" """, "f({a: 1})", "f({a: 1})")]
    [InlineData(Handler, """ok ? $"f({a})" : $"f({a}, true)" """, "f(1, true)", "f(1, true)")]
    [InlineData(Handler, "$$\"\"\"f({a: \"{{b}}\"})\"\"\"", "f({a: \"\"\"})", @"f({a: &quot;\u0022&quot;})")]
    [InlineData(Handler, """ "f('" + name + "')" """, "f(''')", @"f(&#39;\u0027&#39;)")]
    [InlineData(Handler, """ok ? $"f('{a}')" : $"f('{a}'); g('{b}')" """, "f('x'); g('y')", @"f(&#39;x\u0027); g(\u0027y&#39;)")]
    [InlineData(Handler, """string.Format("f({{a: {0:D2}}}, '{1}')", a, b)""", "f({a: 10}, ''')", @"f({a: 10}, &#39;\u0027&#39;)")]
    [InlineData(Handler, """String.Format(CultureInfo.InvariantCulture, "f({0})", a)""", "f(1.5)", "f(1.5)")]
    [InlineData(Handler, """string.Format(format, "f()")""", "f()", "&quot;f()&quot;")]
    [InlineData(Handler, """string.Concat("f(", a, ")")""", "f(g())", "f(&quot;g()&quot;)")]
    [InlineData(Handler, """$"{id}_click()" """, "row_click()", "row_click()")]
    [InlineData("<a onclick=\"f(§)\">", """a is null ? "null" : "'" + a + "'" """, "'b'", "&#39;b&#39;")]
    [InlineData("<script>a = §", "flag.ToString().ToLower()", "true", "true")]
    [InlineData("<script>a = §", """price.ToString("F2", CultureInfo.InvariantCulture)""", "1.50", "1.50")]
    [InlineData("<a style='§'>", """hide ? "display:none" : "" """, "display:none", "display:none")]
    [InlineData("<a style='§'>", """$"a:f({b}, {c})" """, "a:f(rgb(1, 2, 3), red)", "a:f(rgb(1, 2, 3), red)")]
    [InlineData("<a href='§'>", """ "skype:" + name + "?chat" """, "skype:a'?chat", "skype:a&#39;?chat")]
    [InlineData("<a href='?q=§'>", """address.Replace(' ', '+')""", "a+b&", "a+b%26")]
    [InlineData("<a href='?q=§'>", """WebUtility.UrlEncode(q).Replace("+", "%20").ToLower()""", "a%20b", "a%20b")]
    [InlineData("<script>'§'", """x.Replace("\n", "\\n").Replace("\r", "")""", @"a\nb", @"a\nb")]
    [InlineData("<script>'<b>§'", """x.Replace("\n", "\\n")""", @"<\n", @"\u0026lt;\n")]
    [InlineData("<script>a = §", """ "Dear " + name""", "Dear b", "\"Dear b\"")]
    [InlineData("<script>a = '§'", """ok ? "it's" : "" """, "it's", @"it\u0027s")]
    [InlineData("<p>§", """ok ? "<b>" : "" """, "<b>", "&lt;b&gt;")]
    [InlineData("<a style='a:§'>", """ok ? "b;c:d" : "" """, "b;c:d", "b;c:d")]
    [InlineData("<a style='§'>", """$"color:{c}" """, "color:a;b:c", "color:x-blocked")]
    [InlineData("<a §>", """ok ? "class=active" : "" """, "class=active", "class=active")]
    [InlineData("<a §>", """$"title={t}" """, "title=a b", "title=a&#32;b")]
    [InlineData("<a href='§'>", """ok ? "javascript:void(0)" : "#" """, "javascript:void(0)", "javascript:void(0)")]
    [InlineData("<a href='§'>", """$"javascript:f({id})" """, "javascript:f(g())", "javascript:f(&quot;g()&quot;)")]
    [InlineData("<a href='§'>", """$"{a}:{b}" """, "javascript:f()", "about:invalid#blocked")]
    [InlineData("<a href='§'>", """$"/a?b={encoded}" """, "/a?b=%2F", "/a?b=%2F")]
    [InlineData("<a href='?a=1§'>", """ok ? $"&b={b}" : "" """, "&b=c&d", "&amp;b=c%26d")]
    [InlineData("<a href='?q=§'>", "Uri.EscapeDataString(q)", "a%20b", "a%20b")]
    [InlineData("<a href='?q=§'>", """q is null ? "" : WebUtility.UrlEncode(q)""", "a+b%26", "a+b%26")]
    [InlineData("<a href='?q=§'>", "UrlEncoder.Default.Encode(q)", "&a='%", "%26a%3D%27%25")]
    [InlineData("<a href='?q=§'>", "Uri.EscapeDataString(q) + r", "a%20b", "a%2520b")]
    [InlineData("<script>'§'", "JavaScriptEncoder.Default.Encode(x)", @"\u00E9\\\n", @"é\\\n")]
    [InlineData("<script>'§'", "HttpUtility.JavaScriptStringEncode(x)", "'</\\", @"\u0027\u003c/\\")]
    [InlineData("<script>'§'", """x.Replace("'", "\\'")""", @"a\'b", @"a\u0027b")]
    [InlineData("<script>f(§)", "HttpUtility.JavaScriptStringEncode(x, true)", "\"a\\nb\"", "\"a\\nb\"")]
    [InlineData("<script>f(§)", "JsonSerializer.Serialize<List<int?>>(x)", "[\"</script>\"]", "[\"\\u003c/script\\u003e\"]")]
    [InlineData("<script>f(§)", "JsonConvert.SerializeObject(x)", "1);g(", "\"1);g(\"")]
    [InlineData("<script>f(§)", """string.Join(",", ids)""", "1,2", "1,2")]
    [InlineData("<script>[0, §]", """string.Join(",", ids)""", "", "")]
    [InlineData("<script>[§]", """string.Join(",", ids)""", "1,f()", "\"1,f()\"")]
    public void The_source_text_tells_code_and_encoded_text_from_data(string template, string source, string? value, string written) =>
        Assert.Equal(template.Replace("§", written), new Page { Source = source }.Render(template, value));

    [Theory]
    [InlineData("§", "html4", "é<", "&eacute;&lt;")]
    [InlineData("§", "none", "<", "&lt;")]
    [InlineData("§", "raw", "<b>", "<b>")]
    [InlineData("§", "sanitize", "<b>a</b>", "<b>a</b>")]
    [InlineData("<a title='§'>", "sanitize", "<b>a</b>", "&lt;b&gt;a&lt;/b&gt;")]
    [InlineData("<textarea>§", "sanitize", "<b>a</b>", "&lt;b&gt;a&lt;/b&gt;")]
    [InlineData("<iframe srcdoc='§'>", "sanitize", "<b>a</b>", "&lt;b&gt;a&lt;/b&gt;")]
    [InlineData("<a title=§>", "html", "a &", "a&#32;&amp;")]
    [InlineData("<a href='§'>", "html", "/?a&b", "/?a&amp;b")]
    [InlineData("<a href='§'>", "html", "javascript:f()", "about:invalid#blocked")]
    [InlineData("<a href='?a=§'>", "url", "a &", "a+%26")]
    [InlineData("<a href='?a=§'>", "base64", "~~~a", "fn5%2BYQ%3D%3D")]
    [InlineData("<script>'§'", "js", "'", @"\u0027")]
    [InlineData("<script>'§'", "json", "\\", @"\\")]
    [InlineData("<script>'§'", "html", "<", @"\u0026lt;")]
    [InlineData("<script>'<b>§'", "html", "<", @"\u0026lt;")]
    [InlineData("<script>'<p>§'", "sanitize", "<br>", @"\u003cbr\u003e")]
    [InlineData("<script>a = §", "js", "f()", "\"f()\"")]
    [InlineData("<script>a = §", "json", "[1]", "\"[1]\"")]
    [InlineData("<style>a{b:'§'}", "css", "'", @"\27 ")]
    public void An_encoded_value_is_not_encoded_twice_and_gets_no_pass(string template, string codec, string value, string written) =>
        Assert.Equal(template.Replace("§", written), Page.Html(template, value.EncodeAs(codec)));

    [Fact]
    public void A_JSON_document_stays_one() =>
        Assert.Equal("<a onclick='f([&quot;a&quot;], [&quot;a&quot;])'>", Page.Html("<a onclick='f(§, §)'>", new[] { "a" }.EncodeAs("json"), new[] { "a" }.EncodeAs("json,html")));

    [Fact]
    public void Raw_markup_moves_the_place() => Assert.Equal("<script>\"a\"", Page.Html("§§", EncodedValue.Raw("<script>"), "a"));

    [Theory]
    [InlineData("<p>", "<b>L'été</b> &lt;")]
    [InlineData("<script>'", @"\u003cb\u003eL\u0027été\u003c/b\u003e \u0026lt;")]
    [InlineData("<script>'<p>", @"\u003cb\u003eL\u0027été\u003c/b\u003e \u0026lt;")]
    [InlineData("<a title='", "&lt;b&gt;L&#39;été&lt;/b&gt; &lt;")]
    [InlineData("<iframe srcdoc='", "&lt;b&gt;L&#39;été&lt;/b&gt; &amp;lt;")]
    public void A_localized_string_is_markup_only_where_it_will_be_parsed(string prefix, string written)
    {
        using var buffer = new DocumentBuffer(Page.After(prefix), new(PlaceRules.Default));
        buffer.WriteLocalized("<b>L'été</b> &lt;", default);

        Assert.Equal(written, buffer.Text.ToString());
    }

    [Theory]
    [InlineData("<p title='§'>§", "é<'", null)]
    [InlineData("<a href='§' style='color:§'>", "red", null)]
    [InlineData("<a href='?q=§'>", "é b", null)]
    [InlineData("<a href='?q=§'>", "a&b", "Changed")]
    [InlineData("<a href='§'>", "javascript:f()", "Blocked")]
    [InlineData("<a href='§:f()'>", "javascript", "Blocked")]
    [InlineData("<a id=§>", "a b", "Changed")]
    [InlineData("<a onclick=\"f('§')\">", "é<\"", null)]
    [InlineData("<a onclick=\"f('§')\">", "O'Neil", "Changed")]
    [InlineData("<script>'§'", "a b", null)]
    [InlineData("<script>'§'", "é", "Changed")]
    [InlineData("<script>'<b>§'", "é<'", null)]
    [InlineData("<a href='§'>", "javascript:;", null)]
    [InlineData("<script>f(§, [§])", 1, null)]
    [InlineData("<script>[§]", "1,2", null)]
    [InlineData("<script>f(§)", "name", "Changed")]
    [InlineData("<script>f(§)", true, "Changed")]
    public void Report_mode_writes_as_stock_and_tells_where_the_meaning_would_change(string template, object value, string? kind)
    {
        var page = new Page { Options = new(PlaceRules.Default, StockEncoder: HtmlEncoder.Default) };

        Assert.Equal(template.Replace("§", HtmlEncoder.Default.Encode(value.ToString()!)), page.Render(template, value));
        Assert.Equal(kind, page.Findings.Select(finding => finding.Kind.ToString()).SingleOrDefault());
    }
}
