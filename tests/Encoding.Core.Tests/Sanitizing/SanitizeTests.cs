using AngleSharp.Html.Parser;

namespace FieldEncoding.Tests.Sanitizing;

public class SanitizeTests
{
    [Theory]
    [InlineData("<p onclick='f()'>a<script>f()</script><b>é</b>", "<p>a<b>é</b></p>")]
    [InlineData("<a href='java\tscript:f()'>a</a>", "<a>a</a>")]
    [InlineData("<a href='mailto:a@example.com'>a</a>", "<a href=\"mailto:a@example.com\">a</a>")]
    [InlineData("a<form action=/x><input name=p><button>b</button></form><textarea>c</textarea>", "a")]
    [InlineData("<p style='position:fixed;text-align:center'>a</p>", "<p style=\"text-align: center\">a</p>")]
    [InlineData("<img name=cookie id=x class=y data-hx-get=/z src=/a.png>", "<img src=\"/a.png\">")]
    [InlineData("<body onload=f()><svg><script>f()</script></svg><!-- c -->a<iframe></iframe>", "a")]
    [InlineData("<pre>\n\na</pre><pre>b\nc</pre>", "<pre>\n\na</pre><pre>b\nc</pre>")]
    [InlineData("<noscript><p title='</noscript><img src=x onerror=f()>'>", "<img src=\"x\">'&gt;")]
    [InlineData("</div></body>1 < 2", "1 &lt; 2")]
    public void The_built_in_profile_keeps_rich_text_and_nothing_that_acts(string html, string clean) =>
        Assert.Equal(clean, html.EncodeAsSanitize().ToString());

    [Theory]
    [InlineData("Use List<string> for names. More follows.", "Use List for names. More follows.")]
    [InlineData("<p>I saw <st1:place>Paris</st1:place>.</p>", "<p>I saw Paris.</p>")]
    [InlineData("<picture><source srcset=/b.webp><img src=/a.png></picture>", "<img src=\"/a.png\">")]
    [InlineData("<x-a onclick=f()>a<script>f()</script><style>*{}</style><b>b</b></x-a>", "a<b>b</b>")]
    [InlineData("Use List<Button> for names.", "Use List for names.")]
    [InlineData("Use List<Title> for <b>names</b>.", "Use List for &lt;b&gt;names&lt;/b&gt;.")]
    [InlineData("Use <template> for <b onclick=f()>names</b>.", "Use  for <b>names</b>.")]
    [InlineData("a<form>b<label>c</label></form>d", "a bc d")]
    [InlineData("<video>No <i>video</i></video><math><mi>x</mi></math>", "No <i>video</i> x")]
    [InlineData("<xmp><img src=x onerror=f()></xmp>", "&lt;img src=x onerror=f()&gt;")]
    [InlineData("<svg><style><img src=x onerror=f()></style></svg>", "<img src=\"x\">")]
    public void A_tag_that_is_not_allowed_leaves_its_words(string html, string clean) => Assert.Equal(clean, html.EncodeAsSanitize().ToString());

    [Theory]
    [InlineData("<li><div><fieldset><li>a</li></fieldset></div></li>")]
    [InlineData("<p><object><div>a</div></object></p>")]
    public void What_is_left_closes_none_of_the_pages_elements(string html)
    {
        var page = new HtmlParser().ParseDocument($"<div id=box>{html.EncodeAsSanitize()}<hr></div>");

        Assert.Equal("box", page.QuerySelector("hr")!.ParentElement!.Id);
    }

