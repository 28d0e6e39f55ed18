using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FieldEncoding.Tracking;
using FieldEncoding.Writing;

namespace FieldEncoding;

/// <summary>A point in a document, as far as it matters for escaping. A shared place remembers where each literal leads from it.</summary>
internal sealed class Place : IEquatable<Place>
{
    private readonly MarkupState _state;
    private readonly Lock? _lock;
    private Transitions _transitions = new();
    private Place? _inPath;
    private Place? _afterNumber;

    /// <param name="state">The tracker's state.</param>
    /// <param name="rules">The settings that it was reached under.</param>
    /// <param name="number">Which of their shared places this is, from 1, or 0 if it is not shared.</param>
    public Place(in MarkupState state, PlaceRules rules, int number = 0)
    {
        _state = state;
        _lock = number > 0 ? new() : null;
        Rules = rules;
        Hole = HoleFinder.Find(state, rules);
        Shortcut = Shortcuts.For(state, Hole);
        IsBetweenTags = state is { Mode: MarkupMode.Text, DropsNewline: false, Content.Language: Language.Text };
        IsBetweenHtmlTags = state == default;
        Mark = number == 0 || Hole.Spot == Spot.Csv ? default : new(number, IsBetweenTags || Shortcut == Shortcut.Html);
    }

    public ref readonly MarkupState State => ref _state;

    public PlaceRules Rules { get; }

    public bool IsShared => _lock is not null;

    public Hole Hole { get; }

    public Shortcut Shortcut { get; }

    /// <summary>Whether a whole ordinary element written here leaves the place as it was.</summary>
    public bool IsBetweenTags { get; }

    /// <summary>Whether that is in an HTML document, and outside all SVG and MathML.</summary>
    public bool IsBetweenHtmlTags { get; }

    public PlaceMark Mark { get; }

    /// <summary>A short description of how values are escaped here, the same in every process.</summary>
    public string Key => field ??= Hole.Describe();

    /// <summary>For the start of a URL: the place once that URL is in its path.</summary>
    public Place InPath => _inPath ??= PlaceOf(StateAfter("/a"));

    /// <summary>Only the compiler's strings are interned, and there are only so many of them.</summary>
    public static bool IsConstant(string text) => ReferenceEquals(string.IsInterned(text), text);

    /// <summary>For a value in a script or a style: the place after digits, with or without a fraction.</summary>
    public Place AfterNumber => _afterNumber ??= PlaceOf(StateAfter("1") with { EndsInValue = Hole.Spot == Spot.ScriptValue });

    /// <summary>Where a literal leads that has been <see cref="Learn">learned</see>. Null means that it must be learned first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Transition? By(string? literal) => _transitions.Find(literal);

    /// <summary>Tracks a literal and remembers the result. Null means that this place or this string is not one to remember.</summary>
    public Place? Learn(string literal)
    {
        // CSV is never just copied.
        if (_lock is null || Hole.Spot == Spot.Csv || _state.WouldJoinValue(literal) || !IsConstant(literal))
        {
            return null;
        }

        lock (_lock)
        {
            var end = _transitions.FindAgain(literal);
            if (end is null && Rules.TakeRoomForTransition())
            {
                _transitions.Add(literal, end = Rules.Share(StateAfter(literal)));
            }

            return end;
        }
    }

    public MarkupState StateAfter(ReadOnlySpan<char> markup)
    {
        var (state, scan) = (_state, new Scan(Rules, Author.View));
        state.Read(markup, ref scan);
        return state;
    }

    /// <summary>A quick way to see that a state is this one. It can miss an equal state, but never takes another for it.</summary>
    public bool HasBitsOf(in MarkupState state) => Bits(_state).SequenceEqual(Bits(state));

    public bool Equals(Place? other) => ReferenceEquals(this, other) || (other is not null && _state == other._state);

    public override bool Equals(object? obj) => Equals(obj as Place);

    public override int GetHashCode() => _state.GetHashCode();

    public override string ToString() => Key;

    private static ReadOnlySpan<byte> Bits(in MarkupState state) =>
        MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<MarkupState, byte>(ref Unsafe.AsRef(in state)), Unsafe.SizeOf<MarkupState>());

    private Place PlaceOf(in MarkupState state) => IsShared ? Rules.Find(state) : Rules.Peek(state);
}
