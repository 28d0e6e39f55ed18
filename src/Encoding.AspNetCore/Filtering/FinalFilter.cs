using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.Extensions.DependencyInjection;

namespace FieldEncoding.AspNetCore;

/// <summary>The final filter's registration, and its one point of contact with views.</summary>
/// <remarks>
/// The filter has two layers. One wraps the endpoint, so it sees text before any middleware has compressed or cached it.
/// The other stands where <c>UseFieldEncoding</c> does, for middleware that writes a response itself.
/// </remarks>
internal static class FinalFilter
{
    public static void AddServices(IServiceCollection services)
    {
        services.Configure<MvcOptions>(options => options.Filters.Add(new MvcExemptions()));
        services.PostConfigure<OutputCacheOptions>(options => options.AddBasePolicy(new VaryByFilterPolicy()));
        services.PostConfigure<StatusCodePagesOptions>(ErrorPageExemptions.ExemptBuiltInText);

        // First, because a filter that draws its own page does not call the next one.
        services.Insert(0, ServiceDescriptor.Singleton<IDeveloperPageExceptionFilter, ErrorPageExemptions>());
    }

    /// <summary>Runs ahead of routing, so that each endpoint that a request reaches is filtered, short-circuited or re-executed ones too.</summary>
    public static void Begin(HttpContext context, RenderState state)
    {
        // The filter must find the request's settings even where other code has cut the flow of the execution context.
        context.Features.Set(state);
        context.Features.Set<IEndpointFeature>(new FilteredEndpointFeature { Endpoint = context.Features.Get<IEndpointFeature>()?.Endpoint });
    }

    public static void Use(IApplicationBuilder app) => app.Use(next => context =>
        RenderState.For(context).Settings.HasFilter ? FilterLayer.RunAsync(context, next, LayerKind.Middleware) : next(context));

    /// <summary>Lets a view's bytes through. The view must apply the returned codec to its own <c>none</c> output.</summary>
    public static Codec? TakeOver(HttpContext context)
    {
        var settings = RenderState.For(context).Settings;
        if (!settings.HasFilter)
        {
            return null;
        }

        FilterLayer.Exempt(context);
        return FilterLayer.Of(context) is { IsRaw: true } ? null : settings.FilterFor(context.Response.ContentType);
    }
}
