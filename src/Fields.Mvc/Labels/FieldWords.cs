using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Globalization;
using System.Resources;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Localization;

namespace Fields.Mvc;

/// <summary>One package's translations.</summary>
internal sealed record WordSource(ResourceManager Translations);

/// <summary>Texts in the request's UI culture: from the app's <c>Fields</c> resource, else from a package's. A singleton service.</summary>
public sealed class FieldWords
{
    // A request can name any culture where the app does not limit them.
    private const int MaxCultures = 1000;

    private readonly IStringLocalizer? _app;
    private readonly ResourceManager[] _packages;
    private readonly ConcurrentDictionary<string, FrozenDictionary<string, string>> _shipped = new();

    internal FieldWords(IServiceProvider services)
    {
        _app = services.GetService<IStringLocalizerFactory>()?.Create("Fields", services.GetRequiredService<IHostEnvironment>().ApplicationName);
        _packages =
        [
            .. services.GetServices<WordSource>().Select(source => source.Translations).Reverse(),
            new("Fields.Mvc.Words", typeof(FieldWords).Assembly),
        ];
    }

    /// <summary>Whether a label's key can have a text, which is worth knowing before the key is put together.</summary>
    internal bool CanTranslate => _app is not null || (_packages.Length > 1 && Shipped.Count > 0);

    /// <summary>Whether any key can have a text in the request's language.</summary>
    internal bool HasAny => _app is not null || Shipped.Count > 0;

    private FrozenDictionary<string, string> Shipped => _shipped.TryGetValue(CultureInfo.CurrentUICulture.Name, out var words) ? words : Load();

    /// <summary>A name in code as words: <c>DateOfBirth</c> gives "Date Of Birth".</summary>
    public static string Natural(string name) => Names.Natural(name);

    /// <summary>The text of a key, or <see langword="null"/> if it has none.</summary>
    public string? Find(string key) => _app?[key] is { ResourceNotFound: false } found ? found.Value : Shipped.GetValueOrDefault(key);

    /// <summary>The text of a key, with its placeholders filled in.</summary>
    /// <param name="key">The resource key.</param>
    /// <param name="english">The text to use when the key has none.</param>
    /// <param name="arguments">What goes in the placeholders, formatted in the request's culture.</param>
    public string Get(string key, string english, params ReadOnlySpan<object?> arguments) =>
        arguments.IsEmpty ? Find(key) ?? english : string.Format(CultureInfo.CurrentCulture, Find(key) ?? english, arguments);

    private FrozenDictionary<string, string> Load()
    {
        var words = new Dictionary<string, string>();
        for (var culture = CultureInfo.CurrentUICulture; ; culture = culture.Parent)
        {
            var sets = _packages.Select(package => package.GetResourceSet(culture, createIfNotExists: true, tryParents: false));
            foreach (var entry in sets.SelectMany(set => set?.Cast<DictionaryEntry>() ?? []).Where(entry => entry.Value is string))
            {
                words.TryAdd((string)entry.Key, (string)entry.Value!);
            }

            if (culture.Name.Length == 0)
            {
                break;
            }
        }

        if (_shipped.Count >= MaxCultures)
        {
            _shipped.Clear();
        }

        return _shipped[CultureInfo.CurrentUICulture.Name] = words.ToFrozenDictionary();
    }
}
