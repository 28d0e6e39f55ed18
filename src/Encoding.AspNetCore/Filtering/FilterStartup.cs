using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http.Features;

namespace FieldEncoding.AspNetCore;

/// <summary>Runs ahead of routing, so that each endpoint that a request reaches is filtered, short-circuited or re-executed ones too.</summary>
internal sealed class FilterStartup : IStartupFilter
{
    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        app.Use(rest => context =>
        {
            if (RenderState.For(context).Settings.HasFilter)
            {
                context.Features.Set<IEndpointFeature>(new FilteredEndpointFeature { Endpoint = context.Features.Get<IEndpointFeature>()?.Endpoint });
            }

            return rest(context);
        });
        next(app);
    };
}
