using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.AspNetCore.Mvc.Razor.Compilation;
using Microsoft.Extensions.Options;

namespace Fields.Mvc;

internal sealed partial class FieldsOptionsValidator(ThemeCatalog catalog, ApplicationPartManager? parts = null) : IValidateOptions<FieldsOptions>
{
    public ValidateOptionsResult Validate(string? name, FieldsOptions options)
    {
        (string Key, string? Value)[] names =
        [
            (nameof(options.Wrapper), options.Wrapper),
            (nameof(options.Widget), options.Widget),
            (nameof(options.DisplayWrapper), options.DisplayWrapper),
            (nameof(options.DisplayWidget), options.DisplayWidget),
            (nameof(options.WidgetPrefix), options.WidgetPrefix),
        ];
        var failures = names
            .Where(setting => !PlainName().IsMatch(setting.Value ?? ""))
            .Select(setting => $"Fields:{setting.Key} is '{setting.Value}'. It must start with a letter and hold only letters, digits, '-' and '_'.")
            .ToList();

        if (options.Theme is { } theme && Themes() is var themes && !themes.Contains(theme, StringComparer.OrdinalIgnoreCase))
        {
            failures.Add($"Fields:Theme is '{theme}'. The choices are {string.Join(", ", themes)}. "
                + $"A theme of your own needs AddTheme, or a template under _fields/_themes/{theme}.");
        }

        return failures.Count == 0 ? ValidateOptionsResult.Success : ValidateOptionsResult.Fail(failures);
    }

    private List<string> Themes()
    {
        var views = new ViewsFeature();
        parts?.PopulateFeature(views);
        var folders = views.ViewDescriptors.Select(view => ThemeFolder().Match(view.RelativePath)).Where(match => match.Success);
        return [.. catalog.Names.Union(folders.Select(match => match.Groups[1].Value), StringComparer.OrdinalIgnoreCase)];
    }

    [GeneratedRegex(@"^\p{L}[\w-]*\z")]
    private static partial Regex PlainName();

    [GeneratedRegex("/_themes/([^/]+)/", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ThemeFolder();
}
