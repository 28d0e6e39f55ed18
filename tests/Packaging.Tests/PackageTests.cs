using System.Xml.Linq;

namespace Packaging.Tests;

public sealed class PackageTests(Feed feed)
{
    private static readonly string[] Packages = ["FieldEncoding.AspNetCore", "FieldEncoding.Core", "Fields.EntityFrameworkCore", "Fields.Mvc"];

    [Fact]
    public void The_solution_makes_four_packages() => Assert.Equal(
        Packages.Select(package => $"{package}.{feed.Version}.nupkg"),
        Directory.GetFiles(feed.Folder, "*.nupkg").Select(Path.GetFileName).Order(StringComparer.Ordinal));

    [Fact]
    public void Each_has_a_README_XML_docs_symbols_and_a_licence() => Assert.All(Packages, name =>
    {
        using var package = feed.Open(name, "nupkg");
        using var symbols = feed.Open(name, "snupkg");
        using var readme = new StreamReader(package.GetEntry("README.md")!.Open());
        var metadata = XElement.Load(package.GetEntry($"{name}.nuspec")!.Open()).Descendants().ToLookup(element => element.Name.LocalName);

        Assert.Equal($"# {name}", readme.ReadLine());
        Assert.Equal("README.md", metadata["readme"].Single().Value);
        Assert.Equal("MIT", metadata["license"].Single().Value);
        Assert.NotNull(package.GetEntry($"lib/net10.0/{name}.xml"));
        Assert.NotNull(symbols.GetEntry($"lib/net10.0/{name}.pdb"));
        Assert.DoesNotContain(metadata["dependency"], dependency => dependency.ToString().Contains("Generator") || dependency.ToString().Contains("CodeAnalysis"));
        Assert.All(
            metadata["dependency"].Where(dependency => Packages.Contains(dependency.Attribute("id")!.Value)),
            dependency => Assert.Equal($"[{feed.Version}]", dependency.Attribute("version")!.Value));
    });

    [Fact]
    public void The_schema_lies_where_the_targets_tell_editors_to_look()
    {
        using var package = feed.Open("FieldEncoding.AspNetCore", "nupkg");
        var segment = XElement.Load(package.GetEntry("buildTransitive/net10.0/FieldEncoding.AspNetCore.targets")!.Open()).Descendants("JsonSchemaSegment").Single();

        Assert.NotNull(package.GetEntry(segment.Attribute("Include")!.Value.Replace("$(MSBuildThisFileDirectory)", "buildTransitive/net10.0/")));
    }
}
