using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace FieldEncoding.AspNetCore;

/// <summary>The final filter's registration, and its one point of contact with views.</summary>
internal static class FinalFilter
{
    public static void AddServices(IServiceCollection services)
    {
    }

    public static void Use(IApplicationBuilder app)
    {
    }

    public static Codec? TakeOver(HttpContext context) => RenderState.For(context).Settings.FilterFor(context.Response.ContentType);
}
