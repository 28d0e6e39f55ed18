using System.Runtime.CompilerServices;

namespace FieldEncoding;

/// <summary>A short text padded to a fixed size, so that copying it takes neither a call nor a branch.</summary>
[InlineArray(Size)]
internal struct ShortText
{
    public const int Size = 32;

    private char _first;

    /// <summary>A text that is too long leaves this blank.</summary>
    public ShortText(ReadOnlySpan<char> text) => text.TryCopyTo(this);
}
