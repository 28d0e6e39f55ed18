using Fields.Mvc;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.AspNetCore.Mvc.Razor.Compilation;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace Fields.EntityFrameworkCore;

/// <summary>What the app's compiled views replace of the package's own.</summary>
internal sealed class AppViews(ApplicationPartManager parts, IOptions<FieldsOptions> options, IServiceCollection services)
{
    /// <summary>Whether a view, template or display of the app's could draw a list's rows, and so read any of their properties.</summary>
    public bool CanDrawRows { get; } = services.Any(service => service.ServiceType.IsSubclassOf(typeof(FieldDisplay)))
        || PathsOf(parts).Any(path => path.Equals("/Views/Scaffold/Index.cshtml", StringComparison.OrdinalIgnoreCase)
            || (path.Contains("/_fields/", StringComparison.OrdinalIgnoreCase)
                && new[] { "table", options.Value.DisplayWidget, options.Value.DisplayWrapper }
                    .Any(name => Path.GetFileName(path).StartsWith("_" + name, StringComparison.OrdinalIgnoreCase))));

    private static IEnumerable<string> PathsOf(ApplicationPartManager parts)
    {
        var views = new ViewsFeature();
        parts.PopulateFeature(views);
        return views.ViewDescriptors.Where(view => view.Type?.Assembly != typeof(AppViews).Assembly).Select(view => view.RelativePath);
    }
}
