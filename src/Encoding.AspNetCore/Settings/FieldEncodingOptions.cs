namespace FieldEncoding.AspNetCore;

/// <summary>The <c>FieldEncoding</c> section of the app's settings. It is read again whenever the settings change.</summary>
public sealed class FieldEncodingOptions
{
    /// <summary>The name of the section.</summary>
    public const string SectionName = "FieldEncoding";

    /// <summary>Whether the policy is applied, or only reported on. The default is <see cref="EncodingMode.Enforce"/>.</summary>
    public EncodingMode Mode { get; set; }

    /// <summary>The codec that the name <c>html</c> stands for: <c>xml</c> (the default) or <c>html4</c>.</summary>
    public string HtmlCodec { get; set; } = "xml";

    /// <summary>The codecs of the app's own views.</summary>
    public ChannelOptions Codecs { get; } = new();

    /// <summary>What the app's own views give a script for the values in its strings. Null, the default, means <see cref="FieldEncoding.ScriptStrings.Guarded"/>.</summary>
    public ScriptStrings? ScriptStrings { get; set; }

    /// <summary>Overrides by area name.</summary>
    public IDictionary<string, OverrideOptions> Areas { get; } = Map<OverrideOptions>();

    /// <summary>Overrides by view path, in which <c>*</c> stands for any text. The longest match wins.</summary>
    public IDictionary<string, OverrideOptions> Pages { get; } = Map<OverrideOptions>();

    /// <summary>Overrides by the assembly name of a Razor class library. No other setting reaches its views.</summary>
    public IDictionary<string, OverrideOptions> Plugins { get; } = Map<OverrideOptions>();

    /// <summary>The final filter's codec by content type (<c>text/html</c>, <c>text/*</c>, <c>*/*</c>). Empty by default, which turns it off.</summary>
    public IDictionary<string, string> FilteringCodecForContentType { get; } = Map<string>();

    /// <summary>Schemes that a value may start a URL with, beside http, https, mailto, tel, sms and ftp. <c>*</c> allows all that run no code.</summary>
    public IList<string> UrlSchemes { get; } = [];

    /// <summary>Attributes that hold a URL, beside those of HTML, SVG and htmx.</summary>
    public IList<string> UrlAttributes { get; } = [];

    /// <summary>Attributes that hold JavaScript, beside those of HTML, htmx, Alpine and Vue.</summary>
    public IList<string> ScriptAttributes { get; } = [];

    /// <summary>Profiles of the <c>sanitize</c> codec, by name.</summary>
    public IDictionary<string, SanitizerProfile> SanitizerProfiles { get; } = Map<SanitizerProfile>();

    private static Dictionary<string, T> Map<T>() => new(StringComparer.OrdinalIgnoreCase);
}
