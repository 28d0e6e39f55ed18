using System.Text.Encodings.Web;

namespace FieldEncoding.AspNetCore;

/// <summary>One checked reading of the settings, with every codec resolved. A request keeps the one that it began with.</summary>
internal sealed class EncodingSettings
{
    public required EncodingMode Mode { get; init; }

    public required CodecRegistry Registry { get; init; }

    public required PolicyResolver Policies { get; init; }

    public required DocumentOptions Documents { get; init; }

    /// <summary>For the text of helpers and uncovered views.</summary>
    public required HtmlEncoder Encoder { get; init; }

    /// <summary>The final filter's codecs by media type or wildcard. Empty in <see cref="EncodingMode.Report"/>.</summary>
    public required Dictionary<string, Codec> Filters { private get; init; }

    /// <summary>Stays the same for as long as the filter does, across reloads and instances, so that caches can vary by it.</summary>
    public required string FilterKey { get; init; }

    public bool HasFilter => Filters.Count > 0;

    public Codec? FilterFor(string? contentType)
    {
        if (!HasFilter)
        {
            return null;
        }

        var mediaType = MediaTypeOf(contentType);
        var slash = mediaType.IndexOf('/');
        var filters = Filters.GetAlternateLookup<ReadOnlySpan<char>>();
        var found = filters.TryGetValue(mediaType, out var codec)
            || (slash > 0 && Filters.TryGetValue(string.Concat(mediaType[..slash], "/*"), out codec))
            || Filters.TryGetValue("*/*", out codec);

        // Naming `none` or `raw` for a type takes it out of a wildcard.
        return found && codec is { IsNone: false, IsRaw: false } ? codec : null;
    }

    public static ReadOnlySpan<char> MediaTypeOf(ReadOnlySpan<char> contentType) =>
        (contentType.IndexOf(';') is >= 0 and var end ? contentType[..end] : contentType).Trim();
}
