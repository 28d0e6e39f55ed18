using System.Text.Json;

namespace FieldEncoding.AspNetCore.Tests;

/// <summary>URLs that MVC's own tag helpers bind.</summary>
public sealed class BoundUrlTests(DefaultSite fixture) : IClassFixture<DefaultSite>
{
    private const string Code = "data:text/javascript,window.ran=1";
    private const string Blocked = "about:invalid#blocked";

    [Fact]
    public async Task Data_cannot_give_one_a_scheme_that_runs()
    {
        await using var site = await Site.StartAsync();
        await using var browser = await Browser.OpenAsync();
        await browser.GoAsync(site, Site.ViewUrl("Places/Bound", Code));
        var read = await browser.ReadAsync("""
            [`${window.ran} ${window.raw}`, ...['typed', 'style', 'protocol', 'secure'].map(id => document.getElementById(id)).map(e => e.src ?? e.href)]
            """);

        Assert.Equal(["undefined 1", Blocked, Blocked, Blocked, site.Url("/view-component")], read.Deserialize<string[]>()!);
        Assert.Equal(4, site.Findings().Count(finding => finding.Contains("Blocked")));
        Assert.Single(site.Findings(), finding => finding.Contains("begins with an ampersand"));
    }

    [Theory]
    [InlineData("query", "/a", "n=p&admin=1# é")]
    [InlineData("rooted", "/a", "n=p&admin=1#")]
    [InlineData("encoded", "/a", "n=p&admin=1# é|m=p&admin=1# é|big=1")]
    [InlineData("host", "/other.example", "")]
    [InlineData("whole", "/a%20b.png", "n=1|m=12")]
    public async Task A_value_is_one_component_and_is_encoded_once(string id, string path, string parameters)
    {
        await using var browser = await Browser.OpenAsync();
        await browser.GoAsync(fixture.Site, Site.ViewUrl("Places/Bound", "p&admin=1# é"));
        var read = await browser.ReadAsync($"(url => [url.origin + url.pathname, [...url.searchParams].map(p => p.join('=')).join('|')])(new URL(document.getElementById('{id}').src))");

        Assert.Equal([fixture.Site.Url(path), parameters], read.Deserialize<string[]>()!);
    }

    [Fact]
    public async Task Report_mode_changes_none_and_says_what_would_be_blocked()
    {
        await using var stock = await Site.StartStockAsync();
        await using var site = await Site.StartAsync("Mode=Report");

        Assert.Equal(await PageAsync(stock), await PageAsync(site));
        Assert.Contains(site.Findings(), finding => finding.Contains("<script src>") && finding.Contains("Blocked"));

        static async Task<string> PageAsync(TestSite site) => (await site.ViewAsync("Places/Bound", Code)).Replace(site.Client.BaseAddress!.Authority, "");
    }
}
