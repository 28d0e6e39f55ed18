using System.Reflection;

namespace FieldEncoding.Audit.Tests;

/// <summary>A run of the audit over this project's own views, from the outline that its build has left, in a temporary folder.</summary>
internal sealed class Audited : IDisposable
{
    private const string Name = "FieldEncoding.Audit";

    public static string Checkout => Metadata("RepositoryRoot");

    public static string Intermediate => Metadata("Intermediate");

    /// <summary>With the project's own settings, and no baseline.</summary>
    public static ProjectAudit Cases => field ??= ProjectAudit.Run(new(Path.Combine(Intermediate, Name + ".txt")));

    public string Folder { get; } = Directory.CreateTempSubdirectory("audit-").FullName;

    public string Baseline => Path.Combine(Folder, "baseline");

    public string Report => Path.Combine(Folder, "Encoding.Audit.Tests.html");

    /// <summary>What the compiler found. A test can edit it, as a change to a view would.</summary>
    public string Outline { get; set; } = File.ReadAllText(Path.Combine(Intermediate, Name + ".xml"));

    public int ExitCode { get; private set; }

    public static string Metadata(string key) =>
        typeof(Audited).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(attribute => attribute.Key == key).Value!;

    /// <summary>The lines that the build would show.</summary>
    /// <param name="options">More lines for the request.</param>
    public string[] Run(params string[] options)
    {
        var request = Path.Combine(Folder, Name + ".txt");
        File.WriteAllText(Path.ChangeExtension(request, ".xml"), Outline);
        File.WriteAllLines(
            request, [$"project={Cases.Request.ProjectFile}", "environment=Production", $"output={Folder}", $"baseline={Baseline}", .. options]);
        using var output = new StringWriter();
        ExitCode = AuditCommand.Run(new(request), output);
        return output.ToString().Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>The line for a request that adds a settings file.</summary>
    public string Settings(string json)
    {
        var file = Path.Combine(Folder, "settings.json");
        File.WriteAllText(file, json);
        return $"settings={file}";
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
