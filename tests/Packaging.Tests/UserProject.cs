using System.Xml.Linq;

namespace Packaging.Tests;

/// <summary>A project made by <c>dotnet new</c> beside the feed.</summary>
internal sealed class UserProject(Feed feed, string name)
{
    public string Folder { get; } = Path.Combine(feed.Root, name);

    public static async Task<UserProject> CreateAsync(Feed feed, string name, params string[] template)
    {
        await Dotnet.RunAsync(feed.Root, ["new", .. template, "-o", name, "--no-restore", "--no-update-check"]);
        return new(feed, name);
    }

    public void AddPackage(string package) =>
        AddToProject(new("ItemGroup", new XElement("PackageReference", new XAttribute("Include", package), new XAttribute("Version", feed.Version))));

    public void AddProject(string other) =>
        AddToProject(new("ItemGroup", new XElement("ProjectReference", new XAttribute("Include", $"../{other}/{other}.csproj"))));

    public void SetProperty(string property, string value) => AddToProject(new("PropertyGroup", new XElement(property, value)));

    public void AddSetUpLines(string add)
    {
        const string Build = "var app = builder.Build();";
        Replace("Program.cs", Build, $"builder.Services.{add}();\n{Build}\napp.UseFieldEncoding();");
    }

    public void Replace(string path, string old, string replacement)
    {
        var text = File.ReadAllText(Path.Combine(Folder, path));
        Assert.Contains(old, text);
        Write(path, text.Replace(old, replacement));
    }

    public void Write(string path, string text)
    {
        var file = new FileInfo(Path.Combine(Folder, path));
        file.Directory!.Create();
        File.WriteAllText(file.FullName, text);
    }

    public Task<string> BuildAsync(params string[] options) => Dotnet.RunAsync(Folder, ["build", "-tl:off", "-o", "bin/out", .. options]);

    public Task<string> PublishAsync() => Dotnet.RunAsync(Folder, "publish", "-tl:off", "-warnaserror", "-o", "bin/out");

    /// <summary>Starts the app that was built or published, and returns the body of each path.</summary>
    public async Task<string[]> GetAsync(string[] paths, params string[] settings)
    {
        var output = Path.Combine(Folder, "bin", "out");
        var contentRoot = Directory.Exists(Path.Combine(output, "wwwroot")) ? output : Folder;
        await using var app = await RunningApp.StartAsync(contentRoot, [Path.Combine(output, $"{name}.dll"), .. settings]);
        using var client = new HttpClient { BaseAddress = app.Address };
        return await Task.WhenAll(paths.Select(client.GetStringAsync));
    }

    public Task<RunningApp> RunAsync() => RunningApp.StartAsync(Folder, "run", "--");

    private void AddToProject(XElement element)
    {
        var path = Path.Combine(Folder, $"{name}.csproj");
        var project = XElement.Load(path);
        project.Add(element);
        project.Save(path);
    }
}
