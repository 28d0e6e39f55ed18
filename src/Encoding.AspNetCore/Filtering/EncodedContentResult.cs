using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;

namespace FieldEncoding.AspNetCore;

/// <summary>Sends an encoded or raw value from an action, a handler or a minimal API. The final filter encodes it only if it still needs that.</summary>
/// <param name="value">The body.</param>
/// <param name="contentType">Its media type. Without a charset it is sent, and labelled, as UTF-8.</param>
public sealed class EncodedContentResult(EncodedValue? value, string contentType) : IActionResult, IResult
{
    /// <summary>The body.</summary>
    public EncodedValue? Value => value;

    /// <summary>The body's media type.</summary>
    public string ContentType { get; } = contentType ?? throw new ArgumentNullException(nameof(contentType));

    /// <summary>The status code, or null to leave the response's.</summary>
    public int? StatusCode { get; init; }

    /// <inheritdoc/>
    public Task ExecuteResultAsync(ActionContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        return ExecuteAsync(context.HttpContext);
    }

    /// <inheritdoc/>
    public async Task ExecuteAsync(HttpContext httpContext)
    {
        ArgumentNullException.ThrowIfNull(httpContext);
        var response = httpContext.Response;
        response.StatusCode = StatusCode ?? response.StatusCode;
        response.ContentType = ContentType.Contains("charset", StringComparison.OrdinalIgnoreCase) ? ContentType : $"{ContentType}; charset=utf-8";

        var body = FinalFilter.TakeOver(httpContext) is { } filter ? filter.Encode(value) : value;
        var text = body?.ToString() ?? "";
        var isMarkup = ContentType.Contains("html", StringComparison.OrdinalIgnoreCase) || ContentType.Contains("xml", StringComparison.OrdinalIgnoreCase);
        var encoder = CharsetFallback.CreateEncoder(TextFilter.CharsetOf(response.ContentType), isMarkup);
        var bytes = new byte[encoder.GetByteCount(text, flush: true)];
        encoder.GetBytes(text, bytes, flush: true);

        response.ContentLength = bytes.Length;
        if (bytes.Length > 0)
        {
            await response.Body.WriteAsync(bytes);
        }
    }
}
