namespace Fields.Mvc;

/// <summary>Where a template is looked for. Each step is a list of folders of equal rank.</summary>
internal static class LookupOrder
{
    private static readonly string[] Roots = ["Views", "Pages"];

    public static IEnumerable<string[]> Steps(TemplateSite site, TemplateQuery query)
    {
        string[] themes = site.Theme is null ? [""] : [$"/_themes/{site.Theme}", ""];
        var direct = query.Folder is null ? [] : themes.Select(theme => Under("", $"/_fields{theme}", query.Folder));
        return direct.Concat(themes.SelectMany(theme => ByConvention(site, query, theme))).Where(step => step.Length > 0);
    }

    /// <summary>The steps for a template that belongs to no field: a table, a list or the embedded layout.</summary>
    public static IEnumerable<string[]> Fixed(string folder, string? theme) =>
        theme is null ? [Under("", "", folder)] : [Under("", $"/{folder}/_themes", theme), Under("", "", folder)];

    private static IEnumerable<string[]> ByConvention(TemplateSite site, TemplateQuery query, string theme)
    {
        var plan = query.Property;
        var property = plan?.Owner is null ? query.LooseName : plan.Key;
        var type = plan is null ? [] : TypeFolders.Of(plan.ValueType);

        // 1. The action, then the controller: first in the area, then outside it. In each, by property, by type, then for every field.
        foreach (var area in site.Area is null ? [""] : new[] { $"/Areas/{site.Area}", "" })
        {
            foreach (var scope in Scopes(site))
            {
                yield return property is null ? [] : Under(area, scope, property + theme);
                yield return Under(area, scope + theme, type);
                yield return query.SkipsCatchAlls ? [] : Under(area, "", scope[1..] + theme);
            }
        }

        var fields = "/_fields" + theme;
        if (plan is not null)
        {
            // 2. The class and the property, then each superclass and interface with it.
            foreach (var owner in plan.Owner is null ? [] : TypeFolders.WithAncestors(plan.Owner.Type))
            {
                yield return Under("", fields, [.. owner.Select(folder => $"{folder}/{property}")]);
            }

            // 3. The kind of association.
            yield return plan.Persistent is { Association: not AssociationKind.None and var kind } ? Under("", fields, Names.CamelCase(kind.ToString())) : [];

            // 4. The widget that [UIHint] names, then the [DataType].
            foreach (var widget in new[] { plan.Constraints.Widget, plan.DataType }.OfType<string>())
            {
                yield return Under("", fields, Names.CamelCase(widget));
            }

            // 5. The property's type, then each superclass and interface.
            foreach (var folders in TypeFolders.WithAncestors(plan.ValueType))
            {
                yield return Under("", fields, folders);
            }
        }

        // 6. The default.
        yield return query.SkipsCatchAlls ? [] : Under("", fields, "default");
    }

    private static string[] Scopes(TemplateSite site) => (site.Controller, site.Action) switch
    {
        (null, null) => [],
        (null, var action) => [$"/{action}"],
        (var controller, null) => [$"/{controller}"],
        var (controller, action) => [$"/{controller}/{action}", $"/{controller}"],
    };

    private static string[] Under(string area, string parent, params string[] folders) =>
        [.. Roots.SelectMany(root => folders.Select(folder => $"{area}/{root}{parent}/{folder}"))];
}
