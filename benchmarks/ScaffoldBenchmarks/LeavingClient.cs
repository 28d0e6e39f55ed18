using System.Diagnostics;

namespace ScaffoldBenchmarks;

/// <summary>Measures how long the server goes on with a search that reads the whole table, once its client has left.</summary>
internal sealed class LeavingClient
{
    private const string Search = "/Book?q=несуществующее";

    private TaskCompletionSource<long>? _ended;

    public async Task WatchAsync(HttpContext http, RequestDelegate next)
    {
        var ended = _ended;
        try
        {
            await next(http);
        }
        finally
        {
            ended?.TrySetResult(Stopwatch.GetTimestamp());
        }
    }

    public async Task TimeAsync(HttpClient client)
    {
        await client.GetByteArrayAsync(Search);
        var start = Stopwatch.GetTimestamp();
        await client.GetByteArrayAsync(Search);
        var whole = Stopwatch.GetElapsedTime(start);

        var times = new List<double>();
        for (var round = 0; round < 5; round++)
        {
            _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
            using var leaving = new CancellationTokenSource();
            Task request = client.GetByteArrayAsync(Search, leaving.Token);
            await Task.Delay(whole / 4);
            var left = Stopwatch.GetTimestamp();
            await leaving.CancelAsync();
            await request.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            times.Add(Stopwatch.GetElapsedTime(left, await _ended.Task.WaitAsync(TimeSpan.FromMinutes(1))).TotalMilliseconds);
        }

        Console.WriteLine($"A search takes {whole.TotalMilliseconds:N0} ms. If its client leaves after a quarter of that, it ends {times.Order().ElementAt(2):N0} ms later.");
    }
}
