namespace FieldEncoding.AspNetCore;

/// <summary>What one rule, or several in order, say about the four channels and scripts' strings. Null leaves each to the next rule.</summary>
internal sealed record ChannelPolicy(
    ChannelCodec? Expression, ChannelCodec? Scriptlet, ChannelCodec? Taglib, ChannelCodec? StaticParts, ScriptStrings? ScriptStrings = null)
{
    public static ChannelPolicy Empty { get; } = new(null, null, null, null);

    /// <summary>This policy, with what it leaves open taken from <paramref name="next"/>.</summary>
    public ChannelPolicy Over(ChannelPolicy? next) =>
        next is null || ReferenceEquals(next, Empty) ? this
        : ReferenceEquals(this, Empty) ? next
        : new(
            Expression ?? next.Expression,
            Scriptlet ?? next.Scriptlet,
            Taglib ?? next.Taglib,
            StaticParts ?? next.StaticParts,
            ScriptStrings ?? next.ScriptStrings);
}
