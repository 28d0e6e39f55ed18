using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace Benchmarks;

internal static class MicroConfig
{
    /// <summary>Short iterations in this process, so that some sixty cases finish in minutes.</summary>
    public static IConfig Create() => DefaultConfig.Instance
        .AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithIterationTime(TimeInterval.FromMilliseconds(100)).WithWarmupCount(5).WithIterationCount(7).WithEvaluateOverhead(false))
        .AddDiagnoser(MemoryDiagnoser.Default)
        .HideColumns("Error", "StdDev", "RatioSD", "Median", "Gen0", "Gen1", "Gen2");
}
