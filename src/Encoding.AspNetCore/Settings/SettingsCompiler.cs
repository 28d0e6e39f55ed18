using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Options;

namespace FieldEncoding.AspNetCore;

/// <summary>Turns options into <see cref="EncodingSettings"/>, or says which keys are wrong.</summary>
internal sealed class SettingsCompiler(
    CodecDiscovery discovery, ViewOwners owners, PolicyLog policyLog, FindingLog findings, Encoders encoders, IOptions<JsonOptions> json)
{
    private const string Root = FieldEncodingOptions.SectionName;

    /// <exception cref="OptionsValidationException">It lists every key that is wrong.</exception>
    public EncodingSettings Compile(FieldEncodingOptions options)
    {
        List<string> errors = [];
        var registry = CreateRegistry(options, errors);
        var channels = new ChannelCodecs(registry);
        var reporting = options.Mode == EncodingMode.Report;
        var filters = CompileFilters(options, registry, errors);
        var filtering = filters.Values.Any(codec => codec is { IsNone: false, IsRaw: false });

        var rules = new SettingsRules(
            CompilePolicy(options.Codecs, $"{Root}:Codecs") with { ScriptStrings = options.ScriptStrings },
            CompileOverrides(options.Areas, "Areas"),
            CompileOverrides(options.Pages, "Pages"),
            CompileOverrides(options.Plugins, "Plugins"));

        errors.AddRange(options.Pages.Keys.Where(pattern => !PagePattern.IsValid(pattern)).Select(pattern =>
            $"'{Root}:Pages:{pattern}' matches no view. A pattern is a path from the project's root, such as /Views/Mail/* or /Pages/Feed.cshtml."));
        errors.AddRange(options.UrlSchemes.Where(IsScriptScheme).Select(scheme =>
            $"'{Root}:UrlSchemes' holds '{scheme}', which would let any value run as code. Write such a URL with Raw(…)."));
        if (errors.Count > 0)
        {
            throw new OptionsValidationException(Options.DefaultName, typeof(FieldEncodingOptions), errors);
        }

        policyLog.UnknownPlugins(options.Plugins.Keys.Except(owners.PluginNames, StringComparer.OrdinalIgnoreCase), owners.PluginNames);
        var places = new PlaceRules(
            options.UrlSchemes.Select(scheme => scheme.TrimEnd(':', '/')), options.UrlAttributes, options.ScriptAttributes, json.Value.JsonSerializerOptions);
        return new()
        {
            Mode = options.Mode,
            Registry = registry,
            Policies = new(rules, channels, owners, reporting, policyLog),
            Documents = new(places, findings.For(options.Mode), StockEncoder: reporting ? encoders.App : null)
            {
                ScriptStrings = options.ScriptStrings ?? ScriptStrings.Guarded,
                HtmlEncoder = encoders.App,
            },
            Encoder = reporting ? encoders.App
                : options.ScriptStrings is null or ScriptStrings.Guarded ? new DisarmingHtmlEncoder(encoders.ForViews)
                : encoders.ForViews,
            Filters = reporting || !filtering ? [] : filters,
            FilterKey = string.Join(';', filters.Select(entry => $"{entry.Key}={entry.Value.Name}").Order(StringComparer.Ordinal).Append(options.HtmlCodec)),
        };

        Dictionary<string, ChannelPolicy> CompileOverrides(IDictionary<string, OverrideOptions> overrides, string name) =>
            overrides.ToDictionary(
                entry => entry.Key,
                entry => CompilePolicy(entry.Value.Codecs, $"{Root}:{name}:{entry.Key}:Codecs") with { ScriptStrings = entry.Value.ScriptStrings },
                StringComparer.OrdinalIgnoreCase);

        ChannelPolicy CompilePolicy(ChannelOptions names, string path)
        {
            var policy = new ChannelPolicy(
                Channel(names.Expression, nameof(names.Expression)),
                Channel(names.Scriptlet, nameof(names.Scriptlet)),
                Channel(names.Taglib, nameof(names.Taglib)),
                Channel(names.StaticParts, nameof(names.StaticParts)));
            if (filtering && policy.StaticParts?.Kind == ChannelKind.None)
            {
                errors.Add($"'{path}:StaticParts' is 'none' while '{Root}:FilteringCodecForContentType' is set, so the filter would escape the markup of every page. Set it to 'raw'.");
            }

            return policy;

            ChannelCodec? Channel(string? name, string key) =>
                Checked($"{path}:{key}", errors, () => channels.Resolve(name, $"{path}:{key}", fromSettings: true));
        }
    }

    private CodecRegistry CreateRegistry(FieldEncodingOptions options, List<string> errors)
    {
        var html = options.HtmlCodec.Trim().ToLowerInvariant();
        if (html is not ("xml" or "html4"))
        {
            errors.Add($"'{Root}:HtmlCodec' is '{options.HtmlCodec}'. The choices are: xml, html4.");
            html = "xml";
        }

        return Checked($"{Root}:SanitizerProfiles", errors, () =>
                CodecRegistry.Create(html, discovery.Codecs, options.SanitizerProfiles.AsReadOnly(), json.Value.JsonSerializerOptions, IsShownAsText))
            ?? CodecRegistry.Default;

        // One stored text must not take down every page that shows it.
        bool IsShownAsText(CodecException refusal)
        {
            if (CallingView.ThatWouldFail() is not { } view)
            {
                return false;
            }

            var remedy = $"{refusal.Message} It was shown as plain text. Put [RichText] on the property to refuse such text when it is posted.";
            findings.Report(options.Mode, "Refused", "rich text", new(FindingRule.Replaced, remedy), new("sanitize", 0, view));
            return true;
        }
    }

    private static Dictionary<string, Codec> CompileFilters(FieldEncodingOptions options, CodecRegistry registry, List<string> errors)
    {
        Dictionary<string, Codec> filters = new(StringComparer.OrdinalIgnoreCase);
        foreach (var (contentType, name) in options.FilteringCodecForContentType.Where(entry => !string.IsNullOrWhiteSpace(entry.Value)))
        {
            var path = $"{Root}:FilteringCodecForContentType:{contentType}";
            var mediaType = EncodingSettings.MediaTypeOf(contentType).ToString();
            if (mediaType.Split('/') is not ([{ Length: > 0 } and not "*", { Length: > 0 }] or ["*", "*"]))
            {
                errors.Add($"'{path}' is not a content type. Write one as text/html, text/* or */*.");
            }
            else if (Checked(path, errors, () => ChannelCodecs.ResolveEncoder(registry, name)) is { } codec)
            {
                filters[mediaType] = codec;
            }
        }

        return filters;
    }

    private static bool IsScriptScheme(string scheme) => scheme.TrimEnd(':', '/').ToLowerInvariant() is "javascript" or "vbscript";

    private static T? Checked<T>(string path, List<string> errors, Func<T?> resolve) where T : class
    {
        try
        {
            return resolve();
        }
        catch (CodecException exception)
        {
            errors.Add($"'{path}': {exception.Message}");
            return null;
        }
    }
}
