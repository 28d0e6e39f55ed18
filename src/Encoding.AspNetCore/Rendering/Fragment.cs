using System.Runtime.CompilerServices;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;

namespace FieldEncoding.AspNetCore;

/// <summary>
/// The output of one view or tag helper body. Razor runs a body before its layout, and a partial before it is written,
/// so a fragment can only expect where it will land. It is escaped for that place as it is written, and it keeps its
/// steps: when it lands as expected its text is copied, and anywhere else the steps are made again there.
/// </summary>
internal sealed partial class Fragment : IDisposable
{
    // Up to this many steps move into the parent, so that a page of small tag helpers holds few buffers.
    private const int MostStepsToAbsorb = 64;

    private readonly DocumentBuffer _buffer;
    private StepList _steps = new();
    private object? _origin;
    private bool _isShared;
    private bool _isSpent;

    public Fragment(Document document, Place start)
    {
        Document = document;
        _buffer = new(start, document.Options);
        document.Lease(this);
    }

    public Document Document { get; }

    public Place Start => _buffer.Start;

    public Place Place => _buffer.Place;

    /// <summary>The text so far, less what the tracker still holds back.</summary>
    public ReadOnlyMemory<char> Text => _buffer.Memory;

    /// <summary>Whether this is where the page ends up: nothing is kept for later, and deferred content is due.</summary>
    public bool IsFinal { get; init; }

    /// <summary>For a whole view: the context that it shares with its layouts.</summary>
    public object? View { get; set; }

    /// <summary>For a whole view: the content type that it declares.</summary>
    public string? DeclaredType { get; set; }

    /// <summary>Whether the text lacks some deferred content, so that only the steps are complete.</summary>
    public bool HasGaps { get; private set; }

    public ReadOnlySpan<Step> Steps => _isSpent ? default : _steps.Span;

    public void Literal(string literal)
    {
        Keep(StepKind.Literal, literal);
        _buffer.WriteLiteral(literal);
    }

    public void Markup(string markup)
    {
        Keep(StepKind.Markup, markup);
        _buffer.WriteMarkup(markup);
    }

    public void ClosedMarkup(string markup)
    {
        Keep(StepKind.ClosedMarkup, markup);
        _buffer.WriteClosedMarkup(markup);
    }

    public void Encoded(string text, Codec codec)
    {
        Keep(StepKind.Encoded, text, codec);
        _buffer.WriteMarkup(text);
    }

    public void Unencoded(string text)
    {
        Keep(StepKind.Unencoded, text);
        _buffer.WriteMarkup(Document.Filter is { } filter ? ChannelWriter.Encode(filter, text, Document, new(null, 0, _origin)) : text);
    }

    public void HelperText(string text, HtmlEncoder encoder)
    {
        Keep(StepKind.Text, text);
        _buffer.WriteMarkup(encoder.Encode(text));
    }

    public void Value<T>(T value, in ValueSource source)
    {
        if (!IsFinal)
        {
            ref var step = ref Keep(Step.Fits<T>() ? StepKind.Struct : StepKind.Value, source);
            if (Step.Fits<T>())
            {
                step.Keep(value);
            }
            else
            {
                step.Value = value;
            }
        }

        _buffer.WriteValue(value, source);
    }

    public void Localized(string html, in ValueSource source)
    {
        if (!IsFinal)
        {
            Keep(StepKind.Localized, source).Value = html;
        }

        _buffer.WriteLocalized(html, source);
    }

    public void Defer(IHtmlContent content)
    {
        Keep(StepKind.Deferred, content);
        HasGaps = true;
    }

    /// <summary>Whether the child was written for just this place, so that its text is right as it stands.</summary>
    public bool Fits(Fragment child) =>
        !child._isSpent && !(IsFinal && child.HasGaps) && Document.WritesLike(child.Document) && _buffer.CanAppend(child._buffer);

    /// <summary>Writes a child that <see cref="Fits"/>. A child that is moved is empty afterwards, as Razor's own buffers are.</summary>
    public void Append(Fragment child, bool move)
    {
        _buffer.Append(child._buffer);
        HasGaps |= child.HasGaps;
        if (move && !child._isShared && child._steps.Count <= MostStepsToAbsorb && !IsFinal)
        {
            _steps.AddRange(child._steps.Span);
            _origin = child._origin ?? _origin;
            child.Dispose();
        }
        else
        {
            child._isShared = true;
            Keep(StepKind.Child, child);
            _origin = null;
        }
    }

    /// <summary>Takes the place after a child that <see cref="Fits"/>, for a caller that sends the child's text itself.</summary>
    public void Skip(Fragment child) => _buffer.Skip(child._buffer);

    /// <summary>Drops what has been sent.</summary>
    public void ClearText()
    {
        _buffer.Clear();
        _steps.Release();
        _origin = null;
    }

    /// <summary>Ends the document, which settles what the tracker holds back.</summary>
    public void Complete() => _buffer.Complete();

    public void Dispose()
    {
        _isSpent = true;
        _buffer.Dispose();
        _steps.Release();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Keep(StepKind kind, object? value)
    {
        if (!IsFinal)
        {
            _steps.Add(kind).Value = value;
        }
    }

    private void Keep(StepKind kind, object value, object detail)
    {
        if (!IsFinal)
        {
            ref var step = ref _steps.Add(kind);
            (step.Value, step.Detail) = (value, detail);
        }
    }

    private ref Step Keep(StepKind kind, in ValueSource source)
    {
        if (source.Origin != _origin)
        {
            Keep(StepKind.Origin, _origin = source.Origin);
        }

        ref var step = ref _steps.Add(kind);
        (step.Detail, step.Line) = (source.Expression, source.Line);
        return ref step;
    }
}
