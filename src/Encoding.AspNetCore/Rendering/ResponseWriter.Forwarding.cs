using System.Diagnostics.CodeAnalysis;

namespace FieldEncoding.AspNetCore;

// Until a view claims the writer, each member that the framework's writer overrides is that writer's. The base class would
// run the asynchronous ones synchronously on the thread pool, which the server refuses once the buffer is full.
internal sealed partial class ResponseWriter
{
    [AllowNull]
    public override string NewLine
    {
        get => base.NewLine;
        set
        {
            base.NewLine = value;
            _stock?.NewLine = value;
        }
    }

    /// <summary>Null once a view has claimed the writer.</summary>
    private TextWriter? Stock => IsTracking ? null : _stock ??= OpenStock();

    public override void Write(string? value)
    {
        if (Stock is { } stock)
        {
            stock.Write(value);
        }
        else
        {
            base.Write(value);
        }
    }

    public override void Write(char value) => Write(new ReadOnlySpan<char>(in value));

    public override void Write(char[] buffer, int index, int count) => Write(buffer.AsSpan(index, count));

    public override void Write(ReadOnlySpan<char> buffer)
    {
        if (Stock is { } stock)
        {
            stock.Write(buffer);
        }
        else
        {
            base.Write(buffer.ToString());
        }
    }

    public override Task WriteAsync(char value) => Stock?.WriteAsync(value) ?? base.WriteAsync(value);

    public override Task WriteAsync(string? value) => Stock?.WriteAsync(value) ?? base.WriteAsync(value);

    public override Task WriteAsync(char[] buffer, int index, int count) => Stock?.WriteAsync(buffer, index, count) ?? base.WriteAsync(buffer, index, count);

    public override Task WriteAsync(ReadOnlyMemory<char> buffer, CancellationToken cancellationToken = default) =>
        Stock?.WriteAsync(buffer, cancellationToken) ?? base.WriteAsync(buffer, cancellationToken);

    public override Task WriteLineAsync(char value) => Stock?.WriteLineAsync(value) ?? WriteAsync(value + NewLine);

    public override Task WriteLineAsync(string? value) => Stock?.WriteLineAsync(value) ?? WriteAsync(value + NewLine);

    public override Task WriteLineAsync(char[] buffer, int index, int count) =>
        Stock?.WriteLineAsync(buffer, index, count) ?? WriteLineAsync(new string(buffer, index, count));

    public override Task WriteLineAsync(ReadOnlyMemory<char> buffer, CancellationToken cancellationToken = default) =>
        Stock?.WriteLineAsync(buffer, cancellationToken) ?? base.WriteLineAsync(buffer, cancellationToken);

    private TextWriter OpenStock()
    {
        var stock = _stockFactory.CreateWriter(_body, _charset);
        if (NewLine != Environment.NewLine)
        {
            stock.NewLine = NewLine;
        }

        return stock;
    }
}
