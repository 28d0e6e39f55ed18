namespace Fields.Mvc;

/// <summary>
/// The class names of the built-in markup. Start from nothing, or from a built-in theme and <c>with</c>,
/// and register it with <see cref="FieldsBuilder.AddTheme"/>. An element whose names are <see langword="null"/> has no class.
/// </summary>
public sealed record FieldTheme
{
    /// <summary>The theme <c>default</c>, for <c>fields.css</c>.</summary>
    public static FieldTheme Default => DefaultTheme.Classes;

    /// <summary>The theme <c>bootstrap5</c>.</summary>
    public static FieldTheme Bootstrap => BootstrapTheme.Stacked;

    /// <summary>The theme <c>bootstrap5-horizontal</c>.</summary>
    public static FieldTheme BootstrapHorizontal => BootstrapTheme.Horizontal;

    /// <summary>The theme <c>tailwind</c>, for Tailwind CSS 4.</summary>
    public static FieldTheme Tailwind => TailwindTheme.Classes;

    /// <summary>What the <c>Theme</c> setting and a tag's <c>theme</c> call it.</summary>
    public required string Name { get; init; }

    /// <summary>Around a label, its widget and its messages.</summary>
    public string? Field { get; init; }

    /// <summary>Added to <see cref="Field"/> when a value must be given.</summary>
    public string? RequiredField { get; init; }

    /// <summary>Added to <see cref="Field"/> when it has errors.</summary>
    public string? InvalidField { get; init; }

    /// <summary>A control's label.</summary>
    public string? Label { get; init; }

    /// <summary>The legend of several controls.</summary>
    public string? GroupLabel { get; init; }

    /// <summary>The asterisk after a label.</summary>
    public string? RequiredMark { get; init; }

    /// <summary>Around a widget and its messages, for a label that stands beside them. Without it there is no such element.</summary>
    public string? Column { get; init; }

    /// <summary>In place of <see cref="Column"/>, around a lone checkbox.</summary>
    public string? CheckboxColumn { get; init; }

    /// <summary>A hint.</summary>
    public string? Hint { get; init; }

    /// <summary>Around a field's errors.</summary>
    public string? Errors { get; init; }

    /// <summary>An input or a text area.</summary>
    public string? Input { get; init; }

    /// <summary>A select.</summary>
    public string? Select { get; init; }

    /// <summary>Added to a control with errors.</summary>
    public string? InvalidControl { get; init; }

    /// <summary>Added to an input that cannot be changed.</summary>
    public string? LockedControl { get; init; }

    /// <summary>Around an input and its suffix.</summary>
    public string? InputGroup { get; init; }

    /// <summary>The text after an input, such as a time zone.</summary>
    public string? InputSuffix { get; init; }

    /// <summary>Around a checkbox or radio and its label.</summary>
    public string? Check { get; init; }

    /// <summary>A checkbox or radio.</summary>
    public string? CheckInput { get; init; }

    /// <summary>The label of a checkbox or radio.</summary>
    public string? CheckLabel { get; init; }

    /// <summary>Around a group of checkboxes or radios.</summary>
    public string? Choices { get; init; }

    /// <summary>The fieldset of a nested object, a list or a <c>GroupName</c>.</summary>
    public string? Section { get; init; }

    /// <summary>That fieldset's legend.</summary>
    public string? SectionLabel { get; init; }

    /// <summary>Around a row's fields and its button.</summary>
    public string? Row { get; init; }

    /// <summary>Around a row's fields.</summary>
    public string? RowFields { get; init; }

    /// <summary>The buttons that add and remove rows.</summary>
    public string? Button { get; init; }

    /// <summary>The table in which a list of flat objects is edited. It should stack on a narrow screen.</summary>
    public string? Grid { get; init; }

    /// <summary>That table's row of headings.</summary>
    public string? GridHead { get; init; }

    /// <summary>Each of its other rows.</summary>
    public string? GridRow { get; init; }

    /// <summary>Each of its cells.</summary>
    public string? GridCell { get; init; }

    /// <summary>The label in a cell, which is needed only while the headings are hidden.</summary>
    public string? GridLabel { get; init; }

    /// <summary>The summary of errors.</summary>
    public string? Summary { get; init; }

    /// <summary>Its heading.</summary>
    public string? SummaryTitle { get; init; }

    /// <summary>Its list.</summary>
    public string? SummaryList { get; init; }

    /// <summary>Each of its links.</summary>
    public string? SummaryLink { get; init; }

    /// <summary>Around <c>f:table</c>'s table.</summary>
    public string? TableFrame { get; init; }

    /// <summary>The table.</summary>
    public string? Table { get; init; }

    /// <summary>A heading or cell of a column of numbers.</summary>
    public string? NumberCell { get; init; }

    /// <summary>Around a long text in a cell, which should wrap anywhere.</summary>
    public string? LongText { get; init; }

    /// <summary>The arrow in the sorted column's heading. Without it there is none, and the stylesheet marks <c>aria-sort</c>.</summary>
    public string? SortArrow { get; init; }

    /// <summary>The <c>dl</c> of <c>f:display</c>.</summary>
    public string? List { get; init; }

    /// <summary>Around one label and its value.</summary>
    public string? ListItem { get; init; }

    /// <summary>The label.</summary>
    public string? ListLabel { get; init; }

    /// <summary>The value.</summary>
    public string? ListValue { get; init; }

    /// <summary>The <c>ul</c> of a displayed collection.</summary>
    public string? Values { get; init; }
}
