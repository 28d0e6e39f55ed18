namespace FieldEncoding.AspNetCore;

internal enum ChannelKind
{
    /// <summary>Escaped for the place, after <see cref="ChannelCodec.Codec"/> if there is one.</summary>
    Auto,

    /// <summary>Unchanged, and left to the final filter.</summary>
    None,

    /// <summary>Unchanged and final.</summary>
    Raw,

    /// <summary>Encoded by <see cref="ChannelCodec.Codec"/>, wherever it lands.</summary>
    Fixed,
}

/// <summary>The codec that one rule gives one channel.</summary>
/// <param name="Name">As it was written.</param>
/// <param name="Kind">How it is applied.</param>
/// <param name="Codec">What is applied, where <paramref name="Kind"/> needs one.</param>
/// <param name="Rule">Where it was written, for the log.</param>
/// <param name="FromSettings">Whether it is a setting or a default, and not something that code asks for.</param>
internal sealed record ChannelCodec(string Name, ChannelKind Kind, Codec? Codec, string Rule, bool FromSettings)
{
    public static ChannelCodec Auto { get; } = new("auto", ChannelKind.Auto, null, "default", FromSettings: true);

    public static ChannelCodec None { get; } = new("none", ChannelKind.None, null, "default", FromSettings: true);

    public static ChannelCodec Raw { get; } = new("raw", ChannelKind.Raw, null, "default", FromSettings: true);

    /// <summary>In <see cref="EncodingMode.Report"/>: the codec that this one stands in for.</summary>
    public ChannelCodec? Suspended { get; init; }

    public bool IsPlainAuto => Kind == ChannelKind.Auto && Codec is null && Suspended is null;

    public bool IsPlainRaw => Kind == ChannelKind.Raw && Suspended is null;

    public override string ToString() => Suspended is null ? $"{Name} ({Rule})" : $"as stock, reporting on {Suspended}";
}
