using System.Resources;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Fields.Mvc;

/// <summary>What <c>AddFields</c> returns, for apps and packages that extend the tags.</summary>
public sealed class FieldsBuilder
{
    internal FieldsBuilder(IServiceCollection services) => Services = services;

    /// <summary>The app's services.</summary>
    public IServiceCollection Services { get; }

    /// <summary>Uses a widget for a type and its subtypes. The widget is a singleton service.</summary>
    /// <param name="type">A class, struct, interface or open generic type.</param>
    public FieldsBuilder AddWidget<TWidget>(Type type) where TWidget : FieldWidget => Add<FieldWidget, TWidget>(type);

    /// <summary>Uses a widget where <c>[UIHint]</c>, <c>[DataType]</c> or a tag's <c>widget</c> names it.</summary>
    /// <param name="hint">The name, in any letter case.</param>
    public FieldsBuilder AddWidget<TWidget>(string hint) where TWidget : FieldWidget => Add<FieldWidget, TWidget>(hint);

    /// <summary>Uses a display for a type and its subtypes. The display is a singleton service.</summary>
    /// <param name="type">A class, struct, interface or open generic type.</param>
    public FieldsBuilder AddDisplay<TDisplay>(Type type) where TDisplay : FieldDisplay => Add<FieldDisplay, TDisplay>(type);

    /// <summary>Uses a display where <c>[UIHint]</c>, <c>[DataType]</c> or a tag's <c>widget</c> names it.</summary>
    /// <param name="hint">The name, in any letter case.</param>
    public FieldsBuilder AddDisplay<TDisplay>(string hint) where TDisplay : FieldDisplay => Add<FieldDisplay, TDisplay>(hint);

    /// <summary>Lets the <c>Theme</c> setting and a tag's <c>theme</c> name a theme. It replaces an earlier one of the same name.</summary>
    public FieldsBuilder AddTheme(FieldTheme theme)
    {
        ArgumentNullException.ThrowIfNull(theme);
        Services.AddSingleton(ThemeCatalog.Checked(theme));
        return this;
    }

    /// <summary>Takes keys, constraints and associations from a data store. The provider is a singleton service.</summary>
    public FieldsBuilder AddPersistence<TProvider>() where TProvider : class, IPersistenceProvider
    {
        Services.TryAddEnumerable(ServiceDescriptor.Singleton<IPersistenceProvider, TProvider>());
        return this;
    }

    /// <summary>Has every tag ask a guard what the request may see and change. The guard is a singleton service.</summary>
    public FieldsBuilder AddGuard<TGuard>() where TGuard : class, IFieldGuard
    {
        Services.TryAddEnumerable(ServiceDescriptor.Singleton<IFieldGuard, TGuard>());
        return this;
    }

    /// <summary>Adds a package's translations to <see cref="FieldWords"/>. The app's <c>Fields</c> resource wins over them.</summary>
    /// <param name="translations">Texts by key, in satellite assemblies. They need no neutral resource.</param>
    public FieldsBuilder AddWords(ResourceManager translations)
    {
        ArgumentNullException.ThrowIfNull(translations);
        Services.AddSingleton(new WordSource(translations));
        return this;
    }

    private FieldsBuilder Add<TBase, TRenderer>(Type type) where TRenderer : class, TBase
    {
        ArgumentNullException.ThrowIfNull(type);
        return Add<TBase, TRenderer>(type, null);
    }

    private FieldsBuilder Add<TBase, TRenderer>(string hint) where TRenderer : class, TBase
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(hint);
        return Add<TBase, TRenderer>(null, hint);
    }

    private FieldsBuilder Add<TBase, TRenderer>(Type? type, string? hint) where TRenderer : class, TBase
    {
        Services.TryAddSingleton<TRenderer>();
        Services.AddSingleton(services => new Registration<TBase>(services.GetRequiredService<TRenderer>(), type, hint));
        return this;
    }
}
