using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Mvc;

namespace FieldEncoding.AspNetCore;

/// <summary>The policies that the settings give, by the key that they stand under.</summary>
internal sealed record SettingsRules(
    ChannelPolicy Codecs,
    Dictionary<string, ChannelPolicy> Areas,
    Dictionary<string, ChannelPolicy> Pages,
    Dictionary<string, ChannelPolicy> Plugins);

/// <summary>All that a view's policy depends on. None of it comes from the request's data.</summary>
/// <param name="Type">The compiled view.</param>
/// <param name="Path">Its path from the project's root.</param>
/// <param name="Area">The area of the running action.</param>
/// <param name="Controller">The controller or page model, for the action's own view only.</param>
/// <param name="Action">The action or handler, likewise.</param>
/// <param name="IsFieldTemplate">Whether a field tag is rendering it.</param>
internal readonly record struct ViewKey(Type Type, string Path, string? Area, Type? Controller, MethodInfo? Action, bool IsFieldTemplate)
{
    // The rest seldom tells two keys apart, and costs more to hash.
    public override int GetHashCode() => RuntimeHelpers.GetHashCode(Type) ^ RuntimeHelpers.GetHashCode(Controller);
}

/// <summary>What holds for a view before any scope or tag inside it has a say.</summary>
internal sealed record ViewPlan(string Path, ViewPolicy Policy, string? ContentType, PageShape Shape) : IValueOrigin
{
    public ScriptStrings ScriptStrings => Policy.ScriptStrings;
}

/// <summary>Applies the rules of precedence. Rules 1 to 3 change while a view runs: see <see cref="PolicyScopes"/>.</summary>
internal sealed class PolicyResolver(SettingsRules rules, ChannelCodecs codecs, ViewOwners owners, bool reporting, PolicyLog log)
{
    private readonly ConcurrentDictionary<ViewKey, ViewPlan> _views = new();
    private readonly ConcurrentDictionary<(Type, string), ChannelPolicy> _tagHelpers = new();

    public ChannelCodecs Codecs => codecs;

    public ViewPolicy Defaults { get; } =
        new(ChannelCodec.Auto, codecs.Resolve("html", "default", fromSettings: true)!, ChannelCodec.None, ChannelCodec.Raw);

    public ViewPlan ForView(in ViewKey view) => _views.GetOrAdd(view, static (key, self) => self.Plan(key), this);

    /// <summary>Rule 2. An attribute that names the tag beats one for all tags.</summary>
    public ChannelPolicy ForTagHelper(Type type, string tagName) => _tagHelpers.GetOrAdd((type, tagName), static (key, codecs) =>
        key.Item1.GetCustomAttributes<EncodeAsAttribute>()
            .Where(attribute => attribute.Tags?.Split(',', StringSplitOptions.TrimEntries).Contains(key.Item2, StringComparer.OrdinalIgnoreCase) ?? true)
            .OrderBy(attribute => attribute.Tags is null)
            .Aggregate(ChannelPolicy.Empty, (policy, attribute) => policy.Over(codecs.Resolve(
                $"[EncodeAs] on {key.Item1.Name}", attribute.Expression, attribute.Scriptlet, attribute.Taglib ?? attribute.Expression, attribute.StaticParts))),
        codecs);

    private ViewPlan Plan(ViewKey view)
    {
        var own = codecs.Resolve(view.Type, view.Path);
        var policy = Defaults.Under(own.Over(owners.IsPlugin(view.Type.Assembly) ? ForPlugin(view) : ForApplication(view)));
        if (reporting)
        {
            policy = policy.Suspend();
        }

        log.Resolved(view, policy);
        var contentType = view.Type.GetCustomAttribute<ViewContentTypeAttribute>()?.ContentType
            ?? view.Type.GetCustomAttribute<ProducesAttribute>()?.ContentTypes.FirstOrDefault();
        return new(view.Path, policy, contentType, new(view.Type));
    }

    private ChannelPolicy ForApplication(ViewKey view)
    {
        var pages = PagePattern.Matching(rules.Pages.Keys, view.Path).Aggregate(ChannelPolicy.Empty, (policy, key) => policy.Over(rules.Pages[key]));
        var area = rules.Areas.GetValueOrDefault(AreaOf(view) ?? "") ?? ChannelPolicy.Empty;
        var general = area.Over(rules.Codecs).Over(codecs.Resolve(owners.Application, "the app's assembly"));
        if (view.IsFieldTemplate && general.Expression?.Kind is ChannelKind.None or ChannelKind.Raw)
        {
            // A template prints labels, values and errors, which are text whatever the app's own views hold.
            general = general with { Expression = null };
        }

        return pages.Over(ForAction(view)).Over(general);
    }

    // Nothing that the app says about its own views may break or expose a plugin's.
    private ChannelPolicy ForPlugin(ViewKey view)
    {
        var assembly = view.Type.Assembly;
        var name = assembly.GetName().Name!;
        var action = view.Controller?.Assembly == assembly ? ForAction(view) : ChannelPolicy.Empty;
        return action.Over(rules.Plugins.GetValueOrDefault(name)).Over(codecs.Resolve(assembly, $"the assembly {name}"));
    }

    private ChannelPolicy ForAction(ViewKey view) =>
        codecs.Resolve(view.Action, $"{view.Controller?.Name}.{view.Action?.Name}").Over(codecs.Resolve(view.Controller, $"{view.Controller?.Name}"));

    private static string? AreaOf(ViewKey view) =>
        view.Path.Split('/') is ["", var root, var area, _, ..] && root.Equals("Areas", StringComparison.OrdinalIgnoreCase) ? area : view.Area;
}
