namespace FieldEncoding.AspNetCore;

/// <summary>The settings of one area, page pattern or plugin.</summary>
public sealed class OverrideOptions
{
    /// <summary>The channels that differ there.</summary>
    public ChannelOptions Codecs { get; } = new();

    /// <summary>What scripts get there for the values in their strings. Null leaves that to the next rule.</summary>
    public ScriptStrings? ScriptStrings { get; set; }
}
