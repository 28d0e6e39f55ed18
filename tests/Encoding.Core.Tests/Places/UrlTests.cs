using System.Text.Encodings.Web;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;

namespace FieldEncoding.Tests.Places;

public sealed class UrlTests
{
    private const string Blocked = "about:invalid#blocked";

    [Theory]
    [InlineData("~/§", "/other.example/a")]
    [InlineData("~/§", "\\other.example/a")]
    [InlineData("~/§§", "/")]
    [InlineData("~/§", "\t/other.example")]
    public void A_value_after_the_apps_root_names_no_host(string url, string value)
    {
        var resolved = UrlIn(Page.Html($"<a href='{url}'>", value))[1..];

        Assert.Equal("app.example", new Url(new Url("https://app.example/"), resolved).Host);
    }

    [Theory]
    [InlineData("/§/§", "")]
    [InlineData("/§/§", null)]
    [InlineData("/§\\§", "")]
    [InlineData("/§/other.example", "")]
    [InlineData("~/§/§", "")]
    public void An_empty_first_segment_does_not_make_the_next_a_host(string url, string? first)
    {
        var resolved = new Url(new Url("https://app.example/a/"), UrlIn(Page.Html($"<a href='{url}'>", first, "other.example")).TrimStart('~'));

        Assert.Equal("https://app.example/other.example", resolved.Href);
    }

    [Theory]
    [InlineData("/§", "/")]
    [InlineData("/§?a", "/?a")]
    [InlineData("/§§/a", "/./a")]
    public void Nothing_is_added_where_no_slash_follows(string url, string expected) => Assert.Equal(expected, UrlIn(Page.Html($"<a href='{url}'>", "")));

    [Theory]
    [InlineData("smb://host/share", true)]
    [InlineData("file:///a.txt", true)]
    [InlineData("com.example.app:open", true)]
    [InlineData("JavaScript:f()", false)]
    [InlineData("vbscript:f()", false)]
    [InlineData("data:text/html,a", false)]
    [InlineData("blob:https://app.example/1", false)]
    [InlineData("view-source:javascript:f()", false)]
    public void A_star_allows_every_scheme_that_runs_no_code(string url, bool passes) =>
        Assert.Equal(passes ? url : Blocked, UrlIn(new Page { Options = new(new(["*"], [], [], new())) }.Render("<a href='§'>", url)));

    [Theory]
    [InlineData("javascript:history.back()", "other", true)]
    [InlineData("javascript: window.print();", "other", true)]
    [InlineData("skype:help", "other", true)]
    [InlineData("javascript:remove()", "Url.Action(\"Edit\", new { id })", true)]
    [InlineData("javascript:remove()", "Url.Content(\"~/\")", true)]
    [InlineData("javascript:remove()", "other", false)]
    [InlineData("JavaScript:history.back();remove()", "other", false)]
    [InlineData(" javascript:remove()", "other", false)]
    [InlineData("javascript:remove()", "Url.Content(other)", false)]
    [InlineData("javascript:remove()", "a ? $\"{b}()\" : Url.Page(c)", false)]
    [InlineData("data:text/html,a", "other", false)]
    public void A_literal_beside_data_passes_if_data_gains_nothing_by_imitating_it(string literal, string other, bool passes)
    {
        var source = $"ok ? \"{literal}\" : {other}";
        var reporting = new Page { Source = source, Options = new(PlaceRules.Default, StockEncoder: HtmlEncoder.Default) };
        reporting.Render("<a href='§'>", literal);

        Assert.Equal(passes ? literal : Blocked, UrlIn(new Page { Source = source }.Render("<a href='§'>", literal)));
        Assert.Equal(passes, reporting.Findings.Count == 0);
        Assert.Equal(Blocked, UrlIn(new Page { Source = source }.Render("<a href='§'>", "javascript:other()")));
    }

    [Theory]
    [InlineData("a href", "image/png", true)]
    [InlineData("a href", "application/pdf", true)]
    [InlineData("a href", "Text/CSV; charset=utf-8", true)]
    [InlineData("a href", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", true)]
    [InlineData("img src", "application/octet-stream", true)]
    [InlineData("a href", "text/html", false)]
    [InlineData("a href", "image/svg+xml", false)]
    [InlineData("a href", "application/vnd.openxmlformats-package.relationships+xml", false)]
    [InlineData("a href", "application/unknown", false)]
    [InlineData("script src", "image/png", false)]
    public void Data_may_give_a_harmless_type_to_the_views_data_URL(string place, string type, bool passes)
    {
        var (url, page) = ($"data:{type};base64,AA+/", new Page());
        var built = new Page { Source = "$\"data:{type};base64,{content}\"" }.Render($"<{place}='§'>", url);

        Assert.Equal(passes ? url : $"data:{Blocked};base64,", UrlIn(page.Render($"<{place}='data:§;base64,§'>", type, "AA+/")));
        Assert.Equal(passes, page.Findings.Count == 0);
        Assert.Equal(passes ? url : Blocked, UrlIn(built));
    }

    [Theory]
    [InlineData("img src", "cid:logo@a.example", true)]
    [InlineData("table background", "CID:logo", true)]
    [InlineData("iframe src", "cid:page", false)]
    [InlineData("script src", "cid:code", false)]
    [InlineData("a href", "data:application/octet-stream,a", false)]
    public void A_part_of_a_mail_may_be_an_image(string place, string url, bool passes) =>
        Assert.Equal(passes ? url : Blocked, UrlIn(Page.Html($"<{place}='§'>", url)));

    private static string UrlIn(string html) => new HtmlParser().ParseDocument($"<body>{html}</script>").Body!.FirstElementChild!.Attributes[0]!.Value;
}
