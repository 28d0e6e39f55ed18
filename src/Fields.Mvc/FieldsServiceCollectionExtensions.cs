using Fields.Mvc;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Registers the <c>f:</c> tags.</summary>
public static class FieldsServiceCollectionExtensions
{
    /// <summary>Adds what the <c>f:</c> tags need, the output-encoding policy included, and reads the <c>Fields</c> settings.</summary>
    /// <param name="services">The app's services.</param>
    /// <param name="configure">Changes the settings after they are read.</param>
    public static FieldsBuilder AddFields(this IServiceCollection services, Action<FieldsOptions>? configure = null)
    {
        ArgumentNullException.ThrowIfNull(services);

        services.AddFieldEncoding();
        services.AddOptions<FieldsOptions>().ValidateOnStart();
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IConfigureOptions<FieldsOptions>, FieldsOptionsReader>());
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IValidateOptions<FieldsOptions>, FieldsOptionsValidator>());
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IPostConfigureOptions<MvcOptions>, BindingSetup>());
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IPostConfigureOptions<MvcViewOptions>, BindingSetup>());
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IStartupFilter, NotesStartupFilter>());
        services.TryAddSingleton<LimitNotes>();
        services.TryAddSingleton<FormSize>();
        services.TryAddSingleton<Registry<FieldWidget>>();
        services.TryAddSingleton<Registry<FieldDisplay>>();
        services.TryAddSingleton<ThemeCatalog>();
        services.TryAddSingleton(provider => new TypePlans(provider));
        services.TryAddSingleton<TemplateFinder>();
        services.TryAddSingleton(provider => new FieldWords(provider));
        services.TryAddSingleton<ClientRules>();
        services.TryAddSingleton<FieldServices>();
        if (configure is not null)
        {
            services.Configure(configure);
        }

        return new(services);
    }
}
