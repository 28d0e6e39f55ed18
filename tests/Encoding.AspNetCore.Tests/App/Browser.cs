using System.Reflection;
using System.Text.Json;
using Microsoft.Playwright;

namespace FieldEncoding.AspNetCore.Tests;

/// <summary>A tab that collects the errors of the pages that it shows. Those pages put what they read back in <c>got</c>.</summary>
internal sealed class Browser : IAsyncDisposable
{
    private readonly List<string> _errors = [];

    private Browser(IPage page)
    {
        Page = page;
        page.PageError += (_, error) => _errors.Add(error);
    }

    /// <summary>Ordinary values, and values that would call <c>run()</c> if they left their place.</summary>
    public static string[] Values { get; } =
    [
        "plain", "", " ", "O'Neil \"Q\" & <b>co</b>", "back\\slash\\", "one\ntwo\r\nthree\rfour\tfive", "\nfirst", "день 𐌰 😀 a+b é\u00A0",
        "100%25 %zz a=b&c=d#e?f/g", "&amp; &#39; &quot", "${run()} `+run()+`", "</script><script>run()</script>", "</style></textarea></title></svg><img src=x onerror=run()>",
        "javascript:run()", "');run();//", "\");run();//", "\\');run();//", "\" onfocus=run() autofocus=\"", "x onclick=run()", "--><img src=x onerror=run()>",
        "<!--<script>", "*/run()/*", "\u2028run()\u2029", "/.*[(/;run()//", "]]><img src=x onerror=run()>", "red;width:1px}*{width:1px!important", "run()", "\u0001\u000B\u000C\u007F\u0085",
    ];

    public IPage Page { get; }

    /// <summary>Pages find the repository's npm packages under <c>/npm/</c>.</summary>
    public static async Task<Browser> OpenAsync()
    {
        var root = typeof(Browser).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(item => item.Key == "RepositoryRoot").Value!;
        var page = await Chromium.NewPageAsync();
        await page.RouteAsync("**/npm/**", route => route.FulfillAsync(new() { Path = Path.Combine(root, "node_modules", route.Request.Url.Split("/npm/")[1]) }));
        return new(page);
    }

    public async Task GoAsync(TestSite site, string path)
    {
        var response = await Page.GotoAsync(site.Url(path));
        Assert.True(response!.Ok, $"{path}: {site.Logs.Entries.LastOrDefault(entry => entry.Exception is not null)?.Exception}");
    }

    public async Task<JsonElement> ReadAsync(string script = "got")
    {
        Assert.Empty(_errors);
        return JsonDocument.Parse(await Page.EvaluateAsync<string>($"JSON.stringify({script})")).RootElement;
    }

    /// <summary>Asserts that the page read the value back from each of its places, and that none is missing.</summary>
    public async Task AssertIntactAsync(string value, int places)
    {
        var got = (await ReadAsync()).EnumerateObject().ToList();
        var wrong = got.Where(place => place.Value.ValueKind != JsonValueKind.String || place.Value.GetString() != value);
        Assert.True(!wrong.Any(), $"{JsonSerializer.Serialize(value)} came back as {string.Join(", ", wrong)}");
        Assert.True(got.Count == places, $"{JsonSerializer.Serialize(value)} reached {got.Count} of {places} places: {string.Join(", ", got.Select(place => place.Name))}");
    }

    public async ValueTask DisposeAsync() => await Page.CloseAsync();
}
