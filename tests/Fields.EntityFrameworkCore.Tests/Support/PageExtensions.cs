using Deque.AxeCore.Commons;
using Microsoft.Playwright;

namespace Fields.EntityFrameworkCore.Tests;

public static class PageExtensions
{
    private static readonly string Axe = new BundledAxeScriptProvider().GetScript();

    /// <summary>Presses a form's button and waits for the page that answers.</summary>
    public static async Task PressAsync(this IPage page, string button)
    {
        var invalid = await page.EvaluateAsync<string[]>("[...document.querySelectorAll(':invalid[name]')].map((control) => control.name)");
        Assert.True(invalid.Length == 0, $"The browser would not send {string.Join(", ", invalid)}.");
        await page.LeaveByAsync(page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }));
    }

    public static Task FollowAsync(this IPage page, string link) =>
        page.LeaveByAsync(page.GetByRole(AriaRole.Main).GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).First);

    /// <summary>Fails if axe finds anything, or if the page is wider than the screen.</summary>
    public static async Task AuditAsync(this IPage page)
    {
        // RunAxe opens a second tab for each page, to merge the results of frames. These pages have none.
        await page.EvaluateAsync($"() => {{ {Axe}\n}}");
        var violations = await page.EvaluateAsync<string[]>(
            "async () => (await axe.run({ resultTypes: ['violations'] })).violations.map((each) => `${each.id}: ${each.nodes[0].html}`)");
        Assert.True(violations.Length == 0, $"{page.Url}\n{string.Join('\n', violations)}");
        Assert.True(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"), $"{page.Url} is wider than the screen.");
    }

    public static async Task LeaveByAsync(this IPage page, ILocator control)
    {
        var loaded = new TaskCompletionSource();
        page.Load += (_, _) => loaded.TrySetResult();
        await control.ClickAsync();
        await loaded.Task.WaitAsync(TimeSpan.FromMinutes(2));
    }
}
