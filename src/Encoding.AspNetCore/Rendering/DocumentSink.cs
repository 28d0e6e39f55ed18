namespace FieldEncoding.AspNetCore;

/// <summary>
/// Where a finished page goes. It alone knows where the document starts, and it sees covered and uncovered views in their
/// final order, so here each fragment's expected place is checked against the real one.
/// </summary>
internal abstract class DocumentSink : TextWriter
{
    private MarkupWriter? _tail;
    private Fragment? _head;

    /// <summary>False while the writer serves something other than a view.</summary>
    public virtual bool IsTracking => true;

    public void Append(Fragment fragment)
    {
        var tail = Open(fragment);
        if (_head is null && tail.Fragment.Text.IsEmpty && tail.Fragment.Fits(fragment))
        {
            // The usual page is one fragment, which is sent from its own buffer.
            tail.Fragment.Skip(fragment);
            _head = fragment;
        }
        else
        {
            tail.Append(fragment, move: false);
        }
    }

    public async ValueTask AppendAsync(Fragment fragment)
    {
        if (!fragment.HasGaps)
        {
            Append(fragment);
            return;
        }

        try
        {
            await Replay.IntoAsync(Open(fragment), fragment);
        }
        catch
        {
            // With nothing sent, the error page can still take this page's place.
            Sent();
            throw;
        }
    }

    public override void Write(string? value) => Open(null).Write(value);

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override Task WriteAsync(char value) => WriteAsync(value.ToString());

    public override Task WriteAsync(char[] buffer, int index, int count) => WriteAsync(new string(buffer, index, count));

    public override Task WriteAsync(string? value)
    {
        Write(value);
        return Task.CompletedTask;
    }

    /// <summary>Begins the document, when its first text arrives.</summary>
    /// <param name="first">That text, if it is a covered view's.</param>
    protected abstract Fragment Begin(Fragment? first);

    /// <summary>The text that is ready to go, in two pieces. Call <see cref="Sent"/> once it has gone.</summary>
    protected (ReadOnlyMemory<char> Head, ReadOnlyMemory<char> Tail) Ready(bool isEnd)
    {
        if (isEnd)
        {
            _tail?.Fragment.Complete();
        }

        return (_head?.Text ?? default, _tail?.Fragment.Text ?? default);
    }

    protected void Sent()
    {
        _head = null;
        _tail?.Fragment.ClearText();
    }

    protected override void Dispose(bool disposing)
    {
        _tail?.Fragment.Dispose();
        (_head, _tail) = (null, null);
        base.Dispose(disposing);
    }

    private MarkupWriter Open(Fragment? first) => _tail ??= new(Begin(first));
}
