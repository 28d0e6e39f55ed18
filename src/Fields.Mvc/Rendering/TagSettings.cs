namespace Fields.Mvc;

/// <summary>A tag's attributes, with those it inherits.</summary>
internal sealed record TagSettings
{
    public static TagSettings None { get; } = new();

    public string? Theme { get; init; }

    public string? Wrapper { get; init; }

    public string? Widget { get; init; }

    public string? DisplayStyle { get; init; }

    public bool? Required { get; init; }

    public bool? Invalid { get; init; }

    /// <summary>In a table, the decimal places that each column of decimals is padded to, by its path.</summary>
    public IReadOnlyDictionary<string, int>? Scales { get; init; }

    public ExtraAttributes Extra { get; init; } = ExtraAttributes.None;

    public ExtraAttributes WidgetExtra { get; init; } = ExtraAttributes.None;

    /// <summary>What several fields can share: all but the ids.</summary>
    public TagSettings Shared() => (Extra["id"] ?? WidgetExtra["id"]) is null ? this : this with { Extra = Extra.Without("id"), WidgetExtra = WidgetExtra.Without("id") };

    public TagSettings Over(TagSettings? outer) => outer is null ? this : new()
    {
        Theme = Theme ?? outer.Theme,
        Wrapper = Wrapper ?? outer.Wrapper,
        Widget = Widget ?? outer.Widget,
        DisplayStyle = DisplayStyle ?? outer.DisplayStyle,
        Required = Required ?? outer.Required,
        Invalid = Invalid ?? outer.Invalid,
        Scales = Scales ?? outer.Scales,
        Extra = Extra.Over(outer.Extra),
        WidgetExtra = WidgetExtra.Over(outer.WidgetExtra),
    };
}
