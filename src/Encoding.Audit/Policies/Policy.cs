namespace FieldEncoding.Audit.Policies;

/// <summary>A codec by its name alone. An app's own codecs need the running app, so the audit never resolves one.</summary>
/// <param name="Name">A name, or a chain of them.</param>
/// <param name="Rule">Where it was chosen.</param>
internal sealed record NamedCodec(string Name, string Rule)
{
    public static NamedCodec Auto { get; } = new("auto", "the default");

    public static NamedCodec Html { get; } = new("html", "the default");

    /// <summary>One that is chosen only when the view runs.</summary>
    public static NamedCodec Unknown { get; } = new("?", "an expression");

    public string[] Links { get; } = [.. Name.Split(',').Select(CodecTable.Normalize)];

    public static NamedCodec? Of(string? name, string rule) => string.IsNullOrWhiteSpace(name) ? null : new(name, rule);

    public bool Equals(NamedCodec? other) => other is not null && (Name, Rule) == (other.Name, other.Rule);

    public override int GetHashCode() => HashCode.Combine(Name, Rule);

    public override string ToString() => $"`{Name}`, from {Rule}";
}

/// <summary>What one rule, or several in order, say about a view's values. Null leaves a matter to the next rule.</summary>
internal sealed record Policy(NamedCodec? Expression, NamedCodec? Scriptlet, ScriptStrings? ScriptStrings = null)
{
    public static Policy Empty { get; } = new(null, null);

    public static Policy Unknown { get; } = new(NamedCodec.Unknown, NamedCodec.Unknown);

    public static Policy Of(string rule, string? expression, string? scriptlet, ScriptStrings? scriptStrings = null) =>
        new(NamedCodec.Of(expression, rule), NamedCodec.Of(scriptlet, rule), scriptStrings);

    public Policy Over(Policy next) => new(Expression ?? next.Expression, Scriptlet ?? next.Scriptlet, ScriptStrings ?? next.ScriptStrings);
}
