using System.Net;
using System.Text.Json;
using AngleSharp.Html.Parser;

namespace FieldEncoding.AspNetCore.Tests;

public sealed class BodyTests(DefaultSite fixture) : IClassFixture<DefaultSite>
{
    private readonly TestSite _site = fixture.Site;

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("iso-8859-1")]
    public async Task A_long_page_keeps_the_characters_at_the_ends_of_its_chunks(string charset)
    {
        const string Text = "é😀猫😀a";
        var page = await _site.ViewAsync("Rendering/Long", Text, $"&type=text/html;charset={charset}");

        Assert.Equal(string.Concat(Enumerable.Repeat(Text, 40_000)), new HtmlParser().ParseDocument(page).QuerySelector("p")!.TextContent);
    }

    [Fact]
    public async Task HEAD_sends_no_body_and_leaves_the_connection_fit_for_use()
    {
        using var request = new HttpRequestMessage(HttpMethod.Head, Site.ViewUrl("Rendering/Long", "abcdefgh"));
        using var response = await _site.Client.SendAsync(request);

        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
        Assert.Equal("x", await _site.ViewAsync("Rules/Value"));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("us-ascii")]
    public async Task NUL_and_half_a_surrogate_pair_cost_only_themselves(string charset)
    {
        await using var browser = await Browser.OpenAsync();
        await browser.GoAsync(_site, Site.ViewUrl("Rendering/Odd", "", $"&type=text/html;charset={charset}"));
        var read = await browser.ReadAsync("[document.querySelector('p').textContent, document.links[0].title, new URL(document.links[0]).searchParams.get('q'), JSON.stringify(got)]");

        // The HTML standard drops NUL from text and replaces it in an attribute. Only JavaScript can hold half a pair.
        Assert.Equal(["ab\ufffdc", "a\ufffdb\ufffdc", "a\0b\ufffdc", "\"a\\u0000b\\ud800c\""], read.Deserialize<string[]>()!);
    }
}
