using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using Testing;

namespace Fields.Mvc.Tests.Site;

/// <summary>A page in Chromium. Closing it fails the test if a script threw or the Content-Security-Policy was broken.</summary>
public sealed class Tab : IAsyncDisposable
{
    private readonly List<string> _complaints = [];

    private Tab(IPage page)
    {
        Page = page;
        page.PageError += (_, error) => _complaints.Add(error);
        page.Console += (_, message) => _complaints.AddRange(message.Type is "error" or "warning" ? [message.Text] : []);
    }

    public IPage Page { get; }

    public static async Task<Tab> OpenAsync(FieldsSite site, Visit visit, BrowserNewPageOptions? options = null)
    {
        var tab = new Tab(await Chromium.NewPageAsync(options ?? new() { Locale = visit.Culture }));
        await tab.Page.GotoAsync(site.Url(visit));
        return tab;
    }

    public ILocator Named(string name) => Page.Locator($"[name='{name}']:not([type=hidden])");

    public Task PressAsync(string button) => Page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    /// <summary>Each control that the browser's own validation refuses, with its reason.</summary>
    public Task<string[]> InvalidAsync() =>
        Page.EvaluateAsync<string[]>("[...document.querySelectorAll(':is(input, select, textarea):invalid')].map(c => `${c.name}: ${c.validationMessage}`)");

    /// <summary>Submits the form, with validation as the page has it, and waits for the answer.</summary>
    /// <param name="isValid">Whether the browser must find nothing wrong with the form.</param>
    public async Task SubmitAsync(bool isValid = true)
    {
        Assert.Empty(isValid ? await InvalidAsync() : []);
        var loaded = new TaskCompletionSource();
        Page.Load += (_, _) => loaded.TrySetResult();
        await Page.EvaluateAsync("document.forms[0].requestSubmit()");
        await loaded.Task.WaitAsync(TimeSpan.FromSeconds(90));
    }

    /// <summary>Leaves a picture of the page in the folder that <c>SCREENSHOTS</c> names, if it names one.</summary>
    public Task PictureAsync(string name) => Environment.GetEnvironmentVariable("SCREENSHOTS") is { Length: > 0 } folder
        ? Page.ScreenshotAsync(new() { Path = Path.Combine(folder, name + ".png"), FullPage = true, Caret = ScreenshotCaret.Initial })
        : Task.CompletedTask;

    public async Task<string[]> AxeAsync() =>
    [
        .. (await Page.RunAxe(new() { ResultTypes = [Deque.AxeCore.Commons.ResultType.Violations] })).Violations
            .SelectMany(violation => violation.Nodes.Select(node => $"{violation.Id}: {node.Target}")),
    ];

    public async ValueTask DisposeAsync()
    {
        await Page.CloseAsync();
        Assert.Empty(_complaints);
    }
}
