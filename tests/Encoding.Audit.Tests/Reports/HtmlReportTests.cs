namespace FieldEncoding.Audit.Tests;

public sealed class HtmlReportTests
{
    [Fact]
    public async Task The_report_stands_alone_and_shows_totals_then_source_lines_as_text_then_the_gaps()
    {
        using var audit = new Audited();
        audit.Run("view=Views/Late.cshtml", "component=Counter.razor");
        var page = await Chromium.NewPageAsync(new() { ViewportSize = new() { Width = 380, Height = 800 } });
        List<string> requests = [];
        page.Request += (_, request) => requests.Add(request.Url);
        await page.GotoAsync(new Uri(audit.Report).AbsoluteUri);
        var findings = Audited.Cases.Findings;

        Assert.Single(requests);
        Assert.Equal($"{findings.Count(finding => finding.IsOpen)} warnings to settle", await page.InnerTextAsync("h1"));
        Assert.Equal($"{findings.Count(finding => finding.Rule.Id.StartsWith("FE2", StringComparison.Ordinal))}",
            await page.InnerTextAsync(".totals .ChangesMeaning b"));
        Assert.Equal(["By kind", "By view", "What is not covered"], await page.Locator("h2").AllInnerTextsAsync());
        Assert.Equal(findings.Count, await page.Locator("article").CountAsync());

        // The cases are full of scripts, frames and links, and none of them is live.
        Assert.Equal(0, await page.Locator("script, iframe, [onclick], article a").CountAsync());
        var style = page.Locator("article", new() { HasText = "stands for whole rules" }).First;
        Assert.Contains("<style>@Model.Text</style>", await style.Locator("pre").InnerTextAsync());
        Assert.Equal("Model.Text", await style.Locator("pre").Locator("mark:not(:empty)").InnerTextAsync());

        var gaps = string.Join('\n', await page.Locator(".gap").AllInnerTextsAsync());
        Assert.All(
            ["Views/Flow/Goto.cshtml", "Stock.Views: ", "Views/Late.cshtml", "Counter.razor",
                "Includes.cshtml: the partial whose name is not a constant"],
            gap => Assert.Contains(gap, gaps));
        Assert.True(
            await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"), "The report is wider than a phone.");
        await page.CloseAsync();
    }
}
