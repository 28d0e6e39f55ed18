using System.Text.Json;
using FieldEncoding.AspNetCore;
using FieldEncoding.Audit.Outline;
using Microsoft.Extensions.Configuration;

namespace FieldEncoding.Audit.Policies;

/// <summary>The project's settings files, read as the app reads them.</summary>
internal sealed class Settings
{
    private const string Root = FieldEncodingOptions.SectionName;

    private readonly FieldEncodingOptions _options = new();
    private readonly Project _project;

    /// <exception cref="Microsoft.Extensions.Options.OptionsValidationException">A key is wrong.</exception>
    public Settings(Request request, Project project)
    {
        _project = project;
        string[] usual = ["appsettings.json", $"appsettings.{request.One("environment")}.json"];
        Files = [.. usual.Select(request.FullPath).Where(File.Exists), .. request.All("settings").Select(request.FullPath)];
        var configuration = Files.Aggregate((IConfigurationBuilder)new ConfigurationBuilder(), (builder, file) => builder.AddJsonFile(file))
            .Build();
        SettingsReader.Read(configuration.GetSection(Root), _options, configuration);
        var schemes = _options.UrlSchemes.Select(scheme => scheme.TrimEnd(':', '/'));
        Rules = new(schemes, _options.UrlAttributes, _options.ScriptAttributes, JsonSerializerOptions.Web);

        string[] htmlTypes = ["text/html", "text/*", "*/*"];
        var filters = _options.FilteringCodecForContentType;
        Filter = htmlTypes.Where(filters.ContainsKey).Select(type => NamedCodec.Of(filters[type], "the final filter")).FirstOrDefault();
    }

    public IReadOnlyList<string> Files { get; }

    public PlaceRules Rules { get; }

    /// <summary>What the final filter applies to a page's <c>none</c> channels.</summary>
    public NamedCodec? Filter { get; }

    public bool IsReportMode => _options.Mode == EncodingMode.Report;

    /// <summary>Rules 4 to 8 of docs/policy.md.</summary>
    /// <param name="view">The view.</param>
    /// <param name="area">The area of the request.</param>
    /// <param name="action">What the action says, if this is the view that it returns.</param>
    public Policy For(View view, string? area, Policy action)
    {
        var general = _project.IsLibrary
            ? action.Over(Override(_options.Plugins, "Plugins", _project.Name))
            : PagePattern.Matching(_options.Pages.Keys, view.Path)
                .Aggregate(Policy.Empty, (policy, pattern) => policy.Over(Override(_options.Pages, "Pages", pattern)))
                .Over(action)
                .Over(Override(_options.Areas, "Areas", view.Area ?? area ?? ""))
                .Over(Policy.Of($"{Root}:Codecs", _options.Codecs.Expression, _options.Codecs.Scriptlet, _options.ScriptStrings));
        return view.Policy.Over(general).Over(_project.Policy);
    }

    private static Policy Override(IDictionary<string, OverrideOptions> overrides, string section, string key) =>
        overrides.TryGetValue(key, out var found)
            ? Policy.Of($"{Root}:{section}:{key}", found.Codecs.Expression, found.Codecs.Scriptlet, found.ScriptStrings)
            : Policy.Empty;
}
