namespace FieldEncoding.AspNetCore;

/// <summary>The codec in force for each channel, and what <c>auto</c> gives a script's strings.</summary>
internal sealed record ViewPolicy(
    ChannelCodec Expression, ChannelCodec Scriptlet, ChannelCodec Taglib, ChannelCodec StaticParts, ScriptStrings ScriptStrings = ScriptStrings.Guarded)
{
    /// <summary>This policy, with the channels that a stronger rule names replaced.</summary>
    public ViewPolicy Under(ChannelPolicy rule) =>
        ReferenceEquals(rule, ChannelPolicy.Empty)
            ? this
            : new(
                rule.Expression ?? Expression,
                rule.Scriptlet ?? Scriptlet,
                rule.Taglib ?? Taglib,
                rule.StaticParts ?? StaticParts,
                rule.ScriptStrings ?? ScriptStrings);

    /// <summary>The policy for <see cref="EncodingMode.Report"/>: each codec from settings gives way to what stock Razor does.</summary>
    public ViewPolicy Suspend() => new(
        Expression is { FromSettings: true, IsPlainAuto: false } ? ChannelCodec.Auto with { Suspended = Expression } : Expression,
        Unencoded(Scriptlet),
        Unencoded(Taglib),
        Unencoded(StaticParts),
        ScriptStrings);

    private static ChannelCodec Unencoded(ChannelCodec codec) =>
        codec is { FromSettings: true, Kind: ChannelKind.Auto or ChannelKind.Fixed } ? ChannelCodec.Raw with { Suspended = codec } : codec;
}
