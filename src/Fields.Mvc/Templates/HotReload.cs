using System.Reflection.Metadata;

[assembly: MetadataUpdateHandler(typeof(Fields.Mvc.HotReload))]

namespace Fields.Mvc;

/// <summary>Counts hot reloads, so that caches can tell when they are stale. The runtime calls both methods by name.</summary>
internal static class HotReload
{
    private static int _version;

    public static int Version => Volatile.Read(ref _version);

    public static void ClearCache(Type[]? _) => Interlocked.Increment(ref _version);

    // A request may have refilled a cache between our ClearCache and MVC's.
    public static void UpdateApplication(Type[]? _) => Interlocked.Increment(ref _version);
}
