using System.Reflection;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.AspNetCore.Mvc.Razor.Compilation;
using Microsoft.Extensions.Hosting;

namespace FieldEncoding.AspNetCore;

/// <summary>Tells the app's own views from those of its plugins.</summary>
internal sealed class ViewOwners
{
    private readonly HashSet<Assembly> _plugins;

    public ViewOwners(ApplicationPartManager parts, IHostEnvironment? environment = null)
    {
        var name = environment?.ApplicationName ?? Assembly.GetEntryAssembly()?.GetName().Name;
        var views = new ViewsFeature();
        parts.PopulateFeature(views);
        var assemblies = parts.ApplicationParts
            .Select(part => (part as AssemblyPart)?.Assembly ?? (part as CompiledRazorAssemblyPart)?.Assembly)
            .OfType<Assembly>()
            .ToLookup(assembly => string.Equals(assembly.GetName().Name, name, StringComparison.OrdinalIgnoreCase));

        Application = assemblies[true].FirstOrDefault();
        _plugins = [.. assemblies[false]];
        PluginNames = [.. _plugins.Select(plugin => plugin.GetName().Name!).Order(StringComparer.Ordinal)];
        UncoveredViews =
        [
            .. views.ViewDescriptors
                .Where(view => view.Type is { } type && !IsPlugin(type.Assembly) && !type.IsAssignableTo(typeof(IEncodingPage)))
                .Select(view => view.RelativePath),
        ];
    }

    public Assembly? Application { get; }

    public IReadOnlyList<string> PluginNames { get; }

    /// <summary>The app's own views that were compiled against the stock base classes.</summary>
    public IReadOnlyList<string> UncoveredViews { get; }

    /// <summary>A view compiled at run time has an assembly that is no application part, and counts as the app's.</summary>
    public bool IsPlugin(Assembly assembly) => _plugins.Contains(assembly);
}
