using System.Collections.Concurrent;
using System.Reflection;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.AspNetCore.Mvc.Razor;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Fields.Mvc;

/// <summary>Finds compiled templates among the views of the app and its plugins.</summary>
internal sealed partial class TemplateFinder(
    IRazorPageFactoryProvider pages,
    ApplicationPartManager parts,
    IHostEnvironment host,
    ThemeCatalog themes,
    IOptions<FieldsOptions> options,
    ILogger<TemplateFinder> logger)
{
    private readonly ConcurrentDictionary<TemplateSite, TemplateSet> _sites = new();
    private TemplateNames? _names;

    public TemplateSet For(TemplateSite site)
    {
        if (options.Value.DisableLookupCache)
        {
            return new(this, site);
        }

        site = site with { Theme = Known(site.Theme) };
        return _sites.TryGetValue(site, out var set) && set.IsCurrent ? set : _sites[site] = new(this, site);
    }

    /// <summary>The name to look up, or null if no template has it. Without the cache that is any name, for views compiled at run time.</summary>
    public string? Known(string? name)
    {
        if (name is null || options.Value.DisableLookupCache)
        {
            return name;
        }

        var names = _names is { } kept && kept.Version == HotReload.Version ? kept : _names = new(parts, options.Value, themes);
        var known = names.Find(name);
        if (known is null)
        {
            LogUnknown(name);
        }

        return known;
    }

    /// <summary>The template at the first step that has one. Within a step, the app's beats a plugin's.</summary>
    public Template? Search(IEnumerable<string[]> steps, string name, Type model, TemplateSet watcher)
    {
        foreach (var step in steps)
        {
            var found = step.Select(folder => Load($"{folder}/{name}.cshtml", model, watcher)).OfType<Template>().ToList();
            if (found.Count > 0)
            {
                var template = found.Find(candidate => candidate.Assembly.GetName().Name == host.ApplicationName) ?? found[0];
                LogFound(template.Path, template.Assembly);
                return template;
            }
        }

        LogNotFound(name);
        return null;
    }

    private Template? Load(string path, Type model, TemplateSet watcher)
    {
        LogTrying(path);
        var result = pages.CreateFactory(path);
        watcher.Watch(result.ViewDescriptor?.ExpirationTokens);
        if (!result.Success)
        {
            return null;
        }

        // An app may well have a partial of its own called _Widget beside a controller's views.
        var type = result.ViewDescriptor!.Type!;
        if (type.GetRuntimeProperty("Model")?.PropertyType is { } declared && !declared.IsAssignableFrom(model))
        {
            LogOtherModel(path, declared, model);
            return null;
        }

        return new(result.ViewDescriptor.RelativePath, type.Assembly, result.RazorPageFactory);
    }

    [LoggerMessage(1, LogLevel.Debug, "Looking for {Path}")]
    private partial void LogTrying(string path);

    [LoggerMessage(2, LogLevel.Debug, "Using {Path} from {Assembly}")]
    private partial void LogFound(string path, Assembly assembly);

    [LoggerMessage(3, LogLevel.Debug, "No {Name} template was found")]
    private partial void LogNotFound(string name);

    [LoggerMessage(4, LogLevel.Warning, "{Path} is not used as a template: its model is {Declared}, not {Expected}")]
    private partial void LogOtherModel(string path, Type declared, Type expected);

    [LoggerMessage(5, LogLevel.Debug, "No template has '{Name}' in its path")]
    private partial void LogUnknown(string name);
}
