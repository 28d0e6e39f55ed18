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

    public string Folder { get; } = Directory.CreateTempSubdirectory("audited-").FullName;

    /// <summary>By the project's folder in the checkout, such as <c>sample/Library</c>.</summary>
    internal Task<Dictionary<string, ProjectAudit>> Audits => _audits.Value;

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private async Task<Dictionary<string, ProjectAudit>> BuildAsync()
    {
        var configuration = Audited.Metadata("Configuration");
        var projects = File.ReadAllText(Path.Combine(Audited.Checkout, "Fields.sln")).Split('"')
            .Where(text => text.EndsWith(".csproj", StringComparison.Ordinal) && !text.StartsWith("benchmarks", StringComparison.Ordinal))
            .Select(project => Path.GetFullPath(project.Replace('\\', '/'), Audited.Checkout))
            .Where(project => project != Audited.Cases.Request.ProjectFile && File.ReadAllText(project).Contains("$(FieldEncodingHook)"))
            .ToList();
        var solution = Path.Combine(Folder, "Views.slnx");
        new XElement("Solution", projects.Select(project => new XElement("Project", new XAttribute("Path", project)))).Save(solution);

        // The tests' views have warnings on purpose.
        await Dotnet.RunAsync(
            Audited.Checkout, "build", solution, "--no-restore", "-c", configuration, "-p:ShouldUnsetParentConfigurationAndPlatform=false",
            "-p:FieldEncodingAudit=true", $"-p:FieldEncodingAuditOutput={Folder}", "-p:TreatWarningsAsErrors=false", "-clp:ErrorsOnly");
        return projects.Select(project => Path.GetDirectoryName(project)!).ToDictionary(
            folder => Path.GetRelativePath(Audited.Checkout, folder).Replace('\\', '/'),
            folder => ProjectAudit.Run(new(Path.Combine(folder, "obj", configuration, "net10.0", "FieldEncoding.Audit.txt"))));
    }
}
