using Microsoft.AspNetCore.OutputCaching;

namespace FieldEncoding.AspNetCore;

/// <summary>Keeps the output cache from replaying a response that was stored under another filter, or under none. It enables no caching.</summary>
internal sealed class VaryByFilterPolicy : IOutputCachePolicy
{
    public ValueTask CacheRequestAsync(OutputCacheContext context, CancellationToken cancellation)
    {
        if (RenderState.For(context.HttpContext).Settings is { HasFilter: true } settings)
        {
            context.CacheVaryByRules.VaryByValues["FieldEncoding"] = settings.FilterKey;
        }

        return default;
    }

    public ValueTask ServeFromCacheAsync(OutputCacheContext context, CancellationToken cancellation) => default;

    public ValueTask ServeResponseAsync(OutputCacheContext context, CancellationToken cancellation) => default;
}