    [Theory]
    [InlineData("<p style='color: red; margin-left: 40px; font-size: 14pt; line-height: 1.5'>", "color margin-left font-size line-height")]
    [InlineData("<p style='text-indent: 0.5in; padding-left: 120px; text-shadow: -1px 1px 2px #123'>", "text-indent padding-left text-shadow")]
    [InlineData("<img style='width: 100%; height: 200px; float: left'>", "width height float")]
    [InlineData("<img style='width: 800px'>", "width max-width height")]
    [InlineData("<img width=3000>", "max-width height")]
    [InlineData("<p style='margin-left: 150px; padding-left: 150px; margin-top: 150px'>", "margin-left margin-top")]
    [InlineData("<img width=300>", "")]
    [InlineData("<div style='height: 0; max-height: 0'>", "min-height")]
    [InlineData("<a style='margin-top: -1px; text-indent: -9em; transform: scale(9); padding-top: 900px; line-height: 0'>", "")]
    [InlineData("<a style='margin-left: calc(1px - 9em); padding: var(--wide); font-size: 90vw; box-shadow: 0 0 0 900px red'>", "")]
    [InlineData("<a style='display: flex; min-width: 9px'>", "")]
    [InlineData("<a style='font-size: 60px'>", "font-size line-height")]
    public void A_style_keeps_what_stays_in_its_place(string html, string properties)
    {
        var clean = html.EncodeAsSanitize().ToString();
        var style = new HtmlParser().ParseDocument(clean).Body!.FirstElementChild!.GetAttribute("style") ?? "";

        Assert.Equal(properties, string.Join(' ', style.Split(';').Select(declaration => declaration.Split(':')[0].Trim())));
        Assert.Equal(clean, clean.EncodeAsSanitize().ToString());
    }

    [Theory]
    [InlineData("font-family:\"a;position:fixed;top:0;b\"")]
    [InlineData("font-family:\"a\\\";position:fixed;top:0;b\"")]
    [InlineData("background-image:url(/a;position:fixed;top:0;b)")]
    [InlineData("background-image:url(\"/a);position:fixed;top:0;b\")")]
    public void A_semicolon_inside_a_value_begins_no_declaration(string style)
    {
        var clean = new HtmlParser().ParseDocument($"<a style='{style}'>".EncodeAsSanitize().ToString()).Body!.FirstElementChild!.GetAttribute("style");
        var names = new AngleSharp.Css.Parser.CssParser().ParseDeclaration(clean ?? "")!.Select(property => property.Name);

        Assert.Empty(names.Except([style.Split(':')[0]]));
    }

    [Theory]
    [InlineData("margin", "margin-top: -9px")]
    [InlineData("position", "margin-top: -9px; text-indent: -9px")]
    public void A_property_that_a_profile_allows_by_name_keeps_any_value(string allowed, string style)
    {
        var registry = CodecRegistry.Default.WithSanitizerProfile("default", new() { CssProperties = { Allow = [allowed] } });

        Assert.Equal($"<p style=\"{style}\"></p>", registry.Encode("<p style='margin-top:-9px;text-indent:-9px'>", "sanitize").ToString());
    }

    [Fact]
    public void The_validation_attribute_refuses_what_is_past_a_limit()
    {
        var attribute = new RichTextAttribute();

        Assert.All([null, "", "<b>a"], text => Assert.True(attribute.IsValid(text)));
        Assert.False(attribute.IsValid(Repeat("<b>Book<b> by someone<br>", 130)));
        Assert.Contains("'nonesuch'", Assert.Throws<CodecException>(() => new RichTextAttribute("nonesuch").IsValid("a")).Message);
    }

    [Fact]
    public void A_named_profile_changes_its_own_lists_alone()
    {
        const string Html = "<a href='tel:1' class='ok bad'><b>a</b></a><i>b</i>";
        var profile = new SanitizerProfile { Tags = { Only = ["a, b"] }, Schemes = { Allow = ["tel:"] }, Classes = ["ok"] };
        var registry = CodecRegistry.Default.WithSanitizerProfile("Comments", profile);
        profile.Tags.Deny.Add("a");

        Assert.Equal("<a href=\"tel:1\" class=\"ok\"><b>a</b></a>b", registry.Encode(Html, "sanitize", new { profile = "comments" }).ToString());
        Assert.Equal("<a><b>a</b></a><i>b</i>", registry.Encode(Html, "sanitize").ToString());
        Assert.Contains("Comments, default", Assert.Throws<CodecException>(() => registry.Encode(Html, "sanitize", new { profile = "x" })).Message);
    }

