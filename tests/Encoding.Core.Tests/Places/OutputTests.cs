using System.Globalization;

namespace FieldEncoding.Tests.Places;

public sealed class OutputTests
{
    private const string Blocked = "about:invalid#blocked";

    [Theory]
    [InlineData("§", "день 𐌰 a+b\n&<>\"'\r", "день 𐌰 a+b\n&amp;&lt;&gt;&quot;&#39;&#13;")]
    [InlineData("<pre>§", "\na", "\n\na")]
    [InlineData("<textarea>§", "\na", "\n\na")]
    [InlineData("<textarea>\n§", "\na", "\na")]
    [InlineData("<title></§>", "title", "&#116;itle")]
    [InlineData("<iframe srcdoc='<title></§>'>", "title", "&amp;#116;itle")]
    [InlineData("<a class='a §'>", "b c", "b c")]
    [InlineData("<a id=§ b>", "a b=c", "a&#32;b&#61;c")]
    [InlineData("<a id=§ b>", "", "\"\"")]
    [InlineData("<a id=§>", null, "\"\"")]
    [InlineData("<a id=§x>", "", "")]
    [InlineData("<h§>", 2, "2")]
    [InlineData("<§>", "span", "span")]
    [InlineData("<§>", "SCRIPT", "x-blocked")]
    [InlineData("<s§>", "cript", "x-blocked")]
    [InlineData("1 <§", "img src=x", "&#105;mg src=x")]
    [InlineData("<input §>", "checked disabled", "checked disabled")]
    [InlineData("<option§>", " selected", " selected")]
    [InlineData("<a §='1'>", "data-id", "data-id")]
    [InlineData("<a §='1'>", "onclick", "x-blocked")]
    [InlineData("<a §='1'>", "a href", "x-blocked")]
    [InlineData("<a data-§='1'>", "hx-on-click", "x-blocked")]
    [InlineData("<a data-§='1'>", "a b", "x-blocked")]
    [InlineData("<a §>", "a=b", "x-blocked")]
    [InlineData("<option §>", "selected=\"selected\" disabled=disabled", "selected disabled")]
    [InlineData("<a §>", "onclick='onclick'", "x-blocked")]
    [InlineData("<a on-text='§'>", "b", "b")]
    [InlineData("<a><math></a><script>a = §", "f()", "")]
    [InlineData("<a><svg></a><script>if (a<c) d = § ", "f()", "")]
    [InlineData("<!--§>-->", "a-b--", "a-b-&#45;")]
    [InlineData("<!-- § -->", "--><b>", "&#45;&#45;&gt;&lt;b&gt;")]
    [InlineData("<a href='§'>", "https://a.example/b c?d=1&e=%20#f", "https://a.example/b c?d=1&amp;e=%20#f")]
    [InlineData("<a href='§'>", "TEL:+1-555", "TEL:+1-555")]
    [InlineData("<a href='§'>", "page", "page")]
    [InlineData("<a href='§'>", "a/b:c", "a/b:c")]
    [InlineData("<a href='§'>", "javascript:f()", Blocked)]
    [InlineData("<a href='§'>", "\u0001 Ja\tva\r\nscript:f()", Blocked)]
    [InlineData("<a href=§>", "vbscript:f()", Blocked)]
    [InlineData("<a href='java§'>", "script:f()", "/" + Blocked)]
    [InlineData("<a href='§://a.example'>", "https", "https")]
    [InlineData("<a href='§'>", "data:image/png;base64,AA==", Blocked)]
    [InlineData("<img src='§'>", "data:image/png;base64,AA==", "data:image/png;base64,AA==")]
    [InlineData("<img src='§'>", "data:text/html,a", Blocked)]
    [InlineData("<img src='§'>", "data:image/svg+xml;base64,AA==", "data:image/svg+xml;base64,AA==")]
    [InlineData("<img src='data:§;base64,AA'>", "image/svg+xml", "image/svg+xml")]
    [InlineData("<a style='a:url(§)'>", "data:image/svg+xml,a", "data:image/svg+xml,a")]
    [InlineData("<iframe src='§'>", "data:image/svg+xml,a", Blocked)]
    [InlineData("<object data='§'>", "data:image/svg+xml,a", Blocked)]
    [InlineData("<svg><use href='§'>", "data:image/svg+xml,a", Blocked)]
    [InlineData("<style>@import \"§\";", "data:text/css,a{}", Blocked)]
    [InlineData("<style>@IMPORT/**/'§';", "/a b.css?c=1", "/a%20b.css?c=1")]
    [InlineData("<style>@import §;", "'data:text/css,a'", "x-blocked")]
    [InlineData("<style>@import 'a'; a{b:'§'}", "c: d", "c: d")]
    [InlineData("<style>@imports '§'", "c: d", "c: d")]
    [InlineData("<style>a{b:image-set('§' 1x)}", "javascript:a", Blocked)]
    [InlineData("<style>a{b:-webkit-image-set('a' 1x, '§' 2x)}", "javascript:a", Blocked)]
    [InlineData("<style>a{src:local('§')}", "c: d", "c: d")]
    [InlineData("<p v-if='§'>", "a && f('b')", "a &amp;&amp; f(&#39;b&#39;)")]
    [InlineData("<p v-model=§ a>", "a.b", "a.b")]
    [InlineData("<p v-if='§'>", DayOfWeek.Monday, "Monday")]
    [InlineData("<p v-if='§'>", "", "")]
    [InlineData("<p v-if='a == §'>", "f()", "&quot;f()&quot;")]
    [InlineData("<p v-if='§ == a'>", "f()", "&quot;f()&quot;")]
    [InlineData("<p v-for='a in §'>", "[\"b\"]", "[&quot;b&quot;]")]
    [InlineData("<p v-text=\"'§'\">", "'", @"\u0027")]
    [InlineData("<p v-tooltip.top=\"'§'\">", "'", @"\u0027")]
    [InlineData("<p #item=\"{ a = '§' }\">", "'", @"\u0027")]
    [InlineData("<p v-bind:title='§'>", "f()", "&quot;f()&quot;")]
    [InlineData("<p v-on:click='f(§)'>", "g()", "&quot;g()&quot;")]
    [InlineData("<p §='a'>", "v-html", "x-blocked")]
    [InlineData("<p §>", "v-cloak", "v-cloak")]
    [InlineData("<script type=application/ld+json> §</script>", "{\"a\":\"</script>\"}", "{\"a\":\"\\u003c/script\\u003e\"}")]
    [InlineData("<script type=application/json>§</script>", "[\"a\"]", "[\"a\"]")]
    [InlineData("<script type=application/json>[0, §]</script>", "{}", "\"{}\"")]
    [InlineData("<script type=application/ld+json>§</script>", "{a}", "\"{a}\"")]
    [InlineData("<img src='data:§;base64,AA'>", "image/gif", "image/gif")]
    [InlineData("<img src='data:image/png;base64,§'>", "A+/=", "A+/=")]
    [InlineData("<iframe src='data:text/html,§'>", "<b>", "")]
    [InlineData("<img srcset='§'>", "a.png 1x, b.png 2x", "a.png 1x, b.png 2x")]
    [InlineData("<img srcset='§'>", "a.png 1x, javascript:f() 2x", Blocked)]
    [InlineData("<svg><set to='§'/>", "0;javascript:f()", Blocked)]
    [InlineData("<a href='/a§'>", "/é b?c=%41&d=%#e", "/é b?c=%41&amp;d=%25#e")]
    [InlineData("<img src='/a/§'>", "b\\c.png  ", "b\\c.png  ")]
    [InlineData("<img srcset='/a/§ 2x'>", "b c.png", "b%20c.png")]
    [InlineData("<img src='§'>", "data:image;base64,AA==", "data:image;base64,AA==")]
    [InlineData("<link rel=stylesheet href='data:text/css,§'>", "*{}", "")]
    [InlineData("<a href='§'>", "javascript:void(0);", "javascript:void(0);")]
    [InlineData("<a href='§'>", "JavaScript:;", "JavaScript:;")]
    [InlineData("<iframe src='§'>", "about:blank", "about:blank")]
    [InlineData("<a href='§/a'>", "javascript:;", Blocked)]
    [InlineData("<a href='§'>", "javascript:void(0);f()", Blocked)]
    [InlineData("<a href='javascript:§'>", "<img>", "&quot;&quot;")]
    [InlineData("<a href=\"javascript:a.value='§'\">", "<img>", "")]
    [InlineData("<a href=\"javascript:void(a.value='§')\">", "<", @"\u003c")]
    [InlineData("<a href='/§'>", "/other.example", "%2Fother.example")]
    [InlineData("<a href='/§'>", "\\other.example", "%5Cother.example")]
    [InlineData("<a href='?a=§'>", "é &%25+/", "%C3%A9%20%26%2525%2B%2F")]
    [InlineData("<meta http-equiv=refresh content='0; url = §'>", "javascript:f()", Blocked)]
    [InlineData("<meta content='0;url=§' http-equiv=refresh>", "javascript:f()", Blocked)]
    [InlineData("<meta content='§' http-equiv=refresh>", "0;url=javascript:f()", Blocked)]
    [InlineData("<meta content='§' http-equiv=refresh>", "0;url=/a", "0;url=/a")]
    [InlineData("<meta content='§' name=description>", "5 tips: be 'kind'", "5 tips: be &#39;kind&#39;")]
    [InlineData("<script>'§'", "Ü \"'\\\n</\v\u2028", @"Ü \u0022\u0027\\\n\u003c/\u000b\u2028")]
    [InlineData("<script>'§'", true, "True")]
    [InlineData("<script>'\\§'", "\\", @"\\\")]
    [InlineData("<script>'</§>'", "script", @"\u0073cript")]
    [InlineData("<script>'<!§'", "--", @"\u002d-")]
    [InlineData("<script>`$§{`", "{a}$", @"\u007ba}\u0024")]
    [InlineData("<script>/§/", "a.b", @"a\u002eb")]
    [InlineData("<script>/§/", "", "(?:)")]
    [InlineData("<script>/* § */", "*/", @"\u002a\u002f")]
    [InlineData("<script>a = §", "b", "\"b\"")]
    [InlineData("<script>a = §", "", "\"\"")]
    [InlineData("<script>a = §", "007", "\"007\"")]
    [InlineData("<script>a = §", "1,2", "\"1,2\"")]
    [InlineData("<script>a = §", "-1.5e3", "-1.5e3")]
    [InlineData("<script>a = §", "true", "true")]
    [InlineData("<script>a = §", false, "false")]
    [InlineData("<script>a = §", null, "null")]
    [InlineData("<script>a = §", double.NaN, "NaN")]
    [InlineData("<script type=application/json>§", double.NaN, "null")]
    [InlineData("<script>a = 1-§", -1, " -1")]
    [InlineData("<script>return§", 1, " 1")]
    [InlineData("<script>a = [§]", "1, 2", "1, 2")]
    [InlineData("<script>a = [§]", "", "")]
    [InlineData("<script>a = [§, 1]", "", "\"\"")]
    [InlineData("<script>a = b[§]", "", "\"\"")]
    [InlineData("<script>a = [\n  §\n]", "[1,2.5],[true,null],", "[1,2.5],[true,null],")]
    [InlineData("<script>a = [§]", "1],[2", "\"1],[2\"")]
    [InlineData("<script>a = [§\n, 1]", "1,2", "\"1,2\"")]
    [InlineData("<script type=application/json>[§]", "1,", "\"1,\"")]
    [InlineData("<script>a = §", "[[1,2],[]]", "[[1,2],[]]")]
    [InlineData("<script>a = §", "[f]", "\"[f]\"")]
    [InlineData("<script>a = §", "[\"b\"]", "\"[\\u0022b\\u0022]\"")]
    [InlineData("<a :items='§'>", "[\"b\"]", "[&quot;b&quot;]")]
    [InlineData("<script>a = [§ {}]", "", "")]
    [InlineData("<script>a = [{}\n§ {}]", ", ", ", ")]
    [InlineData("<script>a = [1§2]", ",", ",")]
    [InlineData("<script>a = §\n{}", "", "\"\"")]
    [InlineData("<a onclick='a = §'>", "", "&quot;&quot;")]
    [InlineData("<script>§_grid.load()", "a1", "a1")]
    [InlineData("<script>§_grid.load()", "f();a", "f___a")]
    [InlineData("<script>a = § in b", "c", "\"c\"")]
    [InlineData("<script>`$§{`", "", "\\")]
    [InlineData("<script><!--\n'§>'", "--", @"-\u002d")]
    [InlineData("<script>a = '<b>§</b>'", "<i>'", @"\u0026lt;i\u0026gt;\u0026#39;")]
    [InlineData("<script>a = `<b>${c}§</b>`", "<", @"\u0026lt;")]
    [InlineData("<script>a = '<a href=' + f(b, c) + '>§</a>'", "<", @"\u0026lt;")]
    [InlineData("<script>a = '<b>' + escape('§')", "<", @"\u003c")]
    [InlineData("<script>a = '<OPTION§>'", "<", @"\u0026lt;")]
    [InlineData("<script>a = '<script>§'", "<", @"\u003c")]
    [InlineData("<script>a = '<\\/script><!-- List<T> <bb> a < b §'", "<", @"\u003c")]
    [InlineData("<script>a = §", "{}", "\"{}\"")]
    [InlineData("<script>f('<b>', '§')", "<", @"\u003c")]
    [InlineData("<script>a = '<b>'\nc = '1 < 2 §'", "<", @"\u003c")]
    [InlineData("<script>row_§", "a1", "a1")]
    [InlineData("<script>row_§", "a;f()", "a_f__")]
    [InlineData("<script>await++ /'§'", "a/b", @"a\u002fb")]
    [InlineData("<script type=application/json>\"§\"", "\x01\v\x7f", @"\u0001\u000b\u007f")]
    [InlineData("<script>await /'/; a = '§'", "f(1)", @"f\u00281\u0029")]
    [InlineData("<a onclick='f(§)'>", "b", "&quot;b&quot;")]
    [InlineData("<a onclick=\"f('&§')\">", "apos;", "&#97;pos;")]
    [InlineData("<a href=\"javascript:f('§')\">", "%27", "%2527")]
    [InlineData("<a href=\"javascript:f('%§')\">", "27", "%327")]
    [InlineData("<iframe srcdoc='<p>§'>", "<b>", "&amp;lt;b&amp;gt;")]
    [InlineData("<iframe srcdoc='<a href=§ b>'>", "", "&quot;&quot;")]
    [InlineData("<iframe srcdoc='<a href=\"§\">'>", "javascript:f()", Blocked)]
    [InlineData("<a hx-vals='§'>", "{\"a\":\"'\"}", "{&quot;a&quot;:&quot;\\u0027&quot;}")]
    [InlineData("<a hx-vals='§'>", "js:f()", "&quot;js:f()&quot;")]
    [InlineData("<a hx-trigger='§'>", "load[f()]", "x-blocked")]
    [InlineData("<style>a{b:§}", "#fff rgb(1, 2, 3) calc(1px * (2 / var(--x))) !important", "#fff rgb(1, 2, 3) calc(1px * (2 / var(--x))) !important")]
    [InlineData("<style>a{b:§}", "'Open Sans', 宋体, url(/a.png)", "'Open Sans', 宋体, url(/a.png)")]
    [InlineData("<style>a{b:§}", "c;d:e", "x-blocked")]
    [InlineData("<style>a{b:§}", "c}d{e:f", "x-blocked")]
    [InlineData("<style>a{b:§}", "(]", "x-blocked")]
    [InlineData("<style>a{b:§}", @"\75rl", "x-blocked")]
    [InlineData("<style>.§{}", @"sm\:flex", @"sm\:flex")]
    [InlineData("<a style='a:§'>", "b; ", "b")]
    [InlineData("<a style='a:§ c'>", "b;", "x-blocked")]
    [InlineData("<style>a{b:§}", "c/*", "x-blocked")]
    [InlineData("<style>a{b:§}", "'</style>'", "x-blocked")]
    [InlineData("<style>a{b:§}", "url(a');c:d;')", "x-blocked")]
    [InlineData("<style>a{b:§}", "url(javascript:a)", "x-blocked")]
    [InlineData("<a style='a:b; §'>", "c:d; e:f;", "c:d; e:f;")]
    [InlineData("<style>a{b:'§'}", "'</\n", @"\27 \3c /\a ")]
    [InlineData("<style>a{b:url(§)}", "/a (1).png", "/a%20%281%29.png")]
    [InlineData("<style>a{b:url('§')}", " javascript:a", Blocked)]
    [InlineData("<style>/*§*/", "*/", @"\2a \2f ")]
    public void A_value_is_written_for_its_place(string template, object? value, string written) =>
        Assert.Equal(template.Replace("§", written), Page.Html(template, value));

    [Theory]
    [InlineData("<a href='§§'>", "java", "script:f()", $"<a href='{Blocked}'>")]
    [InlineData("<a href='§:§'>", "javascript", "f()", $"<a href='{Blocked}'>")]
    [InlineData("<a href='§&#58;§'>", "javascript", "f()", $"<a href='{Blocked}'>")]
    [InlineData("<a href='§&#58' id='§'>", "javascript", "a b", $"<a href='{Blocked}' id='a b'>")]
    [InlineData("<a href='§§'>", " ", "javascript:f()", $"<a href=' {Blocked}'>")]
    [InlineData("<a href='§§'>", "ht", "tps://a", "<a href='https://a'>")]
    [InlineData("<a href='§&b=§'>", "/a?a=1", "&", "<a href='/a?a=1&b=%26'>")]
    [InlineData("<a §§='f()'>", "o", "nclick", "<a x-blocked='f()'>")]
    [InlineData("<a id=§§ b>", "", "c", "<a id=c b>")]
    [InlineData("<meta content='§' http-equiv='§'>", "0;javascript:f()", "Refresh", $"<meta content='{Blocked}' http-equiv='Refresh'>")]
    [InlineData("<script type='§'>§", "module", "a", "<script type='module'>\"a\"")]
    public void Values_are_judged_together(string template, string first, string second, string expected) =>
        Assert.Equal(expected, Page.Html(template, first, second));

    [Theory]
    [InlineData("text/plain; charset=utf-8", "<a href='§'>", "a\r\n&", "<a href='a\r\n&'>")]
    [InlineData("application/json", "{\"a\":§,\"b\":\"§\"}", "\"", "{\"a\":\"\\u0022\",\"b\":\"\\u0022\"}")]
    [InlineData("TEXT/JavaScript", "'</script>§'", "'", @"'</script>\u0027'")]
    [InlineData("text/css", "a{b:§}", "}", "a{b:x-blocked}")]
    [InlineData("application/rss+xml", "<style a='§'>§</style>", "'\n\0", "<style a='&#39;&#10;\ufffd'>&#39;\n\ufffd</style>")]
    [InlineData("application/xml", "<![CDATA[§]]>", "]]>", "<![CDATA[]]>]]&gt;<![CDATA[]]>")]
    [InlineData("image/svg+xml", "<script>a = §</script>", "<", "<script>a = \"\\u003c\"</script>")]
    [InlineData("text/csv", "§,\"§\"\n", "a,\"b", "\"a,\"\"b\",\"a,\"\"b\"\n")]
    [InlineData("text/csv", "Dr § jr,x\n§", "a,b", "\"Dr a,b jr\",x\n\"a,b\"")]
    [InlineData("text/csv", "§;\"§\"; §", "=1+1", "'=1+1;\"'=1+1\";' =1+1")]
    [InlineData("text/csv", "§,§§", "-1", "-1,'-1-1")]
    [InlineData("text/csv", "=\"§\"", "007", "=\"007\"")]
    [InlineData("text/calendar; charset=utf-8", "SUMMARY:§\r\n", "a\r\nATTENDEE:\"b\"", "SUMMARY:a&#13;&#10;ATTENDEE:&quot;b&quot;\r\n")]
    [InlineData("text/vcard", "NOTE:<§ <!--§", "a b\n", "NOTE:<a b&#10; <!--a b&#10;")]
    [InlineData("text/event-stream", "data: <p>§\n\n", "<\n\n", "data: <p>&lt;&#10;&#10;\n\n")]
    [InlineData("text/vnd.turbo-stream.html", "<a href='§'>", "javascript:f()", $"<a href='{Blocked}'>")]
    [InlineData("application/unknown", "§", "<", "&lt;")]
    public void A_document_starts_in_its_own_language(string type, string template, string value, string expected) =>
        Assert.Equal(expected, new Page { Type = type }.Render(template, value));

    [Fact]
    public void Numbers_follow_the_culture_in_text_and_never_in_code()
    {
        CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = "," } };

        Assert.Equal("1,5<a style='top:1.5px' onclick='f(1.5, `1,5`)'>", Page.Html("§<a style='top:§px' onclick='f(§, `§`)'>", 1.5));
    }

