namespace FieldEncoding.Tracking;

/// <summary>A stack of values from 1 to 15, held inline. Levels past <see cref="Limit"/> are counted and read as 0.</summary>
internal record struct Nesting
{
    public const int Limit = 64;

    private UInt128 _near;
    private UInt128 _far;

    public int Depth { readonly get; private set; }

    public readonly bool IsTooDeep => Depth > Limit;

    public readonly int Top => IsTooDeep ? 0 : (int)(_near & 15);

    public void Push(int value)
    {
        if (++Depth <= Limit)
        {
            _far = (_far << 4) | (_near >> 124);
            _near = (_near << 4) | (uint)value;
        }
    }

    public int Pop()
    {
        var top = Top;
        if (Depth > 0 && Depth-- <= Limit)
        {
            _near = (_near >> 4) | (_far << 124);
            _far >>= 4;
        }

        return top;
    }
}
