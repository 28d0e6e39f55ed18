namespace FieldEncoding.AspNetCore;

/// <summary>A codec, or a chain such as <c>html,js</c>, for each channel. Null leaves a channel to the next rule.</summary>
public sealed class ChannelOptions
{
    /// <summary>For <c>@x</c>. The default is <c>auto</c>.</summary>
    public string? Expression { get; set; }

    /// <summary>For <c>Output.Write(x)</c> in a code block. The default is <c>html</c>.</summary>
    public string? Scriptlet { get; set; }

    /// <summary>For content that a tag helper adds and has not encoded. The default is <c>none</c>.</summary>
    public string? Taglib { get; set; }

    /// <summary>For the view's own markup. The default is <c>raw</c>.</summary>
    public string? StaticParts { get; set; }
}