    [Fact]
    public void Objects_become_JSON_by_the_apps_options() =>
        Assert.Equal("""<script>a = {"fullName":"é\u003c/script\u003e","ids":[1]}""", Page.Html("<script>a = §", new { FullName = "é</script>", Ids = new[] { 1 } }));

    [Fact]
    public void An_object_that_prints_as_numbers_is_written_as_it_prints() =>
        Assert.Equal("<script>f(7, [1,2])", Page.Html("<script>f(§, [§])", new Id(7), new System.Text.StringBuilder("1,2")));

    [Theory]
    [InlineData("<a onclick='§'>", "go()", true)]
    [InlineData("<script>a = §(1)", "go", true)]
    [InlineData("<script>a = '<b>§'", "<", true)]
    [InlineData("<script>a = '<b>§'", "c", false)]
    [InlineData("<script>§.load()", "grid", true)]
    [InlineData("<script>a = §.length", "grid", false)]
    [InlineData("<script>a = §", "go()", false)]
    [InlineData("<a x-text='§'>", "go()", false)]
    public void A_script_that_gets_other_than_it_expects_is_reported(string template, string value, bool isReported)
    {
        var page = new Page();
        page.Render(template, value);

        Assert.Equal(isReported ? 1 : 0, page.Findings.Count);
    }

