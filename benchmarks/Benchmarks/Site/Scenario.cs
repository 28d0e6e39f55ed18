namespace Benchmarks;

internal enum Side
{
    Stock,
    Encoded,
    Filtered,
}

/// <summary>One page, as the baseline renders it and as the library does.</summary>
internal sealed record Scenario(string Name, object Model, string BaselineView, string View, Side Baseline = Side.Stock, Side Measured = Side.Encoded)
{
    public static Scenario[] All { get; } =
    [
        Same("table", Row.Make(1000), "Table"),
        Same("table-10x", Row.Make(10_000), "Table"),
        Same("table-non-latin", Row.Make(1000, latin: false), "Table"),
        Same("small", Row.Make(12), "Table"),
        Same("form", new Member(), "Form"),
        Same("scripts", Row.Make(50), "Scripts"),
        new("f-all", new Member(), "/Views/Stock/All", "/Encoded/Fields/All"),
        new("f-all-templates", new Member(), "/Views/Stock/Templates", "/Encoded/Fields/Templates"),
        new("f-table", Row.Make(1000), "/Views/Stock/Table", "/Encoded/Fields/Table"),
        new("filter", Row.Make(12), "/Encoded/Both/Table", "/Encoded/Both/Table", Side.Encoded, Side.Filtered),
    ];

    public string BaselineUrl => $"/page/{Name}/true";

    public string Url => $"/page/{Name}/false";

    private static Scenario Same(string name, object model, string view) => new(name, model, $"/Views/Both/{view}", $"/Encoded/Both/{view}");
}
