using System.Diagnostics;
using System.Globalization;
using System.Reflection;
using Microsoft.Extensions.Configuration;

var settings = new ConfigurationBuilder().AddCommandLine(args).Build();
var limit = TimeSpan.FromSeconds(settings.GetValue("seconds", 60));
var rounds = settings.GetValue<ulong?>("rounds");
var firstSeed = settings.GetValue("seed", (ulong)Random.Shared.Next());
var targets = Assembly.GetExecutingAssembly().GetExportedTypes()
    .SelectMany(type => type.GetMethods())
    .Where(method => method.IsDefined(typeof(FactAttribute)))
    .Select(method => new Fuzz.Target(method))
    .Where(target => target.Name.Contains(settings["only"] ?? "", StringComparison.OrdinalIgnoreCase))
    .ToList();
if (targets.Count == 0)
{
    Console.Error.WriteLine("No check has such a name. Options: --seconds 60 (or --rounds 1) --seed 1 --only part-of-a-name");
    return 2;
}

Console.WriteLine($"--seed {firstSeed}");

// The check that has had the least time goes next, so that slow ones do not crowd out the rest.
var clock = Stopwatch.StartNew();
while (targets.Where(target => !target.HasFailed && (rounds is null ? clock.Elapsed < limit : target.Rounds < rounds)).MinBy(target => target.Time) is { } next)
{
    next.RunRound(firstSeed);
}

foreach (var target in targets)
{
    var result = target.HasFailed ? "FAILED" : target.Cases == 0 ? "NO CASE" : "ok";
    Console.WriteLine(string.Create(CultureInfo.InvariantCulture, $"{result,-7} {target.Cases,11:N0} cases {target.Time.TotalSeconds,5:F0} s  {target.Name}"));
}

return targets.Exists(target => target.HasFailed || target.Cases == 0) ? 1 : 0;
