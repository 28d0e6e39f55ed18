using System.Diagnostics;

namespace Packaging.Tests;

/// <summary>Runs the dotnet command as a user's shell would.</summary>
internal static class Dotnet
{
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    public static Process Start(string folder, params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true };

        // dotnet test leaves these behind, and they would tie the child to the parent's build.
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase)).ToList())
        {
            start.Environment.Remove(name);
        }

        // A build node that stayed alive would keep the output pipe open.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["DOTNET_CLI_USE_MSBUILD_SERVER"] = "0";
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        start.Environment.Remove("NUGET_PACKAGES");
        return Process.Start(start)!;
    }

    /// <summary>The command's output. It fails the test if the command fails.</summary>
    public static async Task<string> RunAsync(string folder, params string[] arguments)
    {
        using var process = Start(folder, arguments);
        try
        {
            var output = string.Concat(await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync()).WaitAsync(Patience));
            await process.WaitForExitAsync();
            Assert.True(process.ExitCode == 0, $"dotnet {string.Join(' ', arguments)} failed:\n{output}");
            return output;
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }
}
