using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace FieldEncoding.AspNetCore;

/// <summary>One wrapping of the response's body. It decides which bytes are filtered; <see cref="FilteredBody"/> moves them.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The body is released when the layer is left; its Dispose belongs to the app.")]
internal sealed class FilterLayer
{
    /// <summary>
    /// Tells the next layer out that the body has been dealt with. It is a header so that a cache between the two stores
    /// it with the body, and so that an error handler clears it with the rest. Its value is the depth of the
    /// layer that set it, and the layer that it is meant for takes it off.
    /// </summary>
    private const string DoneHeader = "Field-Encoding-Filtered";

    private readonly HttpContext _context;
    private readonly LayerKind _kind;
    private readonly FilterLayer? _outer;
    private readonly int _depth;
    private readonly bool _hasMiddlewareBodyOutside;
    private readonly FilteredHeaders _headers;
    private readonly FilteredBody _body;
    private bool _hasInner;
    private bool _hadEndpoint;
    private bool _isDone;
    private bool _isUsed;

    private FilterLayer(HttpContext context, LayerKind kind, IHttpResponseBodyFeature target)
    {
        (_context, _kind, _outer) = (context, kind, Of(context));
        _depth = _outer?._depth + 1 ?? 0;
        _hasMiddlewareBodyOutside = _outer is not null && target != _outer._body;
        _headers = new(context);
        _body = new(context, this, _headers, target);
        IsRaw = kind == LayerKind.RawEndpoint;
    }

    /// <summary>Whether the endpoint or handler is marked raw.</summary>
    public bool IsRaw { get; set; }

    /// <summary>Whether what is being written now is a view, a file or a page of the framework's.</summary>
    public bool IsExempt { get; set; }

    /// <summary>The innermost layer that is running.</summary>
    public static FilterLayer? Of(HttpContext context) => RenderState.Find(context)?.FilterLayer;

    public static void Exempt(HttpContext context) => Of(context)?.IsExempt = true;

    public static async Task RunAsync(HttpContext context, RequestDelegate next, LayerKind kind)
    {
        var target = context.Features.GetRequiredFeature<IHttpResponseBodyFeature>();
        if (Of(context) is { } outer)
        {
            await outer._body.DrainAsync();
        }

        var layer = new FilterLayer(context, kind, target);
        layer.Enter();
        try
        {
            await next(context);
            await layer._body.DrainAsync();
            layer.Finish();
        }
        finally
        {
            layer.Leave(target);
        }
    }

    /// <summary>Called before anything goes out. Returns whether it is left alone.</summary>
    public bool LetsThrough()
    {
        if (!_context.Response.HasStarted)
        {
            ReadDoneHeader();
            if (_hasMiddlewareBodyOutside)
            {
                _context.Response.Headers[DoneHeader] = _depth.ToString(CultureInfo.InvariantCulture);
            }
        }

        if (!_isUsed)
        {
            _isUsed = true;
            _headers.Read();
        }

        return IsRaw || IsExempt || _hasInner || _isDone || _headers.ShowFileOrComponent;
    }

    /// <summary>Filters whatever follows a result. A result that wrote no body, as for HEAD, keeps its headers.</summary>
    public void EndExemption(bool failed) => IsExempt &= !_isUsed && !failed;

    private void ReadDoneHeader()
    {
        var headers = _context.Response.Headers;
        if (_kind == LayerKind.Middleware && int.TryParse(headers[DoneHeader], CultureInfo.InvariantCulture, out var depth) && depth > _depth)
        {
            _isDone = true;
            headers.Remove(DoneHeader);
        }
    }

    private void Enter()
    {
        _outer?._hasInner = true;
        RenderState.For(_context).FilterLayer = this;
        _context.Features.Set<IHttpResponseBodyFeature>(_body);
    }

    private void Finish()
    {
        if (_context.Response.HasStarted)
        {
            return;
        }

        // These have no body, but may state the length of one that would have been filtered.
        var describesBody = HttpMethods.IsHead(_context.Request.Method) || _context.Response.StatusCode == StatusCodes.Status304NotModified;
        if (describesBody && !_isUsed && !LetsThrough() && !_hadEndpoint)
        {
            _headers.Prepare();
        }

        ReadDoneHeader();
    }

    private void Leave(IHttpResponseBodyFeature target)
    {
        _body.Release();
        _context.Features.Set(target);
        RenderState.For(_context).FilterLayer = _outer;
        if (_outer is not null)
        {
            _outer._hasInner = false;
            _outer._hadEndpoint |= _hadEndpoint || _kind != LayerKind.Middleware;

            // A compressor between the two layers still has the end of this body to write.
            _outer._isDone |= _hasMiddlewareBodyOutside && _isUsed && _context.Response.HasStarted;
        }
    }
}