    [Fact]
    public void A_value_without_JSON_is_null_and_is_reported()
    {
        var (page, cycle) = (new Page(), new List<object>());
        cycle.Add(cycle);

        Assert.Equal("<script>f(null, null, null)", page.Render("<script>f(§, §, §)", cycle, new[] { double.NaN }, typeof(int)));
        Assert.Equal([FindingKind.Replaced, FindingKind.Replaced, FindingKind.Replaced], page.Findings.Select(finding => finding.Kind));
    }

    [Fact]
    public void Half_a_surrogate_pair_and_NUL_are_written() =>
        Assert.Equal("<a href='?a=%EF%BF%BD%00' onclick='`\\ud800\\u0000`'>", Page.Html("<a href='?a=§' onclick='`§`'>", "\ud800\0"));

    [Fact]
    public void Scripts_and_styles_are_ASCII_where_the_charset_needs_it() => Assert.Equal(
        """<script>f('\u00e9\ud83d\ude00', "\u00e9\ud83d\ude00")</script><style>a{b:'\e9 \1f600 ' url(%C3%A9%F0%9F%98%80)}""",
        new Page { Options = new(PlaceRules.Default, AsciiOnly: true) }.Render("<script>f('§', §)</script><style>a{b:'§' url(§)}", "é😀"));

    [Fact]
    public void A_blocked_value_is_reported_once_and_without_the_value()
    {
        var page = new Page();
        page.Render("<a href='§§§'>", "smb", ":", "secret");

        var finding = Assert.Single(page.Findings);
        Assert.Equal((FindingKind.Blocked, "the start of a URL", "smb"), (finding.Kind, finding.Place, finding.Scheme));
        Assert.DoesNotContain("secret", finding.ToString());
    }

    private readonly record struct Id(int Value)
    {
        public override string ToString() => Value.ToString(CultureInfo.InvariantCulture);
    }
}
