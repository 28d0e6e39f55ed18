namespace FieldEncoding.Tests;

internal static class Allocations
{
    /// <summary>The fewest bytes that a call allocates. In any one call the runtime may allocate for itself, as when it compiles a method again.</summary>
    public static long Of(Action action) => Enumerable.Range(0, 10).Min(_ =>
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    });
}
