using System.Runtime.CompilerServices;
using FieldEncoding.Writing;

namespace FieldEncoding;

/// <summary>
/// The text of a document, or of a part of one, with each value escaped for the place where it lands. Known literals
/// and the common kinds of value go straight into the buffer; all else goes through a <see cref="TrackingWriter"/>.
/// </summary>
internal sealed class DocumentBuffer : IDisposable
{
    private readonly CharBuffer _text = new();
    private readonly DocumentOptions _options;
    private readonly bool _takesShortcuts;

    /// <summary>Null while the writer has the current state, as it always does when it holds something back.</summary>
    private Place? _place;
    private TrackingWriter? _writer;

    /// <summary>The place last left, which is often also the next one reached.</summary>
    private Place _lastPlace;

    /// <summary>Since <see cref="_lastPlace"/> the writer has had markup that is no constant, and so may be a user's.</summary>
    private bool _hadRuntimeMarkup;

    public DocumentBuffer(Place start, DocumentOptions options)
    {
        _options = options;
        _takesShortcuts = options.StockEncoder is null;
        Start = _place = _lastPlace = Own(start);
    }

    public Place Start { get; }

    public Place Place => _place ?? FindPlace();

    /// <summary>The text that is settled.</summary>
    public ReadOnlySpan<char> Text => _text.Span[..SettledLength];

    public ReadOnlyMemory<char> Memory => _text.Memory[..SettledLength];

    private bool IsHolding => _place is null && _writer!.IsHolding;

    private int SettledLength => _place is null ? _writer!.SettledLength : _text.Length;

    /// <summary>Writes a compile-time constant, whose effect on the place is remembered.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteLiteral(string literal)
    {
        if (_place?.After(literal) is { } end)
        {
            _text.Append(literal);
            _place = end;
        }
        else
        {
            WriteUnknownLiteral(literal);
        }
    }

    /// <summary>Writes trusted text.</summary>
    public void WriteMarkup(ReadOnlySpan<char> markup)
    {
        if (_place is { IsBetweenTags: true } && !markup.Contains('<'))
        {
            _text.Append(markup);
        }
        else
        {
            Writer(isRuntimeMarkup: true).WriteMarkup(markup);
        }
    }

    /// <summary>Writes whole ordinary elements, which need no tracking between tags.</summary>
    public void WriteClosedMarkup(ReadOnlySpan<char> markup)
    {
        if (SettledPlace() is { IsBetweenTags: true })
        {
            _text.Append(markup);
        }
        else
        {
            Writer(isRuntimeMarkup: true).WriteMarkup(markup);
        }
    }

    /// <summary>The <c>auto</c> codec.</summary>
    public void WriteValue<T>(T value, in ValueSource source)
    {
        var place = SettledPlace();
        if (place is not null && _takesShortcuts && Shortcuts.TryWrite(place, value, source.Expression, _options.AsciiOnly, _text) is { } end)
        {
            _place = end;
        }
        else
        {
            Writer(isRuntimeMarkup: !_takesShortcuts || value is EncodedValue).WriteValue(value, place?.Hole, source);
        }
    }

    /// <summary>Writes a localized string as stock Razor renders it: markup between tags, and text anywhere else.</summary>
    public void WriteLocalized(string html, in ValueSource source)
    {
        if (SettledPlace() is { IsBetweenTags: true })
        {
            WriteMarkup(html);
        }
        else
        {
            Writer(isRuntimeMarkup: true).WriteLocalized(html, source);
        }
    }

    /// <summary>Whether the child's text is right for this place as it stands.</summary>
    public bool CanAppend(DocumentBuffer child) => !IsHolding && !child.IsHolding && child.Start.Equals(Place);

    public void Append(DocumentBuffer child)
    {
        _text.Append(child.Text);
        Skip(child);
    }

    /// <summary>Takes the place after a child whose text goes elsewhere.</summary>
    public void Skip(DocumentBuffer child) => _place = Own(child.Place);

    /// <summary>Drops <see cref="Text"/>, and keeps the place and what is held back.</summary>
    public void Clear()
    {
        if (_place is null)
        {
            _writer!.DropSettled();
        }
        else
        {
            _text.Clear();
        }
    }

    /// <summary>Ends the document, which settles what is held back.</summary>
    public void Complete() => _writer?.Complete();

    public void Dispose()
    {
        Complete();
        _text.Dispose();
    }

    private Place Own(Place place) => place.Rules == _options.Rules ? place : _options.Rules.Peek(place.State);

    private void WriteUnknownLiteral(string literal)
    {
        _writer?.SettleBefore(literal);
        if (SettledPlace() is { } place && (place.After(literal) ?? place.Learn(literal)) is { } end)
        {
            _text.Append(literal);
            _place = end;
        }
        else
        {
            Writer(isRuntimeMarkup: !Place.IsConstant(literal)).WriteMarkup(literal);
        }
    }

    /// <summary>The place, unless only the writer can go on from here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Place? SettledPlace() => _place ?? (_writer!.IsHolding || _writer.State.HoldsText ? null : FindPlace());

    /// <summary>A nesting that a user may have chosen must not take up room among the shared places.</summary>
    private Place FindPlace()
    {
        ref readonly var state = ref _writer!.State;
        var place = _lastPlace.State == state ? _lastPlace
            : (_lastPlace.IsShared && (!_hadRuntimeMarkup || state.NestsLike(_lastPlace.State))) || state.NestsLike(default) ? _options.Rules.Find(state)
            : _options.Rules.Peek(state);
        return _writer.IsHolding ? place : _place = place;
    }

    private TrackingWriter Writer(bool isRuntimeMarkup)
    {
        _writer ??= new(_text, _options);
        if (_place is not null)
        {
            _writer.MoveTo(_place.State);
            (_lastPlace, _place, _hadRuntimeMarkup) = (_place, null, false);
        }

        _hadRuntimeMarkup |= isRuntimeMarkup;
        return _writer;
    }
}
