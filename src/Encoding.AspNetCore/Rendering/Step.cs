using System.Runtime.CompilerServices;

namespace FieldEncoding.AspNetCore;

internal enum StepKind : byte
{
    /// <summary>Trusted markup.</summary>
    Markup,

    /// <summary>What a fixed codec made. The step's detail is that codec.</summary>
    Encoded,

    /// <summary>Text from a <c>none</c> channel, for the final filter.</summary>
    Unencoded,

    /// <summary>Text that a helper left for the <c>HtmlEncoder</c>.</summary>
    Text,

    /// <summary>A value for <c>auto</c>. The step's detail is its source text, as for the next two.</summary>
    Value,

    /// <summary>The same, for a small struct that is kept unboxed.</summary>
    Struct,

    /// <summary>A localized string with markup.</summary>
    Localized,

    /// <summary>The view that the next values come from.</summary>
    Origin,

    /// <summary>Another fragment.</summary>
    Child,

    /// <summary>Content that must not be asked for its text before the page is finished.</summary>
    Deferred,
}

/// <summary>One write to a <see cref="Fragment"/>, kept so that it can be made again in another place.</summary>
internal struct Step
{
    public object? Value;
    public object? Detail;
    public int Line;

    /// <summary>The markup that came before the step, as a range of the fragment's text. Most markup needs no step of its own.</summary>
    public int MarkupStart, MarkupEnd;
    public StepKind Kind;

    /// <summary>Where a value was written, if the fragment's text holds the whole result.</summary>
    public PlaceMark Place;
    private Bits _bits;

    public static bool Fits<T>() => !RuntimeHelpers.IsReferenceOrContainsReferences<T>() && Unsafe.SizeOf<T>() <= Unsafe.SizeOf<Bits>();

    public void Keep<T>(T value)
    {
        Value = Boxer<T>.Instance;
        Unsafe.WriteUnaligned(ref Unsafe.As<Bits, byte>(ref _bits), value);
    }

    public readonly object? Box() => ((Boxer)Value!).Box(_bits);

    [InlineArray(2)]
    private struct Bits
    {
        private long _element;
    }

    private abstract class Boxer
    {
        public abstract object? Box(Bits bits);
    }

    private sealed class Boxer<T> : Boxer
    {
        public static readonly Boxer<T> Instance = new();

        public override object? Box(Bits bits) => Unsafe.ReadUnaligned<T>(ref Unsafe.As<Bits, byte>(ref bits));
    }
}
