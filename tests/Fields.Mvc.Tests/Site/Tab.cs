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

    /// <summary>Submits the form and waits for the answer. Without <paramref name="isValid"/>, the browser's validation is off.</summary>
    public async Task SubmitAsync(bool isValid = true)
    {
        Assert.Empty(isValid ? await InvalidAsync() : []);
        var loaded = new TaskCompletionSource();
        Page.Load += (_, _) => loaded.TrySetResult();
        await Page.EvaluateAsync("check => { document.forms[0].noValidate = !check; document.forms[0].requestSubmit(); }", isValid);
        await loaded.Task.WaitAsync(TimeSpan.FromSeconds(90));
    }

    public async ValueTask DisposeAsync()
    {
        await Page.CloseAsync();
        Assert.Empty(_complaints);
    }
}
