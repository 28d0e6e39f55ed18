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

    [Fact]
    public void A_named_profile_changes_its_own_lists_alone()
    {
        const string Html = "<a href='tel:1' class='ok bad'><b>a</b></a><i>b</i>";
        var profile = new SanitizerProfile { Tags = { Only = ["a, b"] }, Schemes = { Allow = ["tel:"] }, Classes = ["ok"] };
        var registry = CodecRegistry.Default.WithSanitizerProfile("Comments", profile);
        profile.Tags.Deny.Add("a");

        Assert.Equal("<a href=\"tel:1\" class=\"ok\"><b>a</b></a>", registry.Encode(Html, "sanitize", new { profile = "comments" }).ToString());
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
