using FieldEncoding.Audit.Policies;

namespace FieldEncoding.Audit.Outline;

/// <summary>An expression in a file that an author wrote. Lines and columns count from 1.</summary>
internal sealed record Site(string File, int Line, int Column, string Text);

/// <summary>What the compiler found in a project.</summary>
internal sealed class Project
{
    public required string Name { get; init; }

    /// <summary>Its views are a plugin's.</summary>
    public required bool IsLibrary { get; init; }

    /// <summary>What the assembly's attributes say.</summary>
    public required Policy Policy { get; init; }

    public required List<View> Views { get; init; }

    /// <summary>Each call that writes data raw.</summary>
    public required Dictionary<Site, RawCall> RawCalls { get; init; }

    public required List<HelperAttributeValue> HelperAttributes { get; init; }

    /// <summary>The encoders' results that are put in a member or the view data, by its name.</summary>
    public required ILookup<string, Value> EncodedMembers { get; init; }

    public required List<Renderer> Renderers { get; init; }

    /// <summary>The names that each tag helper of the project gives its element. An empty one takes the tags away.</summary>
    public required ILookup<string, string> TagNames { get; init; }

    /// <summary>The tag helpers that may take their body as a string, which stays escaped for the element as the view has it.</summary>
    public required HashSet<string> BodyReaders { get; init; }

    /// <summary>The calls that change the settings in code.</summary>
    public required List<Site> Configured { get; init; }

    public required List<(string Assembly, int Views, bool IsCovered)> Precompiled { get; init; }

    public required List<(string File, string Reason)> Unreadable { get; init; }
}

/// <summary>A view, page, layout or partial.</summary>
internal sealed class View
{
    /// <summary>As the view engine knows it: <c>/Views/Home/Index.cshtml</c>.</summary>
    public required string Path { get; init; }

    public required string File { get; init; }

    /// <summary>Whether it derives from the library's base pages.</summary>
    public required bool IsCovered { get; init; }

    public required bool IsPage { get; init; }

    public required string? ContentType { get; init; }

    public required Policy Policy { get; init; }

    /// <summary>For a page: what each handler, and the page model, say.</summary>
    public required List<Policy> Handlers { get; init; }

    /// <summary>The view itself, and then its sections, templates and functions. Empty if it could not be read.</summary>
    public required List<Step[]> Blocks { get; init; }

    public required ILookup<string, int> Sections { get; init; }

    /// <summary>Each layout that it may choose: empty for none, null for one that is not known.</summary>
    public required List<string?> Layouts { get; init; }

    /// <summary>It sets its layout outside all branches, so that no <c>_ViewStart</c> has a say.</summary>
    public required bool AlwaysSetsLayout { get; init; }

    /// <summary>The partials and components that it names.</summary>
    public required List<Step> Includes { get; init; }

    public required bool IsLayout { get; init; }

    public string Folder => Path[..Path.LastIndexOf('/')];

    public string Name => Path[(Folder.Length + 1)..];

    public bool IsImports => Name.Equals("_ViewImports.cshtml", StringComparison.OrdinalIgnoreCase);

    public string? Area =>
        Path.Split('/') is ["", var root, var area, _, ..] && root.Equals("Areas", StringComparison.OrdinalIgnoreCase) ? area : null;
}

/// <summary>A call that writes data raw.</summary>
/// <param name="Edit">What settles it between tags.</param>
/// <param name="Value">The argument's source text, if a view can write that in place of the call.</param>
/// <param name="IsDynamic">Whether the argument is <c>dynamic</c>.</param>
/// <param name="Member">The member that the argument reads.</param>
internal sealed record RawCall(string Edit, string? Value, bool IsDynamic, string? Member);

/// <summary>A call of <c>View(…)</c> in a controller or in a view component.</summary>
internal sealed record Renderer(
    string? Controller, string? Component, string? Area, string View, bool IsPartial, string? ContentType, Policy Policy);

/// <summary>An attribute that code gives to an HTML helper, a <c>TagBuilder</c> or a tag helper's output.</summary>
internal sealed record HelperAttributeValue(string Name, Site Site, Value[] Values);
