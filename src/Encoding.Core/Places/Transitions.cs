using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FieldEncoding;

/// <summary>Where one literal leads from one place.</summary>
internal sealed class Transition(string literal, Place end, Transition? next)
{
    private readonly ShortText _short = new(literal);

    public string Literal => literal;

    public Place End => end;

    public ref readonly ShortText Short => ref _short;

    /// <summary>The next one in its bucket.</summary>
    public Transition? Next => next;
}

/// <summary>
/// The literals that have been met at one place, found by their address. Readers take no lock: entries never change,
/// and a table is complete before it is published.
/// </summary>
/// <remarks>
/// The compiler's strings never move. A string that was interned later may, and is then missed once, which files it afresh.
/// </remarks>
internal struct Transitions()
{
    private static readonly Transition?[] None = new Transition?[1];

    private Transition?[] _buckets = None;
    private Dictionary<string, Place>? _ends;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Transition? Find(string? literal)
    {
        var entry = Bucket(literal, _buckets);
        while (entry is not null && !ReferenceEquals(entry.Literal, literal))
        {
            entry = entry.Next;
        }

        return entry;
    }

    /// <summary>Finds a literal that has moved. Only one thread may call this or <see cref="Add"/> at a time.</summary>
    public Place? FindAgain(string literal)
    {
        if (_ends?.GetValueOrDefault(literal) is not { } end)
        {
            return null;
        }

        if (Find(literal) is null)
        {
            File(_buckets.Length);
        }

        return end;
    }

    public void Add(string literal, Place end)
    {
        (_ends ??= new(ReferenceEqualityComparer.Instance))[literal] = end;
        if (_ends.Count * 2 > _buckets.Length)
        {
            File(_buckets.Length * 4);
        }
        else
        {
            Put(literal, end, _buckets);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Transition? Bucket(string? literal, Transition?[] buckets) =>
        ref Unsafe.Add(
            ref MemoryMarshal.GetArrayDataReference(buckets),
            (nuint)(((uint)Unsafe.As<string?, nuint>(ref literal) * 0x9E3779B1) >> 12) & (uint)(buckets.Length - 1));

    private static void Put(string literal, Place end, Transition?[] buckets)
    {
        ref var first = ref Bucket(literal, buckets);
        Volatile.Write(ref first, new(literal, end, first));
    }

    private void File(int size)
    {
        var buckets = new Transition?[size];
        foreach (var (literal, end) in _ends!)
        {
            Put(literal, end, buckets);
        }

        Volatile.Write(ref _buckets, buckets);
    }
}
