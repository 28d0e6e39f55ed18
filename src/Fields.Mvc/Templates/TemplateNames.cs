using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.AspNetCore.Mvc.Razor.Compilation;

namespace Fields.Mvc;

/// <summary>
/// The names in the paths of the compiled partials. A tag's theme, folder, style or template can come from a request,
/// and MVC remembers every path that it is asked for, so no other name is looked up.
/// </summary>
internal sealed class TemplateNames
{
    private readonly HashSet<string> _names;

    /// <param name="parts">The app and its plugins.</param>
    /// <param name="options">Gives the usual file names, which are looked up even where no view has them, so that the log shows the paths.</param>
    /// <param name="themes">Gives the themes' names, for the same reason.</param>
    public TemplateNames(ApplicationPartManager parts, FieldsOptions options, ThemeCatalog themes)
    {
        string[] files = [options.Wrapper, options.Widget, options.DisplayWrapper, options.DisplayWidget];
        _names = new(
            [.. files, .. files.Select(file => $"{file}-{DisplayRenderer.TableStyle}"), "table", "list", "embedded", .. themes.Names],
            StringComparer.OrdinalIgnoreCase);

        var views = new ViewsFeature();
        parts.PopulateFeature(views);
        foreach (var path in views.ViewDescriptors.Select(view => view.RelativePath.Split('/', StringSplitOptions.RemoveEmptyEntries)).Where(path => path is [.., ['_', ..]]))
        {
            // A name can span folders, as tables/wide does.
            path[^1] = Path.GetFileNameWithoutExtension(path[^1])[1..];
            _names.UnionWith(
                from start in Enumerable.Range(0, path.Length)
                from count in Enumerable.Range(1, path.Length - start)
                select string.Join('/', path, start, count));
        }
    }

    public int Version { get; } = HotReload.Version;

    /// <summary>The name in one fixed letter case, or null if no template can have it.</summary>
    public string? Find(string name) => _names.TryGetValue(name, out var known) ? known : null;
}
