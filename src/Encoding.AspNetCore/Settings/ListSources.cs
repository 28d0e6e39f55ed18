using Microsoft.Extensions.Configuration;

namespace FieldEncoding.AspNetCore;

/// <summary>Lets a later source of settings replace a list. The framework merges lists item by item, so a shorter one keeps the other's end.</summary>
internal static class ListSources
{
    /// <summary>The last source that gives the whole list, and those after it, which may still set single items.</summary>
    public static List<IConfigurationProvider> InForce(IConfigurationRoot root, string path)
    {
        var providers = Flatten(root).ToList();
        return providers[Math.Max(0, providers.FindLastIndex(provider => GivesWholeList(provider, path)))..];
    }

    public static string? ValueOf(List<IConfigurationProvider> sources, string path) =>
        sources.Select(source => ValueOf(source, path)).LastOrDefault(value => value is not null);

    // An environment variable that ends in __0 is the usual way to change one item. A file has no such way.
    private static bool GivesWholeList(IConfigurationProvider provider, string path) =>
        !string.IsNullOrWhiteSpace(ValueOf(provider, path))
        || (provider is FileConfigurationProvider or StreamConfigurationProvider && ValueOf(provider, path + ":0") is not null);

    private static string? ValueOf(IConfigurationProvider provider, string path) => provider.TryGet(path, out var value) ? value : null;

    private static IEnumerable<IConfigurationProvider> Flatten(IConfigurationRoot root) => root.Providers.SelectMany(provider =>
        provider is ChainedConfigurationProvider { Configuration: IConfigurationRoot inner } ? Flatten(inner) : [provider]);
}
