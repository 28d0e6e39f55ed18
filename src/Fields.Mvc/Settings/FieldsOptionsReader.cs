using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Options;

namespace Fields.Mvc;

/// <summary>Reads the <c>Fields</c> section. The framework's binder would pass over a misspelt key and fail on an empty value.</summary>
internal sealed class FieldsOptionsReader(IConfiguration? configuration = null) : IConfigureOptions<FieldsOptions>
{
    private const string Section = "Fields";

    private static readonly Dictionary<string, Action<FieldsOptions, string>> Keys = new(StringComparer.OrdinalIgnoreCase)
    {
        [nameof(FieldsOptions.Theme)] = (options, value) => options.Theme = value,
        [nameof(FieldsOptions.Wrapper)] = (options, value) => options.Wrapper = value,
        [nameof(FieldsOptions.Widget)] = (options, value) => options.Widget = value,
        [nameof(FieldsOptions.DisplayWrapper)] = (options, value) => options.DisplayWrapper = value,
        [nameof(FieldsOptions.DisplayWidget)] = (options, value) => options.DisplayWidget = value,
        [nameof(FieldsOptions.WidgetPrefix)] = (options, value) => options.WidgetPrefix = value,
        [nameof(FieldsOptions.LocalizeNumbers)] = (options, value) => options.LocalizeNumbers = bool.Parse(value),
        [nameof(FieldsOptions.AddPathFromRoot)] = (options, value) => options.AddPathFromRoot = bool.Parse(value),
        ["I18n:AddPathFromRoot"] = (options, value) => options.AddPathFromRoot = bool.Parse(value),
        [nameof(FieldsOptions.DisableLookupCache)] = (options, value) => options.DisableLookupCache = bool.Parse(value),
    };

    public void Configure(FieldsOptions options)
    {
        var failures = new List<string>();
        foreach (var (key, value) in configuration?.GetSection(Section).AsEnumerable(makePathsRelative: true) ?? [])
        {
            if (string.IsNullOrWhiteSpace(value))
            {
                continue;
            }

            if (!Keys.TryGetValue(key.Trim(), out var set))
            {
                failures.Add($"{Section}:{key} is not a setting. The settings are {string.Join(", ", Keys.Keys)}.");
                continue;
            }

            try
            {
                set(options, value.Trim());
            }
            catch (FormatException)
            {
                failures.Add($"{Section}:{key} is '{value}'. The choices are true and false.");
            }
        }

        if (failures.Count > 0)
        {
            throw new OptionsValidationException(Options.DefaultName, typeof(FieldsOptions), failures);
        }
    }
}
