using FieldEncoding.Audit.Outline;

namespace FieldEncoding.Audit.Walking;

/// <summary>Finds the view that a name means, in the view engine's usual folders.</summary>
internal sealed class ViewLocator(Project project)
{
    private const string Extension = ".cshtml";

    private readonly Dictionary<string, View> _byPath =
        project.Views.DistinctBy(view => view.Path, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(view => view.Path, StringComparer.OrdinalIgnoreCase);

    private readonly ILookup<string, View> _byName = project.Views.ToLookup(view => view.Name, StringComparer.OrdinalIgnoreCase);

    private readonly ILookup<string, string> _componentViews = project.Renderers.Where(renderer => renderer.Component is not null)
        .ToLookup(renderer => renderer.Component!, renderer => renderer.View, StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// One view or, for a name that is in none of the usual folders, all that have it: an app can add folders of its own.
    /// </summary>
    public View[] Find(string name, string folder, Origin origin) =>
        (InUsualFolders(name, folder, origin) ?? At($"{folder}/{name}{Extension}")) is { } found
            ? [found]
            : [.. _byName[Path.GetFileName(name) + Extension].Where(view => EndsWith(view.Path, $"/{name}{Extension}"))];

    /// <param name="name">A name or a path.</param>
    /// <param name="folder">What a relative path starts from.</param>
    /// <param name="origin">The request.</param>
    public View? InUsualFolders(string name, string folder, Origin origin)
    {
        if (name.StartsWith('/') || name.StartsWith("~/", StringComparison.Ordinal) || EndsWith(name, Extension))
        {
            return At(name is ['/' or '~', ..] ? name.TrimStart('~') : $"{folder}/{name}");
        }

        var isPage = origin.Folder.Split('/').Contains("Pages", StringComparer.OrdinalIgnoreCase);
        string[] areas = origin.Area is null ? [] : [$"/Areas/{origin.Area}/Pages/Shared", $"/Areas/{origin.Area}/Views/Shared"];
        string[] folders = isPage
            ? [.. Upwards(origin.Folder), .. areas, "/Pages/Shared", "/Views/Shared"]
            : [origin.Folder, .. areas.Reverse(), "/Views/Shared", "/Pages/Shared"];
        return folders.Select(usual => At($"{usual}/{name}{Extension}")).FirstOrDefault(view => view is not null);
    }

    /// <summary>The views that a partial or a component can render.</summary>
    public View[] Find(Step include, View caller, Origin origin) => include switch
    {
        PartialView { Name: { } name } => Find(name, caller.Folder, origin),
        Component { Name: { } name } =>
        [
            .. _componentViews[name].DefaultIfEmpty("Default")
                .SelectMany(view => Find(EndsWith(view, Extension) ? view : $"Components/{name}/{view}", caller.Folder, origin)),
        ],
        _ => [],
    };

    /// <summary>The <c>_ViewStart</c> files that run before a view, the nearest first.</summary>
    public IEnumerable<View> StartsOf(View view) =>
        Upwards(view.Folder).Select(folder => At($"{folder}/_ViewStart{Extension}")).OfType<View>();

    private static bool EndsWith(string path, string end) => path.EndsWith(end, StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<string> Upwards(string folder)
    {
        for (; folder.Length > 0; folder = folder[..folder.LastIndexOf('/')])
        {
            yield return folder;
        }

        yield return "";
    }

    private View? At(string path)
    {
        List<string> parts = [];
        foreach (var part in path.Split('/', '\\').Where(part => part is not ("" or ".")))
        {
            parts = part == ".." ? [.. parts.SkipLast(1)] : [.. parts, part];
        }

        return _byPath.GetValueOrDefault("/" + string.Join('/', parts));
    }
}
