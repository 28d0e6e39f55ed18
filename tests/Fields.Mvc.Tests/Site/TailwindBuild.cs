using System.Diagnostics;

namespace Fields.Mvc.Tests.Site;

/// <summary>The stylesheet that Tailwind, from npm, builds for an app that has taken the documented step.</summary>
public static class TailwindBuild
{
    private static readonly Lazy<Task<string>> Built = new(BuildAsync);

    public static Task<string> Css => Built.Value;

    private static async Task<string> BuildAsync()
    {
        // Under the repository, so that the stylesheet finds Tailwind. The package's files are where NuGet would put them.
        var app = Directory.CreateDirectory(Path.Combine(AppContext.BaseDirectory, $"tailwind-{Guid.NewGuid():N}")).FullName;
        try
        {
            var source = Path.Combine(FieldsSite.Repository, "src/Fields.Mvc");
            var package = Directory.CreateDirectory(Path.Combine(app, "package")).FullName;
            File.Copy(Path.Combine(source, "Themes/TailwindTheme.cs"), Path.Combine(package, "TailwindTheme.cs"));
            Array.ForEach(Directory.GetFiles(Path.Combine(source, "build")), file => File.Copy(file, Path.Combine(package, Path.GetFileName(file))));
            await File.WriteAllTextAsync(Path.Combine(app, ".gitignore"), "obj/\npackage/\n");
            await File.WriteAllTextAsync(Path.Combine(app, "app.proj"), """
                <Project>
                  <PropertyGroup><BaseIntermediateOutputPath>obj/</BaseIntermediateOutputPath></PropertyGroup>
                  <Target Name="Build" />
                  <Import Project="package/Fields.Mvc.targets" />
                </Project>
                """);
            var styles = await File.ReadAllTextAsync(Path.Combine(FieldsSite.Repository, "tests/Fields.Mvc.Tests/Themes/app.css"));
            await File.WriteAllTextAsync(Path.Combine(Directory.CreateDirectory(Path.Combine(app, "Styles")).FullName, "app.css"), styles);

            await RunAsync(app, "dotnet", "msbuild", "app.proj", "-nodeReuse:false");
            return await RunAsync(app, "node", Path.Combine(FieldsSite.Repository, "node_modules/@tailwindcss/cli/dist/index.mjs"), "-i", "Styles/app.css");
        }
        finally
        {
            Directory.Delete(app, recursive: true);
        }
    }

    private static async Task<string> RunAsync(string folder, string program, params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true })!;
        var texts = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, string.Concat(texts));
        return texts[0];
    }
}
