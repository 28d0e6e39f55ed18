namespace FieldEncoding.AspNetCore.Tests;

/// <summary>Each view in Views/DropIn is compiled twice: here with the package, and in Stock.Views without it.</summary>
public sealed class DropInTests
{
    private const string Value = "O'Neil \"é\" & a+b=c";

    private const string Describe = """
        [...document.querySelectorAll("body *:not(script)")].map(e => ({
            tag: e.tagName, text: e.children.length ? null : e.textContent, url: e.href ?? e.src, style: e.style.cssText,
            attributes: [...e.attributes].filter(a => !/^(on|style|href|src|formaction)/.test(a.name)).map(a => [a.name, a.value]),
        })).map(e => ({ ...e, url: e.url && decodeURIComponent(e.url.replace(location.origin, "").replace(/\?.*/, q => q.replaceAll("+", " "))) }))
        """;

    public static TheoryData<string> Views => ["Scripts", "Handlers", "Links", "Attributes", "Late"];

    [Theory]
    [MemberData(nameof(Views))]
    public async Task A_view_behaves_as_it_does_in_stock_razor(string view)
    {
        await using var stock = await Site.StartStockAsync();
        await using var ours = await Site.StartAsync();
        await using var browser = await Browser.OpenAsync();
        Assert.Equal(await BehaviourAsync(stock, "StockDropIn"), await BehaviourAsync(ours, "DropIn"));

        // The value has a quote and an equals sign, so the one plain string that holds it is guarded.
        Assert.Equal(view == "Scripts" ? 1 : 0, ours.Findings().Count);

        async Task<string> BehaviourAsync(TestSite site, string folder)
        {
            await browser.GoAsync(site, Site.ViewUrl($"{folder}/{view}", Value, "&culture=de-DE"));
            await browser.Page.EvaluateAsync("document.querySelectorAll('button').forEach(button => button.click())");
            var behaviour = await browser.ReadAsync($"[window.got, {Describe}]");
            Assert.NotEmpty(behaviour[1].EnumerateArray());
            return behaviour.GetRawText();
        }
    }

    [Theory]
    [MemberData(nameof(Views))]
    public async Task Report_mode_and_an_app_without_the_services_write_the_bytes_that_stock_razor_does(string view)
    {
        await using var stock = await Site.StartStockAsync();
        await using var reporting = await Site.StartAsync("Mode=Report", "Codecs:Expression=hex", "FilteringCodecForContentType:text/html=html");
        await using var reportingAuto = await Site.StartAsync("Mode=Report");
        var expected = await stock.ViewAsync($"StockDropIn/{view}", Value);
        Assert.Equal(expected, await stock.ViewAsync($"DropIn/{view}", Value));
        Assert.Equal(expected, await reporting.ViewAsync($"DropIn/{view}", Value));
        Assert.Equal(expected, await reportingAuto.ViewAsync($"DropIn/{view}", Value));
    }
}
