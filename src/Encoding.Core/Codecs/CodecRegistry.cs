using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;

namespace FieldEncoding;

/// <summary>A set of named codecs. Immutable: each <c>With</c> method returns a new registry.</summary>
public sealed class CodecRegistry
{
    private const int MaxCachedSpellings = 256;
    private const int MaxCachedSpellingLength = 128;

    private readonly Recipe _recipe;
    private readonly FrozenDictionary<string, CodecStep> _steps;
    private readonly FrozenDictionary<string, Codec> _codecs;
    private readonly ConcurrentDictionary<string, Codec> _spellings = new(StringComparer.OrdinalIgnoreCase);

    private CodecRegistry(Recipe recipe)
    {
        _recipe = recipe;
        _steps = CodecTable.Build(recipe.HtmlCodec, recipe.Codecs, new(recipe.Profiles, recipe.ShowsAsText), recipe.Json).ToFrozenDictionary();
        _codecs = _steps.ToFrozenDictionary(pair => pair.Key, pair => new Codec(pair.Key, [pair.Value]), StringComparer.OrdinalIgnoreCase);
        Names = [.. _steps.Keys.Append("js").Order(StringComparer.Ordinal)];
    }

    /// <summary>The built-in codecs.</summary>
    public static CodecRegistry Default { get; } = new(new("xml", [], [], JsonSerializerOptions.Web));

    /// <summary>The registry that the extension methods use: the app's during a request, one that was activated, or else <see cref="Default"/>.</summary>
    public static CodecRegistry Current => CodecActivation.Current?.Registry ?? Default;

    /// <summary>Every codec's name, in lower case and in alphabetical order.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>Makes this <see cref="Current"/> for the calling code and all that it awaits or starts, until the result is disposed.</summary>
    public IDisposable Activate() => new CodecActivation(this);

    /// <summary>Adds a codec, or replaces the one of the same name.</summary>
    /// <param name="codec">An <see cref="IValueEncoder"/>, an <see cref="IValueDecoder"/>, or both.</param>
    /// <param name="name">By default, the name of its class without <c>Codec</c>.</param>
    public CodecRegistry WithCodec(object codec, string? name = null)
    {
        ArgumentNullException.ThrowIfNull(codec);
        return new(_recipe with { Codecs = [.. _recipe.Codecs, new(name ?? codec.GetType().Name, codec)] });
    }

    /// <summary>Chooses what <c>html</c> stands for: <c>xml</c> or <c>html4</c>.</summary>
    public CodecRegistry WithHtmlCodec(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return new(_recipe with { HtmlCodec = name });
    }

    /// <summary>Adds a copy of a profile for <c>sanitize</c>. The name <c>default</c> replaces the built-in profile.</summary>
    public CodecRegistry WithSanitizerProfile(string name, SanitizerProfile profile)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(profile);
        return new(_recipe with { Profiles = [.. _recipe.Profiles, new(name, profile)] });
    }

    /// <summary>Encodes a value, skipping each codec that it does not need. Null gives null.</summary>
    /// <param name="value">The value.</param>
    /// <param name="codec">A name, or names joined by commas, which apply from left to right.</param>
    /// <param name="parameters">Anything that <see cref="CodecParameters.From"/> reads.</param>
    /// <exception cref="CodecException">A name is unknown, or a codec refuses the value.</exception>
    [return: NotNullIfNotNull(nameof(value))]
    public EncodedValue? Encode(object? value, string codec, object? parameters = null) =>
        Resolve(codec).Encode(value, CodecParameters.From(parameters))
        ?? (value is null ? null : new EncodedValue("", EncodingHistory.None));

    /// <summary>Decodes a value. Null gives null.</summary>
    /// <param name="value">The value.</param>
    /// <param name="codec">The name or chain that encoded it, which is undone from right to left.</param>
    /// <param name="parameters">Anything that <see cref="CodecParameters.From"/> reads.</param>
    /// <exception cref="CodecException">A name is unknown, a codec cannot decode, or the value is malformed.</exception>
    public object? Decode(object? value, string codec, object? parameters = null) =>
        Resolve(codec).Decode(value, CodecParameters.From(parameters));

    /// <summary>Builds an app's registry. Of two custom codecs with one name, the later wins.</summary>
    internal static CodecRegistry Create(
        string htmlCodec,
        IEnumerable<KeyValuePair<string, object>> customCodecs,
        IReadOnlyDictionary<string, SanitizerProfile> profiles,
        JsonSerializerOptions? json = null,
        Predicate<CodecException>? showsAsText = null) =>
        new(new(htmlCodec, [.. customCodecs], [.. profiles.Select(pair => new RichTextCleaner(pair.Key, pair.Value))], json ?? JsonSerializerOptions.Web)
        {
            ShowsAsText = showsAsText,
        });

    internal Codec Resolve(string names)
    {
        ArgumentNullException.ThrowIfNull(names);
        if (_codecs.TryGetValue(names, out var codec) || _spellings.TryGetValue(names, out codec))
        {
            return codec;
        }

        var links = names.Split(',').Select(CodecTable.Normalize).SelectMany(Expand).ToArray();
        var steps = Array.ConvertAll(links, Find);
        codec = links is [var only] ? _codecs[only] : new(string.Join(',', links), steps);
        if (names.Length <= MaxCachedSpellingLength && _spellings.Count < MaxCachedSpellings)
        {
            _spellings[names] = codec;
        }

        return codec;
    }

    /// <summary>Grails has a name of its own for one chain.</summary>
    private string[] Expand(string name) => name == "htmljs" && !_steps.ContainsKey(name) ? ["html", "javascript"] : [name];

    private CodecStep Find(string name) => _steps.GetValueOrDefault(name) ?? throw new CodecException(
        $"{(name.Length == 0 ? "A codec's name is missing" : $"There is no codec '{name}'")}. The known codecs are: {string.Join(", ", Names)}.");

    private sealed record Recipe(string HtmlCodec, KeyValuePair<string, object>[] Codecs, RichTextCleaner[] Profiles, JsonSerializerOptions Json)
    {
        public Predicate<CodecException>? ShowsAsText { get; init; }
    }
}