    [Fact]
    public void A_stricter_profile_applies_to_sanitized_markup()
    {
        var strict = CodecRegistry.Default.WithSanitizerProfile("default", new() { Tags = { Deny = ["img"] } });

        Assert.Equal("a", strict.Encode("a<img>".EncodeAsSanitize(), "sanitize").ToString());
    }

    [Fact]
    public void The_length_limit_is_exact()
    {
        var text = new string('a', 2 * 1024 * 1024);

        Assert.Equal(text, text.EncodeAsSanitize().ToString());
        Assert.Contains("MaxLength", Assert.Throws<CodecException>(() => (text + "a").EncodeAsSanitize()).Message);
    }

    [Fact]
    public void Many_inline_styles_are_within_the_limits() => Assert.Equal(10_000, Count(Repeat("<p style=top:0>", 10_000), "[style]"));

    [Fact]
    public void The_depth_limit_is_exact()
    {
        Assert.Equal(256, Count(Repeat("<div>", 256), "div"));
        Assert.Contains("MaxDepth", Assert.Throws<CodecException>(() => Repeat("<div>", 257).EncodeAsSanitize()).Message);
    }

    [Theory]
    [InlineData("", "<div/>")]
    [InlineData("", "<b>")]
    [InlineData("", "<div></span>")]
    [InlineData("", "<span><div></span>")]
    [InlineData("", "<div title='</div>'><!--</div>-->")]
    [InlineData("", "<ul><li>")]
    [InlineData("", "<table><td>")]
    [InlineData("", "<template>")]
    [InlineData("", "<template><div>")]
    [InlineData("", "<b><i><div></b>")]
    [InlineData("<svg>", "<g>")]
    [InlineData("<svg>", "<input>")]
    [InlineData("<math>", "<mrow>")]
    [InlineData("<table>", "<div>")]
    public void Deep_nesting_is_refused_however_it_is_spelled(string start, string level) =>
        Assert.Contains("MaxDepth", Assert.Throws<CodecException>(() => (start + Repeat(level, 20_000)).EncodeAsSanitize()).Message);

    [Theory]
    [InlineData("", "<p>text", "p")]
    [InlineData("<ul>", "<li>item", "li")]
    [InlineData("<dl>", "<dt>a<dd>b", "dd")]
    [InlineData("<table>", "<tr><td>a<td><p>b", "tr")]
    [InlineData("", "<a href=/x>link", "a")]
    [InlineData("", "line<br>", "br")]
    [InlineData("", "<div><span>a</div>", "div")]
    [InlineData("<ul>", "<li><b>bold</b>", "li")]
    public void Omitted_end_tags_are_not_depth(string start, string item, string selector) =>
        Assert.Equal(1000, Count(start + Repeat(item, 1000), selector));

    [Theory]
    [InlineData(1, 10_000)]
    [InlineData(200, 1)]
    public void Markup_that_multiplies_as_it_is_parsed_is_refused_before_it_fills_memory(int openTags, int titleLength)
    {
        var open = string.Concat(Enumerable.Range(0, openTags).Select(i => $"<b title={new string('a', titleLength)}{i}>"));
        var html = $"<p>{open}{Repeat("<p>x", 20_000)}";
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains("unclosed formatting", Assert.Throws<CodecException>(() => html.EncodeAsSanitize()).Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 150_000_000);
    }

    [Theory]
    [InlineData(0, 10)]
    [InlineData(10, 501)]
    public void Limits_out_of_range_name_the_profile(int maxLength, int maxDepth) => Assert.Contains(
        "'mail'",
        Assert.Throws<CodecException>(() => CodecRegistry.Default.WithSanitizerProfile("mail", new() { MaxLength = maxLength, MaxDepth = maxDepth })).Message);

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static int Count(string html, string selector) =>
        new HtmlParser().ParseDocument(html.EncodeAsSanitize().ToString()).QuerySelectorAll(selector).Length;
}
