namespace Fields.Mvc;

/// <summary>What encloses a tag: an <c>f:with</c>, a field's body or a template. It reaches into partials too.</summary>
/// <param name="Bean">The bean of tags that name none.</param>
/// <param name="Settings">What tags inherit.</param>
/// <param name="Field">The field that is being drawn.</param>
/// <param name="IsWidget">Whether this is the field's widget template, where asking for the widget gives the built-in one.</param>
internal sealed record FieldScope(Node? Bean, TagSettings Settings, FieldModel? Field = null, bool IsWidget = false)
{
    private const int MaxDepth = 2 * Node.MaxDepth;

    private static readonly AsyncLocal<FieldScope?> Ambient = new();

    public static FieldScope? Current => Ambient.Value;

    private int Depth { get; } = (Current?.Depth ?? 0) + 1;

    /// <summary>The scope of a field's template. Folders are not inherited, or a template's own fields would find it again.</summary>
    public static FieldScope ForTemplate(FieldModel field, bool isWidget = false) => new(field.Node.Root, field.Context.TemplateSettings, field, isWidget);

    /// <summary>Makes a scope current until the calling async method returns.</summary>
    public static void Enter(FieldScope scope) => Ambient.Value = scope.Depth <= MaxDepth
        ? scope
        : throw new InvalidOperationException($"Field templates are nested more than {MaxDepth} deep, at '{scope.Field?.Name}'. A template probably renders its own field.");
}
