using System.Runtime.CompilerServices;
using FieldEncoding.Escaping;
using FieldEncoding.Tracking;
using FieldEncoding.Writing;

namespace FieldEncoding;

/// <summary>
/// The text of a document, or of a part of one, with each value escaped for the place where it lands. Known literals
/// and the common kinds of value go straight into the buffer; all else goes through a <see cref="Composer"/>.
/// </summary>
internal sealed class DocumentBuffer : IDisposable
{
    private readonly CharBuffer _text = new();
    private readonly DocumentOptions _options;
    private readonly bool _isEnforcing;
    private readonly bool _isCsv;
    private Composer? _composer;
    private Mode _mode;

    /// <summary>The place at the end of the text. It is null unless <see cref="Mode.AtPlace"/>, so the quick paths need test nothing else.</summary>
    private Place? _place;

    /// <summary>In the other modes: the place last left, which is often also the next one reached.</summary>
    private Place _lastPlace;

    /// <summary>In <see cref="Mode.Unread"/>: where that markup begins.</summary>
    private int _unreadFrom;

    /// <summary>Since <see cref="_lastPlace"/> there has been markup that is no constant, and so may be a user's.</summary>
    private bool _hadRuntimeMarkup;

    public DocumentBuffer(Place start, DocumentOptions options)
    {
        _options = options;
        _isEnforcing = options.StockEncoder is null;
        Start = _place = _lastPlace = Own(start);
        _isCsv = start.Hole.Spot == Spot.Csv;
    }

    /// <summary>Who knows where the text has got to.</summary>
    private enum Mode : byte
    {
        /// <summary>The place is known, and nothing is held back.</summary>
        AtPlace,

        /// <summary>The tracker has yet to read the last markup. A helper writes a tag in dozens of pieces, which are read as one.</summary>
        Unread,

        /// <summary>The composer has the state, as it always does while it holds something back.</summary>
        Composing,
    }

    public Place Start { get; }

    public Place Place => SettledPlace() ?? FindPlace();

    /// <summary>The place's mark, or none while the composer is in the middle of something.</summary>
    public PlaceMark Mark => SettledPlace()?.Mark ?? default;

    /// <summary>The place, if it is one for <see cref="WriteHtmlText"/>.</summary>
    public Place? HtmlTextPlace => _place is { Shortcut: Shortcut.Html } place && _isEnforcing ? place : null;

    /// <summary>The length of all the text, held back or not.</summary>
    public int Length => _text.Length;

    /// <summary>Whether markup that is written now goes into the text as it is, and stays there.</summary>
    public bool CopiesMarkup => !IsHolding && !_isCsv;

    /// <summary>The text that is settled.</summary>
    public ReadOnlySpan<char> Text => _text.Span[..SettledLength];

    public ReadOnlyMemory<char> Memory => _text.Memory[..SettledLength];

    /// <summary>Whether some text waits for what follows it.</summary>
    public bool IsHolding => _mode == Mode.Composing && _composer!.IsHolding;

    private int SettledLength => _mode == Mode.Composing ? _composer!.SettledLength : _text.Length;

    /// <summary>A part of all the text, held back or not.</summary>
    public ReadOnlySpan<char> Slice(int start, int end) => _text.Span[start..end];

    public void Reserve(int more) => _text.GetSpan(more);

    /// <summary>Writes a compile-time constant, whose effect on the place is remembered.</summary>
    public void WriteLiteral(string literal)
    {
        _composer?.SettleBefore(literal);
        if (SettledPlace() is { } place && (place.By(literal)?.End ?? place.Learn(literal)) is { } end)
        {
            _text.Append(literal);
            MoveTo(end);
        }
        else
        {
            Compose(isRuntimeMarkup: !Place.IsConstant(literal)).WriteMarkup(literal);
        }
    }

    /// <summary>Writes a literal that has been seen at this place before. False means that nothing was written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryWriteKnownLiteral(string? literal)
    {
        if (_place?.By(literal) is not { } transition)
        {
            return false;
        }

        if (_text.TryAppend(transition.Short, literal!.Length))
        {
            MoveTo(transition.End);
        }
        else
        {
            WriteLong(transition);
        }

        return true;
    }

    /// <summary>Writes trusted text.</summary>
    public void WriteMarkup(ReadOnlySpan<char> markup)
    {
        if (_mode == Mode.Composing || _isCsv || _place?.State.WouldJoinValue(markup) == true)
        {
            Compose(isRuntimeMarkup: true).WriteMarkup(markup);
            return;
        }

        if (_place is not null && (!_place.IsBetweenTags || markup.Contains('<')))
        {
            Leave(Mode.Unread);
            (_unreadFrom, _hadRuntimeMarkup) = (_text.Length, true);
        }

        _text.Append(markup);
    }

