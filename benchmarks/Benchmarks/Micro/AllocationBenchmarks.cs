using BenchmarkDotNet.Attributes;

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
        (_stock, _ours) = (DirectServer.For(page.Baseline), DirectServer.For(page.Ours));
    }

    [Benchmark(Baseline = true)]
    public Task Stock() => _stock();

    [Benchmark]
    public Task Ours() => _ours();
}
