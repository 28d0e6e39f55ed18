namespace Benchmarks;

internal enum Side
{
    Stock,
    Encoded,
    Filtered,
}

/// <summary>One thing to ask one side for.</summary>
internal sealed record Target(Side Side, string Path);

/// <summary>A view with its model. One without a title has no layout.</summary>
internal sealed record Page(string View, object Model, string? Title);

/// <summary>One response, as the baseline gives it and as the library does.</summary>
internal sealed record Scenario(string Name, Target Baseline, Target Ours)
{
    public static List<Page> Pages { get; } = [];

    public static Row[] Table { get; } = Row.Make(1000);

    public static Scenario[] All { get; } =
    [
        Same("table", "Table", Table),
        Same("table-bare", "Table", Table, hasLayout: false),
        Same("table-10x", "Table", Row.Make(10_000)),
        Same("table-non-latin", "Table", Row.Make(1000, latin: false), hasLayout: false),
        new("table-slices", new(Side.Stock, "/slices"), Show(Side.Encoded, "/Encoded/Both/Table", Table, hasLayout: false)),
        new("table-fluid", new(Side.Stock, "/fluid"), Show(Side.Encoded, "/Encoded/Both/Table", Table, hasLayout: false)),
        Same("small", "Table", Row.Make(12)),
        Same("form", "Form", new Member()),
        Same("scripts", "Scripts", Row.Make(50)),
        new("json", new(Side.Stock, "/json"), new(Side.Encoded, "/json")),
        new("static-file", new(Side.Stock, "/site.css"), new(Side.Encoded, "/site.css")),
        Fields("f-all", "All", new Member()),
        Fields("f-all-templates", "Templates", new Member()),
        new("f-all-widgets", Show(Side.Encoded, "/Encoded/Fields/All", new Member()), Show(Side.Encoded, "/Encoded/Fields/Widgets", new Member())),
        Fields("f-table", "Table", Table),
        new("filter", Show(Side.Encoded, "/Encoded/Both/Table", Row.Make(12)), Show(Side.Filtered, "/Encoded/Both/Table", Row.Make(12))),
    ];

    /// <summary>The scenarios with these names, or all for none.</summary>
    public static Scenario[] Named(string[] names) => names.Length == 0 ? All : Array.ConvertAll(names, name =>
        Array.Find(All, scenario => scenario.Name == name)
        ?? throw new ArgumentException($"There is no page '{name}'. The pages are: {string.Join(", ", All.Select(scenario => scenario.Name))}."));

    private static Scenario Same(string name, string view, object model, bool hasLayout = true) =>
        new(name, Show(Side.Stock, $"/Views/Both/{view}", model, hasLayout), Show(Side.Encoded, $"/Encoded/Both/{view}", model, hasLayout));

    private static Scenario Fields(string name, string view, object model) =>
        new(name, Show(Side.Stock, $"/Views/Stock/{view}", model), Show(Side.Encoded, $"/Encoded/Fields/{view}", model));

    private static Target Show(Side side, string view, object model, bool hasLayout = true)
    {
        Pages.Add(new(view + ".cshtml", model, hasLayout ? "Books" : null));
        return new(side, $"/page/{Pages.Count - 1}");
    }
}
