using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Options;

namespace Fields.EntityFrameworkCore;

/// <summary>What a post did, for when the very same post comes again.</summary>
internal sealed class Receipt
{
    /// <summary>The key and the label of the row that it saved or deleted. Null until it has.</summary>
    public (string Id, string Title)? Done { get; set; }

    /// <summary>Ends when the last request that has asked for this receipt does.</summary>
    public Task Turn { get; set; } = Task.CompletedTask;
}

/// <summary>
/// Remembers this instance's latest posts, so that a double click or a resent form is answered as the first was, and changes nothing twice.
/// Each form that is drawn has a stamp or an anti-forgery token of its own, so only one form's posts can be equal.
/// </summary>
internal sealed class Receipts(IOptions<AntiforgeryOptions> antiforgery)
{
    private const int Limit = 10_000;

    private readonly Dictionary<string, Receipt> _byPost = [];
    private readonly Queue<string> _order = [];

    /// <summary>Waits until earlier requests with the same post have ended, the app's own transaction around them included.</summary>
    public async Task<Receipt> TakeAsync(HttpContext http)
    {
        if (await FingerprintAsync(http.Request) is not { } post)
        {
            return new();
        }

        var end = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        http.Response.OnCompleted(() => Task.FromResult(end.TrySetResult()));
        Receipt? receipt;
        Task earlier;
        lock (_byPost)
        {
            if (!_byPost.TryGetValue(post, out receipt))
            {
                _byPost[post] = receipt = new();
                _order.Enqueue(post);
                _ = _order.Count > Limit && _byPost.Remove(_order.Dequeue());
            }

            earlier = receipt.Turn;
            receipt.Turn = Task.WhenAll(earlier, end.Task);
        }

        await earlier.WaitAsync(http.RequestAborted);
        return receipt;
    }

    private async Task<string?> FingerprintAsync(HttpRequest request)
    {
        var token = antiforgery.Value.FormFieldName;
        var form = request.HasFormContentType ? await request.ReadFormAsync(request.HttpContext.RequestAborted) : null;
        var hasStamp = form?[VersionStamp.FieldName] is [{ Length: > 0 }, ..];
        if (form is null || !(hasStamp || form.ContainsKey(token)))
        {
            return null;
        }

        // A form that Back has brought back has its old stamp, and a new token.
        var parts = new List<string?> { request.Host.Value, request.PathBase + request.Path + request.QueryString };
        parts.AddRange(form.Where(pair => !hasStamp || pair.Key != token).OrderBy(pair => pair.Key, StringComparer.Ordinal)
            .SelectMany(pair => pair.Value, (pair, value) => $"{pair.Key}={value}"));
        foreach (var file in form.Files)
        {
            await using var stream = file.OpenReadStream();
            parts.Add($"{file.Name}={Convert.ToBase64String(await SHA256.HashDataAsync(stream, request.HttpContext.RequestAborted))}");
        }

        return Convert.ToBase64String(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(parts)));
    }
}
