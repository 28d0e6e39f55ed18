using System.Text.Encodings.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.WebEncoders;

namespace FieldEncoding.AspNetCore;

/// <summary>The HTML encoders of an app. The container's is left as it is, so code that renders no view sees no change.</summary>
/// <param name="App">The container's, which stock Razor would use.</param>
/// <param name="ForViews">What helpers and uncovered views write with under <see cref="EncodingMode.Enforce"/>.</param>
internal sealed record Encoders(HtmlEncoder App, HtmlEncoder ForViews)
{
    /// <summary>Views get a more readable encoder than the framework's, but keep one that the app registered or gave ranges to.</summary>
    public static Encoders Find(IServiceCollection services, IServiceProvider provider)
    {
        var app = provider.GetRequiredService<HtmlEncoder>();
        var registration = services.LastOrDefault(service => service.ServiceType == typeof(HtmlEncoder) && !service.IsKeyedService);
        var isFrameworks = app == HtmlEncoder.Default && registration?.ImplementationFactory?.Method.Module.Assembly == typeof(WebEncoderOptions).Assembly;
        return new(app, isFrameworks ? new ReadableHtmlEncoder() : app);
    }
}
