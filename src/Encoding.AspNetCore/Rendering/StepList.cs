using System.Buffers;
using System.Runtime.CompilerServices;

namespace FieldEncoding.AspNetCore;

/// <summary>A list of steps in a pooled array.</summary>
internal struct StepList()
{
    private Step[] _steps = [];

    public int Count { get; private set; }

    public readonly ReadOnlySpan<Step> Span => _steps.AsSpan(0, Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Step Add(StepKind kind)
    {
        if (Count == _steps.Length)
        {
            Grow(1);
        }

        ref var step = ref _steps[Count++];
        step.Kind = kind;
        return ref step;
    }

    public void Reserve(int more)
    {
        if (Count + more > _steps.Length)
        {
            Grow(more);
        }
    }

    /// <returns>The copies.</returns>
    public Span<Step> AddRange(ReadOnlySpan<Step> steps)
    {
        Reserve(steps.Length);
        steps.CopyTo(_steps.AsSpan(Count));
        Count += steps.Length;
        return _steps.AsSpan(Count - steps.Length, steps.Length);
    }

    /// <summary>Empties the list. The array goes back cleared, so the pool keeps no user's value alive.</summary>
    public void Release()
    {
        if (_steps.Length == 0)
        {
            return;
        }

        var (steps, count) = (Interlocked.Exchange(ref _steps, []), Count);
        Count = 0;
        if (steps.Length > 0)
        {
            Array.Clear(steps, 0, count);
            ArrayPool<Step>.Shared.Return(steps);
        }
    }

    private void Grow(int more)
    {
        var count = Count;
        var larger = ArrayPool<Step>.Shared.Rent(Math.Max(count + more, count < 4096 ? Math.Max(16, count * 4) : count * 2));
        Span.CopyTo(larger);
        Release();
        (_steps, Count) = (larger, count);
    }
}
