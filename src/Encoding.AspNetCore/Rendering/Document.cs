using System.Text;
using System.Text.Encodings.Web;

namespace FieldEncoding.AspNetCore;

/// <summary>What is the same for all the text of one response, or of one view rendered to a string.</summary>
internal sealed class Document
{
    private static readonly Remedy Refused =
        new(FindingRule.Replaced, "The codec cannot take this value, so nothing is written. Check the value's type and size.");

    private readonly Leases? _leases;

    /// <param name="settings">The request's settings.</param>
    /// <param name="services">The app's singletons.</param>
    /// <param name="charset">The charset that the text will be sent in.</param>
    /// <param name="filter">The final filter's codec, where it applies.</param>
    /// <param name="leases">Collects the fragments, for an owner that knows when their buffers can go back to the pool.</param>
    public Document(EncodingSettings settings, RenderServices services, Encoding? charset = null, Codec? filter = null, Leases? leases = null)
    {
        Settings = settings;
        Services = services;
        Options = IsUnicode(charset) ? settings.Documents : settings.Documents with { AsciiOnly = true };
        Filter = filter;
        _leases = leases;
    }

    public EncodingSettings Settings { get; }

    public RenderServices Services { get; }

    public DocumentOptions Options { get; }

    public Codec? Filter { get; }

    public HtmlEncoder Encoder => Settings.Encoder;

    /// <summary>Whether the fragments' buffers go back to the pool, which only a response can tell the time for.</summary>
    public bool ReturnsBuffers => _leases is not null;

    public static bool IsUnicode(Encoding? charset) => charset is null or UTF8Encoding or UnicodeEncoding or UTF32Encoding;

    public Place StartOf(string? contentType) => Options.Rules.Start(contentType);

    public bool EscapesLike(Document other) => other.Settings == Settings && other.Options.AsciiOnly == Options.AsciiOnly;

    public bool WritesLike(Document other) => other == this || (EscapesLike(other) && other.Filter == Filter);

    public void Lease(Fragment fragment) => _leases?.Add(fragment);

    public string Encode(Codec codec, object? value, in ValueSource source) => Apply(codec, value, source)?.ToString() ?? "";

    /// <summary>Data never makes a page throw: a value that its codec refuses is left out, and reported.</summary>
    public EncodedValue? Apply(Codec codec, object? value, in ValueSource source)
    {
        try
        {
            return codec.Encode(value);
        }
        catch (CodecException)
        {
            Report("Refused", $"a channel with the codec {codec.Name}", Refused, source);
            return null;
        }
    }

    public void Report(string kind, string place, Remedy remedy, in ValueSource source) =>
        Services.Findings.Report(Settings.Mode, kind, place, remedy, source);
}
