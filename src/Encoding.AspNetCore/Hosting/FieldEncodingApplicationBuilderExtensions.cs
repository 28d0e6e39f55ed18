using FieldEncoding.AspNetCore;
using Microsoft.Extensions.DependencyInjection;

namespace Microsoft.AspNetCore.Builder;

/// <summary>Puts the encoding policy in the request pipeline.</summary>
public static class FieldEncodingApplicationBuilderExtensions
{
    /// <summary>Checks the settings, and adds the final filter for the endpoints and the middleware that follow. It may be called again.</summary>
    /// <param name="app">The app's pipeline.</param>
    /// <returns>The same pipeline.</returns>
    /// <exception cref="InvalidOperationException"><c>AddFieldEncoding</c> was not called.</exception>
    public static IApplicationBuilder UseFieldEncoding(this IApplicationBuilder app)
    {
        ArgumentNullException.ThrowIfNull(app);
        _ = app.ApplicationServices.GetService<EncodingSettingsMonitor>() ?? throw new InvalidOperationException(
            "UseFieldEncoding needs its services. Call builder.Services.AddFieldEncoding() before the app is built.");
        FinalFilter.Use(app);
        return app;
    }
}
