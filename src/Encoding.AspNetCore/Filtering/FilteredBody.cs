using System.IO.Pipelines;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace FieldEncoding.AspNetCore;

/// <summary>The response's body inside one <see cref="FilterLayer"/>. Its stream and its pipe keep their bytes in order.</summary>
internal sealed class FilteredBody(HttpContext context, FilterLayer layer, FilteredHeaders headers, IHttpResponseBodyFeature target)
    : Stream, IHttpResponseBodyFeature
{
    /// <summary>Bounds the memory that one large write takes.</summary>
    private const int SliceSize = 64 * 1024;

    private FilteredPipe? _pipe;
    private TextFilter? _filter;
    private bool _isFilterChosen;
    private bool _isReleased;

    public Stream Stream => this;

    public PipeWriter Writer => _pipe ??= new(this, context.RequestAborted);

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public void DisableBuffering() => target.DisableBuffering();

    public Task StartAsync(CancellationToken cancellationToken = default)
    {
        PrepareHeaders();
        return target.StartAsync(cancellationToken);
    }

    public async Task SendFileAsync(string path, long offset, long? count, CancellationToken cancellationToken = default)
    {
        await DrainAsync(cancellationToken);
        _ = layer.LetsThrough();
        await target.SendFileAsync(path, offset, count, cancellationToken);
    }

    public async Task CompleteAsync()
    {
        await DrainAsync();
        PrepareHeaders();
        await target.CompleteAsync();
    }

    public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        await SendPipeAsync(isAsync: true, cancellationToken);
        await SendAsync(buffer, isAsync: true, cancellationToken);
    }

    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override IAsyncResult BeginWrite(byte[] buffer, int offset, int count, AsyncCallback? callback, object? state) =>
        TaskToAsyncResult.Begin(WriteAsync(buffer, offset, count), callback, state);

    public override void EndWrite(IAsyncResult asyncResult) => TaskToAsyncResult.End(asyncResult);

    public override void Write(byte[] buffer, int offset, int count)
    {
        SendPipeAsync(isAsync: false, default).GetAwaiter().GetResult();
        SendAsync(buffer.AsMemory(offset, count), isAsync: false, default).GetAwaiter().GetResult();
    }

    public override async Task FlushAsync(CancellationToken cancellationToken)
    {
        await SendPipeAsync(isAsync: true, cancellationToken);
        PrepareHeaders();
        await target.Stream.FlushAsync(cancellationToken);
    }

    public override void Flush()
    {
        SendPipeAsync(isAsync: false, default).GetAwaiter().GetResult();
        PrepareHeaders();
        target.Stream.Flush();
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    /// <summary>Sends all that is held back: unflushed bytes, half a character, or the text of a codec that cannot stream.</summary>
    public async Task DrainAsync(CancellationToken cancellation = default)
    {
        await SendPipeAsync(isAsync: true, cancellation);
        await EndTextAsync(isAsync: true, cancellation);
    }

    /// <summary>Drops what is held back, so that an error page does not follow half a response.</summary>
    public void Release()
    {
        _isReleased = true;
        _filter?.Dispose();
    }

    public void Abort() => context.Abort();

    private void PrepareHeaders()
    {
        if (!layer.LetsThrough())
        {
            headers.Prepare();
        }
    }

    private Task SendPipeAsync(bool isAsync, CancellationToken cancellation) =>
        _pipe?.Take() is { IsEmpty: false } bytes ? SendAsync(bytes, isAsync, cancellation) : Task.CompletedTask;

    private Task EndTextAsync(bool isAsync, CancellationToken cancellation) =>
        _filter is { IsInText: true } && _filter.Apply([], isEnd: true) is { IsEmpty: false } rest
            ? ForwardAsync(rest, isAsync, cancellation)
            : Task.CompletedTask;

    private async Task SendAsync(ReadOnlyMemory<byte> bytes, bool isAsync, CancellationToken cancellation)
    {
        ObjectDisposedException.ThrowIf(_isReleased, this);
        var isWholeBody = !context.Response.HasStarted && !_isFilterChosen && context.Response.ContentLength == bytes.Length && bytes.Length <= SliceSize;
        if (layer.LetsThrough() || ChooseFilter() is not { } filter)
        {
            await EndTextAsync(isAsync, cancellation);
            await ForwardAsync(bytes, isAsync, cancellation);
            return;
        }

        do
        {
            var slice = bytes[..Math.Min(bytes.Length, SliceSize)];
            var filtered = filter.Apply(slice.Span, isEnd: isWholeBody);
            if (isWholeBody)
            {
                context.Response.ContentLength = filtered.Length;
            }

            // Also when it is empty: a write starts the response, and error handlers go by that.
            await ForwardAsync(filtered, isAsync, cancellation);
            bytes = bytes[slice.Length..];
        }
        while (!bytes.IsEmpty);
    }

    private TextFilter? ChooseFilter()
    {
        if (!_isFilterChosen)
        {
            headers.Prepare();
            _filter = headers.CreateFilter();
            _isFilterChosen = true;
        }

        return _filter;
    }

    private async Task ForwardAsync(ReadOnlyMemory<byte> bytes, bool isAsync, CancellationToken cancellation)
    {
        if (isAsync)
        {
            await target.Stream.WriteAsync(bytes, cancellation);
        }
        else
        {
            target.Stream.Write(bytes.Span);
        }
    }
}