    /// <summary>See <see cref="Shortcuts.TryWriteDigits"/>. False means that nothing was written.</summary>
    /// <param name="number">The number.</param>
    /// <param name="markupStart">Where the last value ended.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryWriteDigits(uint number, int markupStart)
    {
        if (_place is null || Shortcuts.TryWriteDigits(_place, number, markupStart, _text) is not { } end)
        {
            return false;
        }

        MoveTo(end);
        return true;
    }

    /// <summary>The commonest value of all: a string at a <see cref="HtmlTextPlace"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteHtmlText(ReadOnlySpan<char> text) => MarkupEscaper.Text.Escape(text, _text);

    /// <summary>Likewise, see <see cref="Shortcuts.TryWriteAmount"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryWriteAmount(decimal amount) => Shortcuts.TryWriteAmount(amount, _text);

    /// <summary>The <c>auto</c> codec.</summary>
    public void WriteValue<T>(T value, in ValueSource source)
    {
        var place = SettledPlace();
        if (!_isEnforcing)
        {
            ReportMode.WriteValue(Compose(isRuntimeMarkup: true), value, _options.StockEncoder!, source);
        }
        else if (place is not null && Shortcuts.TryWrite(place, value, source, _options, _text) is { } end)
        {
            MoveTo(end);
        }
        else
        {
            Compose(isRuntimeMarkup: value is EncodedValue).WriteValue(value, place?.Hole, source);
        }
    }

    /// <summary>Writes a localized string as stock Razor renders it: markup between tags, and text anywhere else.</summary>
    public void WriteLocalized(string html, in ValueSource source)
    {
        if (SettledPlace() is { IsBetweenTags: true })
        {
            WriteMarkup(html);
        }
        else if (_isEnforcing)
        {
            Compose(isRuntimeMarkup: true).WriteLocalized(html, source);
        }
        else
        {
            ReportMode.WriteLocalized(Compose(isRuntimeMarkup: true), html, source);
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
    public void Skip(DocumentBuffer child) => Reach(Own(child.Place));

    /// <summary>Drops <see cref="Text"/>, and keeps the place and what is held back.</summary>
    public void Clear()
    {
        if (SettledPlace() is null)
        {
            _composer!.DropSettled();
        }
        else
        {
            _text.Clear();
        }
    }

    /// <summary>Ends the document, which settles what is held back.</summary>
    public void Complete()
    {
        if (_mode == Mode.Composing)
        {
            _composer!.Complete();
        }
    }

    public void Dispose()
    {
        Complete();
        if (_mode == Mode.Unread)
        {
            Reach(_lastPlace);
        }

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

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteLong(Transition transition)
    {
        MoveTo(transition.End);
        _text.Append(transition.Literal);
    }

    private Place Reach(Place place)
    {
        _mode = Mode.AtPlace;
        return _place = place;
    }

    private void Leave(Mode mode) => (_lastPlace, _place, _mode) = (_place!, null, mode);

    private Place Own(Place place) => place.Rules == _options.Rules ? place : _options.Rules.Peek(place.State);

    /// <summary>The place, unless only the composer can go on from here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Place? SettledPlace() => _place ?? CatchUp();

    private Place? CatchUp()
    {
        if (_mode == Mode.Composing)
        {
            return _composer!.IsHolding || _composer.State.HoldsText ? null : FindPlace();
        }

        var unread = _text.Span[_unreadFrom..];
        unread = _lastPlace.IsBetweenHtmlTags ? PlainTags.Skip(unread) : unread;
        return unread.IsEmpty ? Reach(_lastPlace) : Read(unread);
    }

    private Place? Read(ReadOnlySpan<char> unread)
    {
        var state = _lastPlace.StateAfter(unread);
        if (!state.HoldsText)
        {
            return Reach(PlaceOf(state));
        }

        _mode = Mode.Composing;
        (_composer ??= new(_text, _options)).MoveTo(state);
        return null;
    }

    private Place FindPlace() => _composer!.IsHolding ? PlaceOf(_composer.State) : Reach(PlaceOf(_composer.State));

    /// <summary>A nesting that a user may have chosen must not take up room among the shared places.</summary>
    private Place PlaceOf(in MarkupState state) => _lastPlace.HasBitsOf(state) ? _lastPlace
        : (_lastPlace.IsShared && (!_hadRuntimeMarkup || state.NestsLike(_lastPlace.State))) || state.NestsLike(default) ? _options.Rules.Find(state)
        : _options.Rules.Peek(state);

    private Composer Compose(bool isRuntimeMarkup)
    {
        if (_mode == Mode.Unread)
        {
            CatchUp();
        }

        _composer ??= new(_text, _options);
        if (_place is not null)
        {
            _composer.MoveTo(_place.State);
            Leave(Mode.Composing);
            _hadRuntimeMarkup = false;
        }

        _hadRuntimeMarkup |= isRuntimeMarkup;
        return _composer;
    }
}
