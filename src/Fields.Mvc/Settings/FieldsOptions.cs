namespace Fields.Mvc;

/// <summary>The settings under <c>Fields</c>. They are read once, at start-up.</summary>
public sealed class FieldsOptions
{
    /// <summary>
    /// The app's theme: <c>bootstrap5</c>, <c>bootstrap5-horizontal</c>, <c>tailwind</c>,
    /// one from <see cref="FieldsBuilder.AddTheme"/>, or a folder under <c>_fields/_themes</c>.
    /// The default, <see langword="null"/>, is the look of <c>fields.css</c>.
    /// </summary>
    public string? Theme { get; set; }

    /// <summary>The file name of wrapper templates, without the underscore. The default is <c>wrapper</c>.</summary>
    public string Wrapper { get; set; } = "wrapper";

    /// <summary>The file name of widget templates. The default is <c>widget</c>.</summary>
    public string Widget { get; set; } = "widget";

    /// <summary>The file name of display wrapper templates. The default is <c>displayWrapper</c>.</summary>
    public string DisplayWrapper { get; set; } = "displayWrapper";

    /// <summary>The file name of display widget templates. The default is <c>displayWidget</c>.</summary>
    public string DisplayWidget { get; set; } = "displayWidget";

    /// <summary>What starts the name of an attribute that is meant for the widget. The default is <c>widget-</c>.</summary>
    public string WidgetPrefix { get; set; } = "widget-";

    /// <summary>Whether displays and text inputs write numbers in the request's culture. The default is <see langword="true"/>.</summary>
    public bool LocalizeNumbers { get; set; } = true;

    /// <summary>Whether a label is also looked up by its path alone, as in <c>address.city.label</c>. The default is <see langword="false"/>.</summary>
    public bool AddPathFromRoot { get; set; }

    /// <summary>Whether templates are looked up anew for each tag. The default is <see langword="false"/>.</summary>
    public bool DisableLookupCache { get; set; }
}
