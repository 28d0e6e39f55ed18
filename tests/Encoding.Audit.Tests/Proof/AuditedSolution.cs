using System.Xml.Linq;
using FieldEncoding.Audit.Tests;
using Packaging.Tests;

[assembly: AssemblyFixture(typeof(AuditedSolution))]

namespace FieldEncoding.Audit.Tests;

/// <summary>Every other project with views, built where it is with the audit on. That changes no assembly.</summary>
public sealed class AuditedSolution : IDisposable
{
    private readonly Lazy<Task<Dictionary<string, ProjectAudit>>> _audits;

    public AuditedSolution() => _audits = new(BuildAsync);

    /// <summary>The other test projects that run views in their own process.</summary>
    public static IEnumerable<string> Suites => Projects.Select(project => Path.GetFileNameWithoutExtension(project))
        .Where(name => name.EndsWith(".Tests", StringComparison.Ordinal) && name is not ("Encoding.Core.Tests" or "Packaging.Tests"));

    public string Folder { get; } = Directory.CreateTempSubdirectory("audited-").FullName;

    /// <summary>By the project's folder in the checkout, such as <c>sample/Library</c>.</summary>
    internal Task<Dictionary<string, ProjectAudit>> Audits => _audits.Value;

    private static IEnumerable<string> Projects => File.ReadAllText(Path.Combine(Audited.Checkout, "Fields.sln")).Split('"')
        .Where(text => text.EndsWith(".csproj", StringComparison.Ordinal) && !text.StartsWith("benchmarks", StringComparison.Ordinal))
        .Select(project => Path.GetFullPath(project.Replace('\\', '/'), Audited.Checkout))
        .Where(project => Path.GetFileName(project) != "Encoding.Audit.Tests.csproj");

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private async Task<Dictionary<string, ProjectAudit>> BuildAsync()
    {
        var configuration = Audited.Metadata("Configuration");
        var projects = Projects.Where(project => File.ReadAllText(project).Contains("$(FieldEncodingHook)")).ToList();
        var built = projects.Union(Projects.Where(project => Suites.Contains(Path.GetFileNameWithoutExtension(project))));
        var solution = Path.Combine(Folder, "Views.slnx");
        new XElement("Solution", built.Select(project => new XElement("Project", new XAttribute("Path", project)))).Save(solution);

        // The tests' views have warnings on purpose. The SDK's analyzers have had their say in the ordinary build, and are slow.
        await Dotnet.RunAsync(
            Audited.Checkout, "build", solution, "--no-restore", "-c", configuration, "-p:ShouldUnsetParentConfigurationAndPlatform=false",
            "-p:FieldEncodingAudit=true", $"-p:FieldEncodingAuditOutput={Folder}", "-p:TreatWarningsAsErrors=false",
            "-p:EnableNETAnalyzers=false", "-p:EnforceCodeStyleInBuild=false", "-clp:ErrorsOnly");
        return projects.Select(project => Path.GetDirectoryName(project)!).ToDictionary(
            folder => Path.GetRelativePath(Audited.Checkout, folder).Replace('\\', '/'),
            folder => ProjectAudit.Run(new(Path.Combine(folder, "obj", configuration, "net10.0", "FieldEncoding.Audit.txt"))));
    }
}
