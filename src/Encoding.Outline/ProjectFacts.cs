using System.Xml.Linq;
using Microsoft.CodeAnalysis;

namespace FieldEncoding.Outline;

/// <summary>What the outline says of a project as a whole.</summary>
internal static class ProjectFacts
{
    public static IEnumerable<object> Of(Compilation compilation) =>
    [
        new XAttribute("name", compilation.AssemblyName ?? ""),
        new XAttribute("library", compilation.Options.OutputKind == OutputKind.DynamicallyLinkedLibrary),
        Xml.Policies(compilation.Assembly),
        compilation.SourceModule.ReferencedAssemblySymbols.Select(Precompiled),
    ];

    private static XElement? Precompiled(IAssemblySymbol assembly)
    {
        var references = assembly.Modules.First().ReferencedAssemblies;
        var views = references.Any(reference => reference.Name == "Microsoft.AspNetCore.Razor.Runtime")
            ? assembly.GetAttributes().Count(attribute => attribute.AttributeClass?.Name == "RazorCompiledItemAttribute")
            : 0;
        return views == 0 ? null : new(
            "precompiled",
            new XAttribute("name", assembly.Name),
            new XAttribute("views", views),
            Xml.Optional("covered", references.Any(reference => reference.Name == "FieldEncoding.AspNetCore")));
    }
}
