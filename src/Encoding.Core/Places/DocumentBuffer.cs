using System.Runtime.CompilerServices;
using FieldEncoding.Tracking;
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
    private readonly bool _isCsv;

    /// <summary>Null while some text is unread, or the writer has the current state, as it always does when it holds something back.</summary>
    private Place? _place;
    private TrackingWriter? _writer;

    /// <summary>Where the markup begins that the tracker has yet to read, or -1. A helper writes a tag in dozens of pieces, which are read as one.</summary>
    private int _unreadFrom = -1;

    /// <summary>The place last left, which is often also the next one reached.</summary>
    private Place _lastPlace;

    /// <summary>Since <see cref="_lastPlace"/> the writer has had markup that is no constant, and so may be a user's.</summary>
    private bool _hadRuntimeMarkup;

    public DocumentBuffer(Place start, DocumentOptions options)
    {
        _options = options;
        _takesShortcuts = options.StockEncoder is null;
        Start = _place = _lastPlace = Own(start);
        _isCsv = start.Hole.Spot == Spot.Csv;
    }

    public Place Start { get; }

    public Place Place => SettledPlace() ?? FindPlace();

    /// <summary>The place's mark, or none while the writer is in the middle of something.</summary>
    public PlaceMark Mark => SettledPlace()?.Mark ?? default;

    /// <summary>The length of all the text, held back or not.</summary>
    public int Length => _text.Length;

    /// <summary>Whether markup that is written now goes into the text as it is, and stays there.</summary>
    public bool CopiesMarkup => !IsHolding && !_isCsv;

    /// <summary>The text that is settled.</summary>
    public ReadOnlySpan<char> Text => _text.Span[..SettledLength];

    public ReadOnlyMemory<char> Memory => _text.Memory[..SettledLength];

    /// <summary>Whether some text waits for what follows it.</summary>
    public bool IsHolding => IsWriterActive && _writer!.IsHolding;

    private bool IsWriterActive => _place is null && _unreadFrom < 0;

    private int SettledLength => IsWriterActive ? _writer!.SettledLength : _text.Length;

    /// <summary>A part of all the text, held back or not.</summary>
    public ReadOnlySpan<char> Slice(int start, int end) => _text.Span[start..end];

    public void Reserve(int more) => _text.GetSpan(more);

    /// <summary>Writes a compile-time constant, whose effect on the place is remembered.</summary>
    public void WriteLiteral(string literal)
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

    /// <summary>Writes a literal that has been seen at this place before. False means that nothing was written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryWriteKnownLiteral(string literal)
    {
        if (_place?.After(literal) is not { } end)
        {
            return false;
        }

        _text.Append(literal);
        MoveTo(end);
        return true;
    }

    /// <summary>Writes trusted text.</summary>
    public void WriteMarkup(ReadOnlySpan<char> markup)
    {
        if (IsWriterActive || _isCsv || _place?.State.WouldJoinValue(markup) == true)
        {
            Writer(isRuntimeMarkup: true).WriteMarkup(markup);
            return;
        }

        if (_place is not null && (!_place.IsBetweenTags || markup.Contains('<')))
        {
            (_lastPlace, _place, _unreadFrom, _hadRuntimeMarkup) = (_place, null, _text.Length, true);
        }

        _text.Append(markup);
    }

    /// <summary>Writes a whole number that needs no care, here or wherever the text before it may land. False means that nothing was written.</summary>
    /// <param name="number">The number.</param>
    /// <param name="markupStart">Where the last value ended, which elsewhere may wait to see what follows it.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryWriteDigits(uint number, int markupStart)
    {
        if (_place is not { Shortcut: not (Shortcut.None or Shortcut.UrlStart) } place
            || _text.Span[markupStart..] is not ([.., '>' or '/' or '=' or '"' or '\'' or '(' or '[' or ','] or [.., > ' ', ' ']))
        {
            return false;
        }

        number.TryFormat(_text.GetSpan(10), out var length, default, null);
        _text.Advance(length);
        MoveTo(place.Shortcut == Shortcut.Number ? place.AfterNumber : place);
        return true;
    }

    /// <summary>The <c>auto</c> codec.</summary>
    public void WriteValue<T>(T value, in ValueSource source)
    {
        var place = SettledPlace();
        if (place is not null && _takesShortcuts && Shortcuts.TryWrite(place, value, source, _options, _text) is { } end)
        {
            MoveTo(end);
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
    public void Skip(DocumentBuffer child) => (_place, _unreadFrom) = (Own(child.Place), -1);

    /// <summary>Drops <see cref="Text"/>, and keeps the place and what is held back.</summary>
    public void Clear()
    {
        if (SettledPlace() is null)
        {
            _writer!.DropSettled();
        }
        else
        {
            _text.Clear();
        }
    }

    /// <summary>Ends the document, which settles what is held back.</summary>
    public void Complete()
    {
        if (IsWriterActive)
        {
            _writer!.Complete();
        }
    }

    public void Dispose()
    {
        Complete();
        (_place, _unreadFrom) = _unreadFrom < 0 ? (_place, -1) : (_lastPlace, -1);
        _text.Dispose();
    }

    // Most writes end where they began, and storing a reference costs more than comparing it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveTo(Place place)
    {
        if ((object?)_place != place)
        {
            _place = place;
        }
    }

    private Place Own(Place place) => place.Rules == _options.Rules ? place : _options.Rules.Peek(place.State);

    /// <summary>The place, unless only the writer can go on from here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Place? SettledPlace() => _place ?? CatchUp();

    private Place? CatchUp()
    {
        if (_unreadFrom < 0)
        {
            return _writer!.IsHolding || _writer.State.HoldsText ? null : FindPlace();
        }

        var unread = _text.Span[_unreadFrom..];
        _unreadFrom = -1;
        unread = _lastPlace.IsBetweenHtmlTags ? PlainTags.Skip(unread) : unread;
        return unread.IsEmpty ? _place = _lastPlace : Read(unread);
    }

    private Place? Read(ReadOnlySpan<char> unread)
    {
        var state = _lastPlace.StateAfter(unread);
        if (state.HoldsText)
        {
            (_writer ??= new(_text, _options)).MoveTo(state);
            return null;
        }

        return _place = PlaceOf(state);
    }

    private Place FindPlace() => _writer!.IsHolding ? PlaceOf(_writer.State) : _place = PlaceOf(_writer.State);

    /// <summary>A nesting that a user may have chosen must not take up room among the shared places.</summary>
    private Place PlaceOf(in MarkupState state) => _lastPlace.HasBitsOf(state) ? _lastPlace
        : (_lastPlace.IsShared && (!_hadRuntimeMarkup || state.NestsLike(_lastPlace.State))) || state.NestsLike(default) ? _options.Rules.Find(state)
        : _options.Rules.Peek(state);

    private TrackingWriter Writer(bool isRuntimeMarkup)
    {
        if (_unreadFrom >= 0)
        {
            CatchUp();
        }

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
