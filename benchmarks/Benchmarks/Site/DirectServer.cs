using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http.Features;

namespace Benchmarks;

/// <summary>Runs requests through an app's whole pipeline, with no network and with the response thrown away.</summary>
internal sealed class DirectServer : IServer, IHostLifetime
{
    private static readonly Dictionary<Side, DirectServer> Started = [];

    private Func<string, Task> _send = null!;

    public IFeatureCollection Features { get; } = new FeatureCollection();

    /// <returns>What makes one request.</returns>
    public static Func<Task> For(Target target)
    {
        if (!Started.TryGetValue(target.Side, out var server))
        {
            Started[target.Side] = server = new();
            BenchmarkSite.Build(target.Side, services => services.AddSingleton<IServer>(server).AddSingleton<IHostLifetime>(server)).Start();
        }

        return () => server._send(target.Path);
    }

    public Task StartAsync<TContext>(IHttpApplication<TContext> application, CancellationToken cancellationToken) where TContext : notnull
    {
        _send = async path =>
        {
            var response = new Response();
            var features = new FeatureCollection();
            features.Set<IHttpRequestFeature>(new HttpRequestFeature { Method = "GET", Path = path, Scheme = "http", Headers = { Host = "localhost" } });
            features.Set<IHttpResponseFeature>(response);
            features.Set<IHttpResponseBodyFeature>(new StreamResponseBodyFeature(Stream.Null));
            var context = application.CreateContext(features);
            await application.ProcessRequestAsync(context);
            await response.CompleteAsync();
            application.DisposeContext(context, null);
        };
        return Task.CompletedTask;
    }

    // The usual lifetime would keep Ctrl+C from ending the process.
    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose()
    {
    }

    // Completion disposes the request's services, which returns stock Razor's buffers to their pool.
    private sealed class Response : HttpResponseFeature
    {
        private readonly Stack<(Func<object, Task> Callback, object State)> _completed = new();

        public override void OnCompleted(Func<object, Task> callback, object state) => _completed.Push((callback, state));

        public async Task CompleteAsync()
        {
            foreach (var (callback, state) in _completed)
            {
                await callback(state);
            }

            if (StatusCode != StatusCodes.Status200OK)
            {
                throw new InvalidOperationException($"The page answered {StatusCode}.");
            }
        }
    }
}
