using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Benchmarks;

/// <summary>One side's server, in a process of its own, and the wrk that loads it on loopback.</summary>
internal sealed partial class ServerProcess : IDisposable
{
    private readonly Process _server;
    private readonly string _address;

    public ServerProcess(Side side)
    {
        _server = Process.Start(new ProcessStartInfo("dotnet", [typeof(ServerProcess).Assembly.Location, "serve", $"{side}"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;
        _address = _server.StandardOutput.ReadLine() ?? throw new InvalidOperationException($"The {side} server did not start.");
    }

    public Task WarmAsync(string path) => Compilation.SettleAsync(async () =>
    {
        await MeasureAsync(path);
        return Ask().Compiled;
    });

    /// <returns>The server's CPU time for each request of one second's load, in microseconds.</returns>
    public async Task<double> MeasureAsync(string path)
    {
        var before = Ask().CpuTime;
        using var wrk = Process.Start(new ProcessStartInfo("wrk", ["-t1", "-c4", "-d1s", _address + path]) { RedirectStandardOutput = true })!;
        var report = await wrk.StandardOutput.ReadToEndAsync();
        if (Requests().Match(report) is not { Success: true } requests || report.Contains("Non-2xx", StringComparison.Ordinal))
        {
            throw new InvalidOperationException($"{path} failed under load:\n{report}");
        }

        return (Ask().CpuTime - before).TotalMicroseconds / int.Parse(requests.Groups[1].ValueSpan, CultureInfo.InvariantCulture);
    }

    public void Dispose()
    {
        _server.StandardInput.Close();
        _server.WaitForExit();
        _server.Dispose();
    }

    private (TimeSpan CpuTime, long Compiled) Ask()
    {
        _server.StandardInput.WriteLine();
        var figures = Array.ConvertAll(_server.StandardOutput.ReadLine()!.Split(' '), figure => long.Parse(figure, CultureInfo.InvariantCulture));
        return (new(figures[0]), figures[1]);
    }

    [GeneratedRegex(@"(\d+) requests in")]
    private static partial Regex Requests();
}
