using System.Buffers;
using System.IO.Pipelines;

namespace FieldEncoding.AspNetCore;

/// <summary>The response's <c>BodyWriter</c>. It holds bytes until they are flushed, since the content type can change until then.</summary>
internal sealed class FilteredPipe(FilteredBody body, CancellationToken aborted) : PipeWriter
{
    private const int SmallestBlock = 1024;

    private readonly ArrayBufferWriter<byte> _bytes = new();
    private bool _isFlushCanceled;

    public override bool CanGetUnflushedBytes => true;

    public override long UnflushedBytes => _bytes.WrittenCount;

    public override Memory<byte> GetMemory(int sizeHint = 0) => _bytes.GetMemory(Math.Max(sizeHint, SmallestBlock));

    public override Span<byte> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;

    public override void Advance(int bytes) => _bytes.Advance(bytes);

    public override async ValueTask<FlushResult> WriteAsync(ReadOnlyMemory<byte> source, CancellationToken cancellationToken = default)
    {
        await body.WriteAsync(source, cancellationToken);
        return await FlushAsync(cancellationToken);
    }

    public override async ValueTask<FlushResult> FlushAsync(CancellationToken cancellationToken = default)
    {
        await body.FlushAsync(cancellationToken);
        return new(Interlocked.Exchange(ref _isFlushCanceled, false), aborted.IsCancellationRequested);
    }

    public override void CancelPendingFlush() => _isFlushCanceled = true;

    /// <summary>Without an error, the rest is sent when the layer ends, where it can be awaited.</summary>
    public override void Complete(Exception? exception = null)
    {
        if (exception is not null)
        {
            _bytes.ResetWrittenCount();
            body.Abort();
        }
    }

    public override ValueTask CompleteAsync(Exception? exception = null) => exception is null ? new(body.CompleteAsync()) : base.CompleteAsync(exception);

    /// <summary>The unflushed bytes, which stay valid until the next write.</summary>
    public ReadOnlyMemory<byte> Take()
    {
        var bytes = _bytes.WrittenMemory;
        _bytes.ResetWrittenCount();
        return bytes;
    }
}
