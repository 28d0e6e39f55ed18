namespace Fields.Mvc;

/// <summary>A tag that can name the folders of its templates.</summary>
public abstract class TemplatedTagHelper : BeanTagHelper
{
    private protected TemplatedTagHelper()
    {
    }

    /// <summary>The folder under <c>_fields</c> that has the wrapper template.</summary>
    public string? Wrapper { get; set; }

    /// <summary>The folder under <c>_fields</c> that has the widget template, or a built-in widget such as <c>radio</c> or <c>textarea</c>.</summary>
    public string? Widget { get; set; }

    /// <summary>Short for <c>wrapper</c> and <c>widget</c> with the same folder.</summary>
    public string? Templates { get; set; }

    /// <summary>Overrides whether a value must be given.</summary>
    public bool? Required { get; set; }

    /// <summary>Overrides whether the field is marked as having errors.</summary>
    public bool? Invalid { get; set; }

    /// <summary>For displays: templates named like <c>_displayWidget-style</c> are tried first.</summary>
    public string? DisplayStyle { get; set; }

    private protected override TagSettings Configure(TagSettings settings) => settings with
    {
        Wrapper = OrNull(Wrapper) ?? OrNull(Templates),
        Widget = OrNull(Widget) ?? OrNull(Templates),
        Required = Required,
        Invalid = Invalid,
        DisplayStyle = OrNull(DisplayStyle),
    };
}
