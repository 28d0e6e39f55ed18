using BenchmarkDotNet.Running;
using Benchmarks;

switch (args)
{
    case ["serve", var side]:
        await BenchmarkSite.ServeAsync(Enum.Parse<Side>(side));
        break;
    case ["pages", .. var names]:
        await PageBenchmarks.RunAsync(names);
        break;
    case ["steady", .. var names]:
        await SteadyBenchmarks.RunAsync(names);
        break;
    case ["loop", var name, ("ours" or "baseline") and var which]:
        var page = Scenario.Named([name])[0];
        await ProfiledLoop.RunAsync(which == "ours" ? page.Ours : page.Baseline);
        break;
    case ["escaping"]:
        BenchmarkRunner.Run<EscapingBenchmarks>(MicroConfig.Create());
        break;
    case []:
        await PageBenchmarks.RunAsync([]);
        await SteadyBenchmarks.RunAsync([]);
        BenchmarkRunner.Run<EscapingBenchmarks>(MicroConfig.Create());
        break;
    default:
        Console.Error.WriteLine("Usage: run.sh [pages [name…] | steady [name…] | loop name ours|baseline | escaping]");
        return 2;
}

return 0;
