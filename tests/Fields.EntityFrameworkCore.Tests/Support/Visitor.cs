using System.Net;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>A person with cookies and no JavaScript, who reads pages and posts their forms.</summary>
public sealed class Visitor(Uri site, string? team = null) : IDisposable
{
    private readonly HttpClient _client = new(new HttpClientHandler { CookieContainer = new() }) { BaseAddress = site };

    /// <summary>Sent with each request. Test sites take the user from them.</summary>
    public Dictionary<string, string> Headers { get; } = new() { ["Team"] = team ?? "" };

    public async Task<WebPage> GetAsync(string url) => await SendAsync(new(HttpMethod.Get, url));

    public async Task<WebForm> OpenFormAsync(string url) => (await GetAsync(url)).Expect(HttpStatusCode.OK).Form;

    public async Task<WebPage> PostAsync(string url, HttpContent? content) => await SendAsync(new(HttpMethod.Post, url) { Content = content });

    public void Dispose() => _client.Dispose();

    public async Task<WebPage> SendAsync(HttpRequestMessage request) => await SendUntilAsync(request, CancellationToken.None);

    public async Task<WebPage> SendUntilAsync(HttpRequestMessage request, CancellationToken leave)
    {
        foreach (var (name, value) in Headers)
        {
            request.Headers.Add(name, value);
        }

        using var response = await _client.SendAsync(request, leave);
        return new(this, response.RequestMessage!.RequestUri!, response.StatusCode, await response.Content.ReadAsStringAsync(leave));
    }
}

public sealed record WebPage(Visitor Visitor, Uri Url, HttpStatusCode Status, string Html)
{
    public IHtmlDocument Document { get; } = new HtmlParser().ParseDocument(Html);

    public string Text => Document.Body!.TextContent;

    public WebForm Form => new(this);

    public string? Message => Texts(".scaffold-message").SingleOrDefault();

    public string[] FirstColumn => Texts("tbody tr > :first-child");

    public string[] Texts(string selector) => [.. Document.QuerySelectorAll(selector).Select(element => element.TextContent.Trim())];

    public string LinkTo(string text) => Document.QuerySelectorAll("a").First(link => link.TextContent.Trim() == text).GetAttribute("href")!;

    /// <summary>The messages that a screen reader would read with a control.</summary>
    public string ErrorOf(string name) => Document.QuerySelector($"[name='{name}'][aria-invalid=true]")?.GetAttribute("aria-describedby") is { } ids
        ? string.Join(' ', ids.Split(' ').Select(id => Document.GetElementById(id)!.TextContent.Trim()))
        : "";

    public WebPage Expect(HttpStatusCode status)
    {
        Assert.True(Status == status, $"{Url} answered {Status}: {Html[..Math.Min(Html.Length, 2500)]}");
        return this;
    }

    public WebPage ExpectSaved()
    {
        Assert.True(Expect(HttpStatusCode.OK).Texts(".scaffold-message").Length == 1, $"Not saved: {string.Join(' ', Texts(".fields-summary"))}");
        return this;
    }
}

/// <summary>What a browser would send for a page's POST form.</summary>
public sealed class WebForm
{
    private readonly List<KeyValuePair<string, string>> _values = [];

    public WebForm(WebPage page)
    {
        Page = page;
        foreach (var control in page.Document.QuerySelectorAll("form[method=post] [name]:not([disabled])"))
        {
            IEnumerable<string> values = control switch
            {
                IHtmlInputElement { Type: "checkbox" or "radio", IsChecked: false } or IHtmlInputElement { Type: "file" } => [],
                IHtmlSelectElement { IsMultiple: false } select => (select.SelectedOptions.Length > 0 ? select.SelectedOptions : select.Options.AsEnumerable()).Take(1).Select(option => option.Value),
                IHtmlSelectElement select => select.SelectedOptions.Select(option => option.Value),
                IHtmlTextAreaElement area => [area.Value.ReplaceLineEndings("\r\n")],
                _ => [control.GetAttribute("value") ?? ""],
            };
            _values.AddRange(values.Select(value => KeyValuePair.Create(control.GetAttribute("name")!, value)));
        }
    }

    public WebPage Page { get; }

    public string[] this[string name] => [.. _values.Where(pair => pair.Key == name).Select(pair => pair.Value)];

    public WebForm Set(string name, params object[] values)
    {
        _values.RemoveAll(pair => pair.Key == name);
        _values.AddRange(values.Select(value => KeyValuePair.Create(name, FormattableString.Invariant($"{value}"))));
        return this;
    }

    public Task<WebPage> SubmitAsync(string? url = null) => Page.Visitor.PostAsync(url ?? Page.Url.AbsoluteUri, new FormUrlEncodedContent(_values));

    /// <summary>Submits, and drops the connection when the user leaves.</summary>
    public Task<WebPage> SubmitUntilAsync(string url, CancellationToken leave) =>
        Page.Visitor.SendUntilAsync(new(HttpMethod.Post, url) { Content = new FormUrlEncodedContent(_values) }, leave);

    public Task<WebPage> SubmitFileAsync(string name, byte[] bytes)
    {
        var content = new MultipartFormDataContent { { new ByteArrayContent(bytes), name, "file.bin" } };
        _values.ForEach(pair => content.Add(new StringContent(pair.Value), pair.Key));
        return Page.Visitor.PostAsync(Page.Url.AbsoluteUri, content);
    }
}
