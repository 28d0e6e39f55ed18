using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Mvc.Rendering;

namespace FieldEncoding.AspNetCore;

/// <summary>
/// The writer on a response. MVC opens one for <c>Content(…)</c> and for output formatters too, so it acts as the
/// framework's own until a view claims it. It then owns the buffers of all the page's fragments, until it is disposed.
/// </summary>
internal sealed partial class ResponseWriter : DocumentSink
{
    private readonly HttpContext _context;
    private readonly RenderState _state;
    private readonly Stream _body;
    private readonly IHttpResponseStreamWriterFactory _stockFactory;
    private readonly Encoding _charset;
    private readonly Leases _leases = new();
    private TextWriter? _stock;
    private Encoder? _bytes;
    private bool _isLent;

    public ResponseWriter(HttpContext context, Stream body, Encoding encoding, IHttpResponseStreamWriterFactory stockFactory)
    {
        (_context, _body, _charset, _stockFactory) = (context, body, encoding, stockFactory);
        _state = RenderState.For(context);
        _state.Response = this;
    }

    /// <summary>A copy of the charset. Razor's buffers hide the writer behind them but pass this on, which shows that they lead here.</summary>
    public override Encoding Encoding => field ??= (Encoding)_charset.Clone();

    /// <summary>The context of the view that renders the response, and of its layouts.</summary>
    public ViewContext? View { get; private set; }

    /// <summary>The plan of that view, once there is one.</summary>
    public ViewPlan Plan { get; private set; } = null!;

    public override bool IsTracking => View is not null;

    public Document Document { get; private set; } = null!;

    public Place Start { get; private set; } = null!;

    /// <summary>Gives the writer to the first view that writes to it. A view component may render a mail before that.</summary>
    public void Offer(ViewContext view, ViewPlan plan)
    {
        if (View is not null || _stock is not null || !ReferenceEquals(view.Writer.Encoding, Encoding))
        {
            return;
        }

        // A view that is not HTML must not be sent as HTML: its values are not escaped for that.
        var response = _context.Response;
        if (plan.ContentType is { } declaredType && !response.HasStarted
            && EncodingSettings.MediaTypeOf(response.ContentType).Equals("text/html", StringComparison.OrdinalIgnoreCase))
        {
            response.ContentType = $"{EncodingSettings.MediaTypeOf(declaredType)}; charset={Encoding.WebName}";
        }

        (View, Plan) = (view, plan);
        ReadContentType();
    }

    /// <summary>This writer, for a caller that will flush and dispose it while the response still needs it.</summary>
    public TextWriter Lend()
    {
        _isLent = true;
        return this;
    }

    public override void Flush()
    {
        _stock?.Flush();
        SendAsync(isEnd: false, isAsync: false).GetAwaiter().GetResult();
    }

    public override Task FlushAsync() => _stock?.FlushAsync() ?? (_isLent ? Task.CompletedTask : SendAsync(isEnd: false, isAsync: true));

    public override async ValueTask DisposeAsync()
    {
        if (_isLent)
        {
            _isLent = false;
            return;
        }

        try
        {
            await (_stock?.DisposeAsync() ?? new(SendAsync(isEnd: true, isAsync: true)));
        }
        finally
        {
            _stock = null;
            Sent();
            await base.DisposeAsync();
        }
    }

    protected override void Dispose(bool disposing)
    {
        try
        {
            _stock?.Dispose();
            SendAsync(isEnd: true, isAsync: false).GetAwaiter().GetResult();
        }
        finally
        {
            if (_state.Response == this)
            {
                (_state.Response, _state.Current) = (null, null);
            }

            _leases.Return();
            base.Dispose(disposing);
        }
    }

    // The view may have set the content type while it ran.
    protected override Fragment Begin(Fragment? first)
    {
        ReadContentType();
        return new(Document, Start) { IsFinal = true };
    }

    private void ReadContentType()
    {
        var filter = FinalFilter.TakeOver(_context);
        if (Document is null || Document.Filter != filter)
        {
            Document = new(_state.Settings, _state.Services, _charset, filter, _leases);
        }

        Start = Document.StartOf(_context.Response.ContentType);
    }

    private async Task SendAsync(bool isEnd, bool isAsync)
    {
        var (head, tail) = Ready(isEnd);
        if (head.IsEmpty && tail.IsEmpty)
        {
            return;
        }

        _bytes ??= CharsetFallback.CreateEncoder(_charset, isMarkup: Start.IsBetweenTags || _context.Response.ContentType?.Contains("xml", StringComparison.OrdinalIgnoreCase) == true);
        var sender = new BodySender(_context, _body, _bytes);
        try
        {
            await sender.SendAsync(head, isAsync, isLast: isEnd && tail.IsEmpty);
            await sender.SendAsync(tail, isAsync, isLast: isEnd);
        }
        finally
        {
            Sent();
        }
    }
}
