using Microsoft.Playwright;
using Xunit;

namespace Testing;

/// <summary>One headless Chromium for a test process: the one that <c>CHROMIUM</c> names, else the one on PATH.</summary>
public static class Chromium
{
    private static readonly Lazy<Task<IBrowser>> Shared = new(LaunchAsync);

    /// <summary>Opens a page with cookies and storage of its own. Close it when done.</summary>
    public static async Task<IPage> NewPageAsync(BrowserNewPageOptions? options = null)
    {
        Assert.SkipWhen(Environment.GetEnvironmentVariable("TEST_QUICK") == "true", "The quick lane runs no browser.");
        var page = await (await Shared.Value).NewPageAsync(options);
        page.SetDefaultTimeout(90_000);
        return page;
    }

    // The driver, and the browser with it, exits when the test process closes its pipe.
    private static async Task<IBrowser> LaunchAsync()
    {
        var playwright = await Playwright.CreateAsync();
        return await playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Find(),
            Args =
            [
                "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
                "--disable-component-update", "--disable-sync",
                // Test pages hold links and images with made-up hosts. None of them is looked up.
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
            ],
        });
    }

    private static string Find()
    {
        if (Environment.GetEnvironmentVariable("CHROMIUM") is { Length: > 0 } named)
        {
            return named;
        }

        string[] names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        return names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists)
            ?? throw new InvalidOperationException("No Chromium is on PATH. Run ./test.sh, or set CHROMIUM to the browser's path.");
    }
}
