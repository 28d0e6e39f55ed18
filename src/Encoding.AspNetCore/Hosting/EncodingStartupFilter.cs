using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Razor;

namespace FieldEncoding.AspNetCore;

/// <summary>
/// Stops start-up on bad settings, and runs ahead of all the app's middleware to give each request its settings and codecs.
/// </summary>
internal sealed class EncodingStartupFilter(RenderServices services, ViewOwners owners, PolicyLog log, IRazorPageActivator activator) : IStartupFilter
{
    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        if (!EncodingPageActivator.IsReachedBy(activator))
        {
            throw new InvalidOperationException(
                $"{activator.GetType()} replaces the IRazorPageActivator that applies the encoding policy. Register it before AddFieldEncoding(), which then wraps it.");
        }

        WriteMembers.Check(typeof(EncodingPage), typeof(EncodingRazorPage<object>));
        log.Uncovered(owners.UncoveredViews);
        app.Use(InvokeAsync);
        next(app);
    };

    private async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        // The activation ends with this method, as any change to an async method's context does.
        var state = new RenderState(context, services);
        var activation = new CodecActivation(state.Settings.Registry, state);
        try
        {
            if (state.Settings.HasFilter)
            {
                FinalFilter.Begin(context, state);
            }

            await next(context);
        }
        finally
        {
            activation.EndRequest();
        }
    }
}
