using System.IO.Compression;
using System.Reflection;
using System.Xml.Linq;
using Packaging.Tests;

[assembly: AssemblyFixture(typeof(Feed))]
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Packaging.Tests;

/// <summary>The solution's packages, in a temporary folder outside the checkout that also holds all that is built from them.</summary>
public sealed class Feed : IAsyncLifetime
{
    public static string Checkout => Metadata("RepositoryRoot");

    public string Root { get; } = Directory.CreateTempSubdirectory("packaging-").FullName;

    public string Version { get; } = $"0.0.1-test{Guid.NewGuid():N}";

    public string Folder => Path.Combine(Root, "feed");

    public async ValueTask InitializeAsync()
    {
        // Its own artifacts path keeps this version out of the checkout's bin and obj.
        await Dotnet.RunAsync(Checkout, "pack", "Fields.sln", "-c", "Release", "-o", Folder, $"-p:Version={Version}", "--artifacts-path", Path.Combine(Root, "artifacts"));

        // Packing has just restored every dependency, so the user's own package folder can stand in for the network.
        File.Copy(Path.Combine(Checkout, "global.json"), Path.Combine(Root, "global.json"));
        new XElement(
            "configuration",
            new XElement("config", Add("globalPackagesFolder", Path.Combine(Root, "packages"))),
            new XElement("packageSources", new XElement("clear"), Add("feed", Folder), Add("restored", Metadata("NuGetPackageRoot"))))
            .Save(Path.Combine(Root, "nuget.config"));
    }

    public ZipArchive Open(string package, string extension) => ZipFile.OpenRead(Path.Combine(Folder, $"{package}.{Version}.{extension}"));

    public ValueTask DisposeAsync()
    {
        Directory.Delete(Root, recursive: true);
        return default;
    }

    private static XElement Add(string key, string value) => new("add", new XAttribute("key", key), new XAttribute("value", value));

    private static string Metadata(string key) =>
        typeof(Feed).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(attribute => attribute.Key == key).Value!;
}
