namespace Fields.Mvc;

/// <summary>How a wrapper arranges itself around a widget.</summary>
public enum WidgetLayout
{
    /// <summary>A label, then one control.</summary>
    Control,

    /// <summary>One control, then its label.</summary>
    Checkbox,

    /// <summary>Several controls, under a legend that looks like a label.</summary>
    Group,

    /// <summary>Whole fields, in a frame.</summary>
    Section,

    /// <summary>Nothing to see, so no wrapper.</summary>
    Hidden,
}
