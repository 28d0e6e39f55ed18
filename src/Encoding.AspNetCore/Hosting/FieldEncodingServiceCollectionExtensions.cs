using FieldEncoding;
using FieldEncoding.AspNetCore;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Mvc.Razor;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Mvc.ViewFeatures.Buffers;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Registers the encoding policy.</summary>
public static class FieldEncodingServiceCollectionExtensions
{
    /// <summary>
    /// Puts MVC views and Razor Pages under the policy in the <c>FieldEncoding</c> settings.
    /// It may stand before or after MVC's own calls, and may be called again.
    /// </summary>
    /// <param name="services">The app's services.</param>
    /// <returns>The same services.</returns>
    public static IServiceCollection AddFieldEncoding(this IServiceCollection services)
    {
        ArgumentNullException.ThrowIfNull(services);
        if (services.All(service => service.ServiceType != typeof(EncodingSettingsMonitor)))
        {
            AddSettings(services);
            AttachToRazor(services);
            FinalFilter.AddServices(services);
        }

        return services;
    }

    /// <inheritdoc cref="AddFieldEncoding(IServiceCollection)"/>
    /// <param name="services">The app's services.</param>
    /// <param name="configure">Changes the options after each reading of the settings.</param>
    public static IServiceCollection AddFieldEncoding(this IServiceCollection services, Action<FieldEncodingOptions> configure)
    {
        ArgumentNullException.ThrowIfNull(configure);
        return services.AddFieldEncoding().Configure(configure);
    }

    private static void AddSettings(IServiceCollection services)
    {
        services.AddLogging().AddMetrics();
        services.AddSingleton<IConfigureOptions<FieldEncodingOptions>>(provider => new ConfigureOptions<FieldEncodingOptions>(options =>
        {
            if (provider.GetService<IConfiguration>() is { } configuration)
            {
                SettingsReader.Read(configuration.GetSection(FieldEncodingOptions.SectionName), options, configuration as IConfigurationRoot);
            }
        }));
        services.AddSingleton<CodecDiscovery>();
        services.AddSingleton<ViewOwners>();
        services.AddSingleton<PolicyLog>();
        services.AddSingleton<FindingLog>();
        services.AddSingleton<SettingsCompiler>();
        services.AddSingleton<EncodingSettingsMonitor>();
        services.AddSingleton<RenderServices>();
        services.TryAddTransient<CodecRegistry>(provider => provider.GetRequiredService<EncodingSettingsMonitor>().Current.Registry);
        services.AddSingleton<IStartupFilter, EncodingStartupFilter>();
    }

    private static void AttachToRazor(IServiceCollection services)
    {
        // MVC adds each of its services only if it is missing. Adding them now gives the decorators
        // something to wrap, and leaves a later AddControllersWithViews or AddRazorPages nothing to undo.
        services.AddMvcCore().AddRazorPages();
        services.Configure<MvcOptions>(options => options.Filters.Add(new SelectedHandlerFilter()));
        services.Decorate<IRazorPageActivator, EncodingPageActivator>();
        services.Decorate<IPageFactoryProvider, EncodingPageFactoryProvider>();
        services.Decorate<IHttpResponseStreamWriterFactory, ResponseWriterFactory>();
        services.Decorate<IViewBufferScope, DocumentBufferScope>();
        services.Decorate<IActionResultExecutor<ViewComponentResult>, ComponentResultWatcher>();
        services.AddSingleton(provider => Encoders.Find(services, provider));
    }
}
