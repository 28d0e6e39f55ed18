using System.Text.Json;

namespace Docs.Tests;

public sealed class ViewExamples
{
    [Theory]
    [InlineData(false, """["O&#x27;Neil &amp; Sons",null,"O'Neil ","javascript:alert(1)"]""")]
    [InlineData(true, """["O'Neil & Sons","O'Neil & Sons","O'Neil & Sons","about:invalid#blocked"]""")]
    public async Task The_README_s_before_and_after_is_what_a_browser_reads(bool withLibrary, string expected)
    {
        await using var site = await (withLibrary ? ExampleSite.StartAsync() : ExampleSite.StartStockAsync());
        var page = await Chromium.NewPageAsync();
        await page.GotoAsync(site.Url("/example/Readme/Places"));
        var read = await page.EvaluateAsync<string?[]>("""
            () => {
                let greeted = null;
                window.greet = who => greeted = who;
                document.querySelector('button').click();
                return [name, greeted, new URL(document.links[0].href).searchParams.get('q'), document.links[1].href];
            }
            """);
        await page.CloseAsync();
        Assert.Equal(JsonSerializer.Deserialize<string?[]>(expected), read);
    }

    [Fact]
    public async Task The_guide_s_values_arrive_whole_and_only_raw_code_runs()
    {
        const string Text = "</script><b>O'Neil & \"Sons\"";
        await using var site = await ExampleSite.StartAsync();
        var page = await Chromium.NewPageAsync();
        await page.GotoAsync(site.Url("/example/Policy/Everyday?text=" + Uri.EscapeDataString(Text)));
        var read = await page.EvaluateAsync<string[]>("""
            () => {
                const p = document.querySelector('p');
                const read = [p.title, p.textContent, new URL(document.links[0].href).searchParams.get('q'), options.name];
                window.greet = who => read.push(who);
                for (const button of document.querySelectorAll('button')) {
                    window.done = () => read.push(button.textContent);
                    button.click();
                }
                return read;
            }
            """);
        await page.CloseAsync();
        Assert.Equal([Text, Text, Text, Text, Text, "This runs"], read);
    }

    [Fact]
    public async Task The_README_s_form_has_a_control_for_each_property()
    {
        await using var site = await ExampleSite.StartAsync();
        var page = await site.GetDocumentAsync("/example/Readme/Form");
        Assert.Equal(["Jane Austen", new Author().Bio], page.QuerySelectorAll("input[type=text]").Select(input => input.GetAttribute("value")));
    }

    [Theory]
    [InlineData("Policy/Scopes", "<p>&lt;a b&gt;</p>")]
    [InlineData("Policy/Scopes", "?q=%3Ca+b%3E")]
    [InlineData("Policy/Helper", "<query>%3Ca+b%3E</query>")]
    [InlineData("Policy/Inherits", "?q=%3Ca%20b%3E")]
    public async Task The_policy_examples_use_their_codecs(string view, string expected)
    {
        await using var site = await ExampleSite.StartAsync();
        Assert.Contains(expected, await site.GetAsync($"/example/{view}?text=%3Ca+b%3E"));
    }

    [Fact]
    public async Task The_encode_as_examples_keep_a_value_as_text()
    {
        await using var site = await ExampleSite.StartAsync();
        var page = await Chromium.NewPageAsync();
        await page.GotoAsync(site.Url("/example/Policy/EncodeAs?text=%3Ci%3E'"));
        var read = (await page.TextContentAsync("pre"), await page.TextContentAsync("#panel > b"));
        await page.CloseAsync();
        Assert.Equal(("<b><i>'</b>", "<i>'"), read);
    }

    [Fact]
    public async Task The_codec_examples_sanitize_by_profile_and_find_the_app_s_codec()
    {
        await using var site = await ExampleSite.StartAsync("docs/rich-text.md");
        var page = await site.GetDocumentAsync("/example/Codecs/RichText");
        Assert.Equal("<h2>Life</h2><b>Novelist</b>", page.QuerySelector("article")!.InnerHtml);
        Assert.Equal("Life <b>Novelist</b>", page.QuerySelector("aside")!.InnerHtml);
        Assert.Equal("/authors/jane-austen", page.QuerySelector("a")!.GetAttribute("href"));
    }

    [Theory]
    [InlineData("/unmarked", "&lt;h1&gt;")]
    [InlineData("/banner", "<h1>Open</h1>")]
    [InlineData("/notice", "<h1>Closed</h1>")]
    [InlineData("/bio", "<h2>Life</h2><b>Novelist</b>")]
    public async Task The_filter_examples_are_left_alone(string path, string expected)
    {
        await using var site = await ExampleSite.StartAsync("docs/final-filter.md");
        Assert.Equal(expected, await site.GetAsync(path));
    }
}
