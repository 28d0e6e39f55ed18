using Fields.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.DependencyInjection;

namespace Fuzz;

/// <summary>Property paths, which also arrive from users as the keys of model errors.</summary>
public sealed class PathChecks
{
    private static readonly TypePlans Plans = new ServiceCollection()
        .AddLogging()
        .AddSingleton<IModelMetadataProvider>(new EmptyModelMetadataProvider())
        .AddFields().Services.BuildServiceProvider().GetRequiredService<TypePlans>();

    private static readonly Gen<string> Noise = Generated.Soup(
        8, "Name", "boss", ".Boss", ".name", "Staff", ".Staff", "Rates", ".Rates", "ByNumber", "Tags", "Any", ".Length", ".", "[", "]", "[0]", "[1]", "[a]", "['", "']", "[\"", "\"]",
        "-1", "2147483647", "2147483648", "٣", " ", ",", "\0", "\ud800");

    private static readonly Gen<PathStep> Steps = Gen.OneOf(
        Generated.Soup(3, "a", "B", "_", "é", "1").Select(name => new PathStep("n" + name, IsIndex: false)),
        Generated.Soup(4, "a", ".", "[", "]", "\"", " ", "0").Select(key => new PathStep("k" + key, IsIndex: true)));

    [Fact]
    public void A_written_path_parses_to_its_steps() => Steps.Array[1, 6].Check(10_000, steps =>
        Assert.Equal(steps, PropertyPath.Parse(string.Concat(steps.Select(step => step.IsIndex ? $"['{step.Text}']" : "." + step.Text)).TrimStart('.'))));

    [Fact]
    public void Any_text_is_walked_or_refused_with_a_message() => Noise.Check(10_000, path =>
    {
        var bean = Node.Bean(Plans.For(typeof(Person)).Self, new Person { Boss = new(), Staff = [new(), null], Any = new Person() }, "");
        var tried = PathWalker.TryWalk(bean, path);
        Node? walked = null;
        var failure = Record.Exception(() => walked = PathWalker.Walk(bean, path));

        Assert.Equal(tried is null ? typeof(InvalidOperationException) : null, failure?.GetType());
        Assert.Equal(tried?.Path, walked?.Path);
    });

    private sealed class Person
    {
        public string Name { get; set; } = "a";

        public Person? Boss { get; set; }

        public List<Person?> Staff { get; set; } = [];

        public HashSet<string> Tags { get; set; } = ["a"];

        public Dictionary<string, decimal> Rates { get; set; } = new() { ["a"] = 1 };

        public Dictionary<int, Person?> ByNumber { get; set; } = new() { [1] = null };

        public object? Any { get; set; }
    }
}
