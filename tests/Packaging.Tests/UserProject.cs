using System.Xml.Linq;

namespace Packaging.Tests;

/// <summary>A project made by <c>dotnet new</c> beside the feed.</summary>
internal sealed class UserProject(Feed feed, string name)
{
    private const string Listening = "Now listening on: ";

    private readonly string _folder = Path.Combine(feed.Root, name);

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
        var program = File.ReadAllText(Path.Combine(_folder, "Program.cs"));
        Assert.Contains(Build, program);
        Write("Program.cs", program.Replace(Build, $"builder.Services.{add}();\n{Build}\napp.UseFieldEncoding();"));
    }

    public void Write(string path, string text)
    {
        var file = new FileInfo(Path.Combine(_folder, path));
        file.Directory!.Create();
        File.WriteAllText(file.FullName, text);
    }

    public Task<string> BuildAsync() => Dotnet.RunAsync(_folder, "build", "-tl:off", "-o", "bin/out");

    public Task<string> PublishAsync() => Dotnet.RunAsync(_folder, "publish", "-tl:off", "-warnaserror", "-o", "bin/out");

    /// <summary>Starts the app that was built or published, and returns the body of each path.</summary>
    public async Task<string[]> GetAsync(string[] paths, params string[] settings)
    {
        var output = Path.Combine(_folder, "bin", "out");
        var contentRoot = Directory.Exists(Path.Combine(output, "wwwroot")) ? output : _folder;
        using var app = Dotnet.Start(contentRoot, [Path.Combine(output, $"{name}.dll"), "--urls=http://127.0.0.1:0", .. settings]);
        try
        {
            var errors = app.StandardError.ReadToEndAsync();
            string? line;
            do
            {
                line = await app.StandardOutput.ReadLineAsync().WaitAsync(Dotnet.Patience) ?? throw new InvalidOperationException(await errors);
            }
            while (!line.Contains(Listening, StringComparison.Ordinal));

            _ = app.StandardOutput.ReadToEndAsync();
            using var client = new HttpClient { BaseAddress = new(line.Split(Listening)[1]) };
            return await Task.WhenAll(paths.Select(client.GetStringAsync));
        }
        finally
        {
            app.Kill();
            await app.WaitForExitAsync();
        }
    }

    private void AddToProject(XElement element)
    {
        var path = Path.Combine(_folder, $"{name}.csproj");
        var project = XElement.Load(path);
        project.Add(element);
        project.Save(path);
    }
}
