using System.Diagnostics;

namespace Packaging.Tests;

/// <summary>A dotnet command that serves an app on a free loopback port.</summary>
internal sealed class RunningApp(Process process) : IAsyncDisposable
{
    private const string Listening = "Now listening on: ";

    public Uri Address { get; private set; } = null!;

    public static async Task<RunningApp> StartAsync(string folder, params string[] arguments)
    {
        var app = new RunningApp(Dotnet.Start(folder, [.. arguments, "--urls=http://127.0.0.1:0"]));
        try
        {
            await app.WaitForAddressAsync();
            return app;
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        process.Kill(entireProcessTree: true);
        await process.WaitForExitAsync();
        process.Dispose();
    }

    private async Task WaitForAddressAsync()
    {
        var errors = process.StandardError.ReadToEndAsync();
        var lines = new List<string>();
        do
        {
            lines.Add(await process.StandardOutput.ReadLineAsync().WaitAsync(Dotnet.Patience)
                ?? throw new InvalidOperationException(string.Join('\n', [.. lines, await errors])));
        }
        while (!lines[^1].Contains(Listening, StringComparison.Ordinal));

        _ = process.StandardOutput.ReadToEndAsync();
        Address = new(lines[^1].Split(Listening)[1]);
    }
}
