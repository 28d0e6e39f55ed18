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
    private SizeHint? _size;

    /// <summary>Where the text of the last step ends. All that follows is markup, copied as it was written.</summary>
    private int _markupStart;
    private bool _isShared;
    private bool _isKept;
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

    public bool IsEmpty => !_isSpent && _buffer.Length == 0 && _steps.Count == 0;

    public ReadOnlySpan<Step> Steps => _isSpent ? default : _steps.Span;

    /// <summary>Makes room for as much as the view wrote lately, and tells the hint how much it was this time.</summary>
    public void Expect(SizeHint size)
    {
        _size = size;
        _buffer.Reserve(size.Characters);
        _steps.Reserve(size.Steps);
    }

    /// <summary>The markup before a step or, past the last one, at the end.</summary>
    public string MarkupBefore(int step)
    {
        var (start, end) = step < Steps.Length ? (Steps[step].MarkupStart, Steps[step].MarkupEnd) : (_markupStart, _buffer.Length);
        return _isSpent || start >= end ? "" : new(_buffer.Slice(start, end));
    }

    /// <summary>The text that a step gave.</summary>
    public string TextOf(int step) => new(_buffer.Slice(Steps[step].MarkupEnd, step + 1 < Steps.Length ? Steps[step + 1].MarkupStart : _markupStart));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Literal(string literal)
    {
        if (!TryLiteral(literal))
        {
            UnknownLiteral(literal);
        }
    }

    /// <inheritdoc cref="DocumentBuffer.TryWriteKnownLiteral"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryLiteral(string? literal) => _buffer.TryWriteKnownLiteral(literal);

    public void Markup(ReadOnlySpan<char> markup)
    {
        if (IsFinal || _buffer.CopiesMarkup)
        {
            _buffer.WriteMarkup(markup);
        }
        else
        {
            Write(StepKind.Markup, markup.ToString(), null, markup);
        }
    }

    public void Encoded(string text, Codec codec) => Write(StepKind.Encoded, text, codec, text);

    public void Unencoded(string text) =>
        Write(StepKind.Unencoded, text, null, Document.Filter is { } filter ? Document.Encode(filter, text, new(null, 0, _origin)) : text);

    public void HelperText(string text, HtmlEncoder encoder)
    {
        var encoded = encoder.Encode(text);
        if (ReferenceEquals(encoded, text) && encoder == Document.Encoder)
        {
            Markup(text);
        }
        else
        {
            Write(StepKind.Text, text, null, encoded);
        }
    }

    /// <summary>Writes a value for <c>auto</c>.</summary>
    public void Value(string? text, in ValueSource source)
    {
        if (!TryValue(text, source))
        {
            AnyValue(text, source);
        }
    }

    /// <inheritdoc cref="Value(string?, in ValueSource)"/>
    public void Value<T>(T value, in ValueSource source)
    {
        if (!TryValue(value, source))
        {
            AnyValue(value, source);
        }
    }

    /// <summary>The commonest value of all, a string in HTML. False means that nothing was written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryValue(string? text, in ValueSource source)
    {
        if (PlaceForQuickStep(source) is not { } place)
        {
            return false;
        }

        ref var step = ref AddValue(StepKind.Value, source, _buffer.Length);
        (step.Place, step.Value) = (place.Mark, text);
        _buffer.WriteHtmlText(text);
        _markupStart = _buffer.Length;
        return true;
    }

    /// <summary>Likewise for the commonest numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryValue<T>(T value, in ValueSource source)
    {
        // After most markup, digits are the same, and inert, in every place, so they need no step.
        if (typeof(T) == typeof(int))
        {
            return (int)(object)value! >= 0 && !IsFinal && !PlaceTrace.IsOn && _buffer.TryWriteDigits((uint)(int)(object)value, _markupStart);
        }

        var start = _buffer.Length;
        if (typeof(T) != typeof(decimal) || PlaceForQuickStep(source) is not { } place || !_buffer.TryWriteAmount((decimal)(object)value!))
        {
            return false;
        }

        ref var step = ref AddValue(StepKind.Struct, source, start);
        (step.Place, _markupStart) = (place.Mark, _buffer.Length);
        step.Keep(value);
        return true;
    }

    /// <summary>Copies the text that a value gave, if this is the place that it was written for.</summary>
    public bool TryRepeat(in Step original, in ValueSource source, string written)
    {
        if (_buffer.Mark != original.Place)
        {
            return false;
        }

        if (!IsFinal)
        {
            ref var step = ref Keep(original.Kind, source);
            step = original with { MarkupStart = step.MarkupStart, MarkupEnd = step.MarkupEnd };
        }

        _buffer.WriteMarkup(written);
        _markupStart = _buffer.Length;
        return true;
    }

    public void Localized(string html, in ValueSource source)
    {
        if (PlaceTrace.IsOn)
        {
            PlaceTrace.Met(this, source);
        }

        if (!IsFinal)
        {
            Keep(StepKind.Localized, source).Value = html;
        }

        _buffer.WriteLocalized(html, source);
        _markupStart = _buffer.Length;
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
        HasGaps |= child.HasGaps;
        if (move && !child._isShared && child._steps.Count <= MostStepsToAbsorb && !IsFinal)
        {
            Absorb(child);
            _buffer.Append(child._buffer);
            child.Dispose();
        }
        else
        {
            child._isShared = true;
            Keep(StepKind.Child, child);
            _buffer.Append(child._buffer);
            (_origin, _markupStart) = (null, _buffer.Length);
        }
    }

    /// <summary>Takes the place after a child that <see cref="Fits"/>, for a caller that sends the child's text itself.</summary>
    public void Skip(Fragment child) => _buffer.Skip(child._buffer);

    /// <summary>Drops what has been sent.</summary>
    public void ClearText()
    {
        _buffer.Clear();
        _steps.Release();
        (_origin, _markupStart) = (null, _buffer.Length);
    }

    /// <summary>Ends the document, which settles what the tracker holds back.</summary>
    public void Complete()
    {
        if (_buffer.IsHolding)
        {
            _buffer.Complete();
            _markupStart = _buffer.Length;
        }
    }

    public void Dispose()
    {
        if (_isKept)
        {
            return;
        }

        _size?.Note(_buffer.Length, _steps.Count);
        (_isSpent, _size) = (true, null);
        _buffer.Dispose();
        _steps.Release();
    }

    /// <summary>The place, if it is in HTML's text and a value's step can be added with nothing else to do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Place? PlaceForQuickStep(in ValueSource source) =>
        !IsFinal && !PlaceTrace.IsOn && source.Origin == _origin ? _buffer.HtmlTextPlace : null;

    private void AnyValue<T>(T value, in ValueSource source)
    {
        if (PlaceTrace.IsOn)
        {
            PlaceTrace.Met(this, source);
        }

        if (IsFinal)
        {
            _buffer.WriteValue(value, source);
            return;
        }

        ref var step = ref Keep(Step.Fits<T>() ? StepKind.Struct : StepKind.Value, source);
        if (Step.Fits<T>())
        {
            step.Keep(value);
        }
        else
        {
            step.Value = value;
        }

        var place = _buffer.Mark;
        _buffer.WriteValue(value, source);
        step.Place = _buffer.IsHolding ? default : place;
        _markupStart = _buffer.Length;
    }

    private void UnknownLiteral(string literal)
    {
        if (_buffer.CopiesMarkup)
        {
            _buffer.WriteLiteral(literal);
        }
        else
        {
            Write(StepKind.Markup, literal, null, literal);
        }
    }

    private void Write(StepKind kind, string value, object? detail, ReadOnlySpan<char> markup)
    {
        Keep(kind, value, detail);
        _buffer.WriteMarkup(markup);
        _markupStart = _buffer.Length;
    }

    private void Absorb(Fragment child)
    {
        if (child._steps.Count == 0)
        {
            return;
        }

        var offset = _buffer.Length;
        var moved = _steps.AddRange(child._steps.Span);
        foreach (ref var step in moved)
        {
            step.MarkupStart += offset;
            step.MarkupEnd += offset;
        }

        moved[0].MarkupStart = _markupStart;
        (_origin, _markupStart) = (child._origin ?? _origin, child._markupStart + offset);
    }

    private void Keep(StepKind kind, object? value, object? detail = null)
    {
        if (!IsFinal)
        {
            ref var step = ref Add(kind, _buffer.Length);
            (step.Value, step.Detail) = (value, detail);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Step Keep(StepKind kind, in ValueSource source)
    {
        if (source.Origin != _origin)
        {
            Keep(StepKind.Origin, _origin = source.Origin);
        }

        return ref AddValue(kind, source, _buffer.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Step AddValue(StepKind kind, in ValueSource source, int start)
    {
        ref var step = ref Add(kind, start);
        step.Line = source.Line;
        step.Detail = source.Expression;
        return ref step;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Step Add(StepKind kind, int start)
    {
        ref var step = ref _steps.Add(kind);
        step.MarkupStart = _markupStart;
        step.MarkupEnd = _markupStart = start;
        return ref step;
    }
}
