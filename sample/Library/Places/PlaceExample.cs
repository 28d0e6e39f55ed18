namespace Library.Places;

/// <summary>One of the views in Views/Places/Examples, each of which puts its model in one place.</summary>
public sealed record PlaceExample(string Name, string Title)
{
    public static IReadOnlyList<PlaceExample> All { get; } =
    [
        new("Text", "Text"),
        new("Attribute", "An attribute"),
        new("Unquoted", "An unquoted attribute"),
        new("TextArea", "A text area"),
        new("Query", "A URL's query"),
        new("Link", "A whole URL"),
        new("ScriptString", "A JavaScript string"),
        new("ScriptTemplate", "A template literal"),
        new("ScriptValue", "A JavaScript value"),
        new("Handler", "An event handler"),
        new("Json", "JSON-LD"),
        new("StyleAttribute", "A style attribute"),
        new("StyleSheet", "A style sheet"),
        new("Frame", "A frame's document"),
    ];

    /// <summary>The view's own text, which the project embeds, so that the page cannot show anything but what runs.</summary>
    public string ReadSource()
    {
        using var reader = new StreamReader(typeof(PlaceExample).Assembly.GetManifestResourceStream($"Places/{Name}.cshtml")!);
        return reader.ReadToEnd().Trim();
    }
}
