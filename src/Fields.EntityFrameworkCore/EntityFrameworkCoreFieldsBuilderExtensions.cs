using Fields.EntityFrameworkCore;
using Fields.Mvc;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Connects the field tags to Entity Framework Core.</summary>
public static class EntityFrameworkCoreFieldsBuilderExtensions
{
    /// <summary>
    /// Takes keys, constraints and associations from a context's model, and lets its entities be scaffolded.
    /// Call it once for each context. An entity that several of them map belongs to the first.
    /// </summary>
    /// <typeparam name="TContext">A context that the app registers, for example with <c>AddDbContext</c>.</typeparam>
    /// <param name="builder">The result of <c>AddFields</c>.</param>
    /// <returns>The same builder.</returns>
    public static FieldsBuilder AddEntityFrameworkCore<TContext>(this FieldsBuilder builder)
        where TContext : DbContext
    {
        ArgumentNullException.ThrowIfNull(builder);
        var services = builder.Services;
        services.AddSingleton(new ContextRegistration(typeof(TContext)));
        services.TryAddSingleton<StoredTypes>();
        services.TryAddSingleton<ScaffoldDirectory>();
        services.TryAddSingleton<DescriptionCatalog>();
        services.TryAddSingleton<ActionGuards>();
        services.TryAddSingleton<AssociationReads>();
        services.TryAddSingleton<HiddenReads>();
        services.TryAddSingleton<LabelPlans>();
        services.TryAddSingleton(provider => ActivatorUtilities.CreateInstance<AppViews>(provider, services));
        services.TryAddSingleton<Receipts>();
        services.TryAddSingleton<Phrases>();
        services.TryAddSingleton<ValidatorCache>();
        services.TryAddScoped(_ => new ScaffoldPage());
        services.TryAddEnumerable(ServiceDescriptor.Transient<IApplicationModelProvider, ScaffoldConvention>());
        services.TryAddEnumerable(ServiceDescriptor.Transient<IApplicationModelProvider, SidePages>());
        services.TryAddEnumerable(ServiceDescriptor.Transient<IApplicationModelProvider, InlineLimits>());
        services.TryAddSingleton<ScaffoldStartupCheck>();
        services.TryAddEnumerable(
            ServiceDescriptor.Singleton<IStartupFilter, ScaffoldStartupCheck>(provider => provider.GetRequiredService<ScaffoldStartupCheck>()));
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IConfigureOptions<MvcOptions>, ViewSetupFilter>());
        return builder.AddPersistence<ModelDescriber>().AddGuard<FieldGuard>();
    }
}
