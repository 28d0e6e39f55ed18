namespace Fields.Mvc;

/// <summary>
/// Draws a field's controls. Register one with <see cref="FieldsBuilder.AddWidget{TWidget}(Type)"/>.
/// One instance serves many fields and requests at once.
/// </summary>
public abstract class FieldWidget
{
    /// <summary>Makes a widget.</summary>
    protected FieldWidget() => IsStandard = GetType().Assembly == typeof(FieldWidget).Assembly;

    /// <summary>Whether this is one of the package's own.</summary>
    internal bool IsStandard { get; }

    /// <summary>How the label and messages go around the controls. The default is <see cref="WidgetLayout.Control"/>.</summary>
    public virtual WidgetLayout LayoutOf(FieldModel field) => WidgetLayout.Control;

    /// <summary>Writes the controls.</summary>
    public abstract ValueTask RenderAsync(FieldModel field, FieldWriter html);

    /// <summary>False where a required property keeps its value when the control is left empty.</summary>
    internal virtual bool NeedsValue(FieldModel field) => StandardFor(field)?.NeedsValue(field) ?? true;

    /// <summary>The value as the text of one input.</summary>
    internal virtual Input InputOf(FieldModel field) => StandardFor(field)?.InputOf(field) ?? Input.Exact(field);

    // An app's widget gets the text that a template in its place would get.
    private FieldWidget? StandardFor(FieldModel field) => IsStandard || field.Plan.Shape != FieldShape.Simple ? null : field.Plan.StandardWidget;
}
