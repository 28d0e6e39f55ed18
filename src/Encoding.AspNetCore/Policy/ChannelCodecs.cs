using System.Reflection;

namespace FieldEncoding.AspNetCore;

/// <summary>Resolves the codec names that settings, attributes and scopes give.</summary>
internal sealed class ChannelCodecs(CodecRegistry registry)
{
    /// <exception cref="CodecException">The name is unknown, or its codec only decodes.</exception>
    public static Codec ResolveEncoder(CodecRegistry registry, string name) =>
        registry.Resolve(name) is { CanEncode: true } codec ? codec : throw new CodecException($"The codec '{name}' only decodes, so it cannot encode output.");

    /// <returns>Null where no codec is named.</returns>
    public ChannelCodec? Resolve(string? name, string rule, bool fromSettings = false)
    {
        if (string.IsNullOrWhiteSpace(name))
        {
            return null;
        }

        var last = name.LastIndexOf(',');
        if (name.AsSpan(last + 1).Trim().Equals("auto", StringComparison.OrdinalIgnoreCase))
        {
            return new(name, ChannelKind.Auto, last < 0 ? null : ResolveEncoder(registry, name[..last]), rule, fromSettings);
        }

        var codec = ResolveEncoder(registry, name);
        return new(name, codec.IsNone ? ChannelKind.None : codec.IsRaw ? ChannelKind.Raw : ChannelKind.Fixed, codec, rule, fromSettings);
    }

    public ChannelPolicy Resolve(string rule, string? expression, string? scriptlet, string? taglib, string? staticParts)
    {
        try
        {
            return new(Resolve(expression, rule), Resolve(scriptlet, rule), Resolve(taglib, rule), Resolve(staticParts, rule));
        }
        catch (CodecException exception)
        {
            throw new CodecException($"{rule}: {exception.Message}", exception);
        }
    }

    /// <summary>What the attributes on a member or an assembly say. A class's own beat those that it inherits.</summary>
    public ChannelPolicy Resolve(ICustomAttributeProvider? target, string name) =>
        (target?.GetCustomAttributes(typeof(EncodeAsAttribute), inherit: true) ?? [])
            .Cast<EncodeAsAttribute>()
            .Aggregate(ScriptStringsOf(target), (policy, attribute) => policy.Over(
                Resolve($"[EncodeAs] on {name}", attribute.Expression, attribute.Scriptlet, attribute.Taglib, attribute.StaticParts)));

    // Razor puts the attributes of _ViewImports before the view's own, so on one member the last counts.
    private static ChannelPolicy ScriptStringsOf(ICustomAttributeProvider? target) =>
        (target?.GetCustomAttributes(typeof(ScriptStringsAttribute), inherit: false).LastOrDefault()
            ?? target?.GetCustomAttributes(typeof(ScriptStringsAttribute), inherit: true).FirstOrDefault()) is ScriptStringsAttribute attribute
            ? ChannelPolicy.Empty with { ScriptStrings = attribute.Setting }
            : ChannelPolicy.Empty;
}
