using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Primitives;

namespace FieldEncoding.AspNetCore;

/// <summary>What the response's headers tell one layer of the filter, and how they change when it filters.</summary>
internal sealed partial class FilteredHeaders(HttpContext context)
{
    private readonly HttpResponse _response = context.Response;
    private readonly EncodingSettings _settings = RenderState.For(context).Settings;

    /// <summary>A coding that is already named belongs to middleware further out, which has yet to apply it.</summary>
    private readonly StringValues _codingAtEntry = context.Response.Headers.ContentEncoding;

    private bool _isCompressed;
    private bool _isPrepared;
    private bool _isInert;

    /// <summary>Whether the response is a static file or a Razor component, neither of which has any other mark.</summary>
    public bool ShowFileOrComponent { get; private set; }

    /// <summary>Takes note of the headers before middleware further out sees the first byte and changes them.</summary>
    public void Read()
    {
        var headers = _response.Headers;
        _isCompressed = headers.ContentEncoding != _codingAtEntry
            && headers.ContentEncoding.Any(coding => !string.IsNullOrEmpty(coding) && !coding.Equals("identity", StringComparison.OrdinalIgnoreCase));
        ShowFileOrComponent = (headers.AcceptRanges == "bytes" && headers.ETag.Count > 0 && headers.LastModified.Count > 0)
            || headers.ContainsKey("blazor-enhanced-nav");
    }

    /// <summary>Readies the headers for a body that no one has vouched for.</summary>
    public void Prepare()
    {
        if (_isPrepared || _response.HasStarted)
        {
            return;
        }

        _isPrepared = true;
        if (_settings.FilterFor(_response.ContentType) is null)
        {
            // A browser takes a body without a type for HTML if it looks like it.
            if (string.IsNullOrEmpty(_response.ContentType) && _settings.FilterFor("text/html") is not null)
            {
                _response.Headers.XContentTypeOptions = "nosniff";
            }
        }
        else if (_isCompressed)
        {
            MakeInert();
        }
        else
        {
            _response.ContentLength = null;
            _response.Headers.ContentMD5 = default;
        }
    }

    /// <summary>The filter for the body, or null when it needs none.</summary>
    public TextFilter? CreateFilter()
    {
        if (_isInert || _settings.FilterFor(_response.ContentType) is not { } codec)
        {
            return null;
        }

        return _isCompressed
            ? throw new InvalidOperationException("The final filter cannot read compressed bytes, and it is too late to send them as plain text.")
            : new(codec, _response.ContentType);
    }

    private void MakeInert()
    {
        var logger = context.RequestServices.GetRequiredService<ILoggerFactory>().CreateLogger("FieldEncoding.FinalFilter");
        LogCompressed(logger, context.GetEndpoint()?.DisplayName ?? "middleware", _response.ContentType);
        _isInert = true;
        _response.ContentType = $"text/plain; charset={TextFilter.CharsetOf(_response.ContentType).WebName}";
        _response.Headers.XContentTypeOptions = "nosniff";
    }

    [LoggerMessage(
        EventId = 100,
        EventName = "CompressedBodyNotFiltered",
        Level = LogLevel.Warning,
        Message = "The {ContentType} response of {Source} was compressed before the final filter saw it, so it is sent as text/plain. "
            + "Call UseFieldEncoding after UseResponseCompression, or mark an endpoint that compresses its own output as raw.")]
    private static partial void LogCompressed(ILogger logger, string source, string? contentType);
}
