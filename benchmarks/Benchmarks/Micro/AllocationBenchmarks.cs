using BenchmarkDotNet.Attributes;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http.Features;

namespace Benchmarks;

/// <summary>The bytes that one request allocates, through the whole pipeline and with the response thrown away.</summary>
public class AllocationBenchmarks
{
    private Func<Task> _stock = null!;
    private Func<Task> _ours = null!;

    [Params("table", "table-10x", "table-non-latin", "small", "form", "scripts", "f-all", "f-table")]
    public string Page { get; set; } = "";

    [GlobalSetup]
    public void SetUp()
    {
        var page = Scenario.All.Single(scenario => scenario.Name == Page);
        (_stock, _ours) = (Start(page.Baseline, page.BaselineUrl), Start(page.Measured, page.Url));
    }

    [Benchmark(Baseline = true)]
    public Task Stock() => _stock();

    [Benchmark]
    public Task Ours() => _ours();

    private static Func<Task> Start(Side side, string path)
    {
        var app = BenchmarkSite.Build(side, services => services.AddSingleton<IServer, DirectServer>());
        app.Start();
        var send = ((DirectServer)app.Services.GetRequiredService<IServer>()).Send!;
        return () => send(path);
    }

    private sealed class DirectServer : IServer
    {
        public Func<string, Task>? Send { get; private set; }

        public IFeatureCollection Features { get; } = new FeatureCollection();

        public Task StartAsync<TContext>(IHttpApplication<TContext> application, CancellationToken cancellationToken) where TContext : notnull
        {
            Send = async path =>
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

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public void Dispose()
        {
        }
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
