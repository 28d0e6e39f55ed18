namespace FieldEncoding.Audit;

/// <summary>What the build asks for: the lines of <c>name=value</c> that Audit.targets writes.</summary>
internal sealed class Request(string file)
{
    private readonly ILookup<string, string> _values = File.ReadLines(file)
        .Select(line => line.Split('=', 2))
        .Where(pair => pair is [_, { Length: > 0 }])
        .ToLookup(pair => pair[0], pair => pair[1]);

    public string ProjectFile => One("project") ?? throw new InvalidDataException($"{file} names no project.");

    public string Folder => Path.GetDirectoryName(ProjectFile)!;

    /// <summary>Where the compiler has left the project's outline.</summary>
    public string OutlineFile => Path.ChangeExtension(file, ".xml");

    public string? One(string name) => _values[name].LastOrDefault();

    public IEnumerable<string> All(string name) => _values[name];

    public bool IsOn(string name) => string.Equals(One(name), "true", StringComparison.OrdinalIgnoreCase);

    /// <summary>A path that may be relative to the project.</summary>
    public string FullPath(string path) => Path.GetFullPath(path.Replace('\\', '/'), Folder);

    /// <summary>A file's name in reports and in the baseline, the same on every machine.</summary>
    public string RelativePath(string path) => Path.GetRelativePath(Folder, FullPath(path)).Replace('\\', '/');
}
