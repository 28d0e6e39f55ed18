namespace FieldEncoding.Tracking;

/// <summary>What one run of the tracker needs to know about its text, and what it noticed there.</summary>
internal struct Scan(PlaceRules rules, Author author)
{
    public readonly PlaceRules Rules = rules;
    public readonly Author Author = author;

    /// <summary>How many documents enclose the one being read (<c>srcdoc</c>, script templates).</summary>
    public int Depth;

    /// <summary>A scheme or a name that data helped to spell is not allowed.</summary>
    public bool Refused;

    /// <summary>The scheme that was refused, if it was one.</summary>
    public string? Scheme;

    /// <summary>As <see cref="Refused"/>, but in a <c>meta</c> that is not yet known to be a refresh.</summary>
    public bool Suspected;

    /// <summary>The suspected <c>meta</c> turned out to be a refresh.</summary>
    public bool Confirmed;

    public readonly bool IsData => Author == Author.Data;
}

/// <summary>Who wrote a piece of text.</summary>
internal enum Author : byte
{
    View,
    Data,

    /// <summary>The text stands in for a refused value.</summary>
    Placeholder,
}
