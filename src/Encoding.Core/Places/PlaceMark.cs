namespace FieldEncoding;

/// <summary>A shared <see cref="Place"/> in two bytes, cheap enough to keep with every value. The default is no place.</summary>
internal readonly record struct PlaceMark
{
    private readonly ushort _bits;

    public PlaceMark(int number, bool isHtmlText) => _bits = checked((ushort)((number << 1) | (isHtmlText ? 1 : 0)));

    /// <summary>Whether a value there is its printed text with HTML's references, and nothing else.</summary>
    public bool IsHtmlText => (_bits & 1) != 0;
}
