using FieldEncoding.AspNetCore;

namespace Fields.Mvc;

/// <summary>How a wrapper arranges itself around a widget.</summary>
internal enum WidgetLayout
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

/// <summary>Draws a field's controls. One instance serves many fields and requests.</summary>
internal abstract class Widget
{
    public virtual WidgetLayout LayoutOf(FieldModel field) => WidgetLayout.Control;

    /// <summary>False where a required property keeps its value when the control is left empty.</summary>
    public virtual bool NeedsValue(FieldModel field) => true;

    /// <summary>The value as the text of one input.</summary>
    public virtual Input InputOf(FieldModel field) => Input.Exact(field);

    public abstract ValueTask RenderAsync(FieldModel field, MarkupWriter html);
}
