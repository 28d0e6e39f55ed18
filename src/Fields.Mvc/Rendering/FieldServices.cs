using Microsoft.AspNetCore.Mvc.Razor;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Fields.Mvc;

/// <summary>The singletons that tags use, resolved together so that a tag costs one look-up.</summary>
internal sealed record FieldServices(
    TypePlans Plans,
    TemplateFinder Templates,
    ThemeCatalog Themes,
    IEnumerable<IFieldGuard> AllGuards,
    FieldWords Words,
    ClientRules ClientRules,
    LimitNotes Limits,
    FormSize Size,
    IRazorPageActivator Activator,
    IFileVersionProvider FileVersions,
    IOptions<FieldsOptions> Settings,
    ILogger<FieldModel> Logger)
{
    public FieldsOptions Options { get; } = Settings.Value;

    public IFieldGuard[] Guards { get; } = [.. AllGuards];

    public FieldTheme AppTheme { get; } = Themes.Find(Settings.Value.Theme) ?? Themes.Find(FieldTheme.Default.Name)!;
}
