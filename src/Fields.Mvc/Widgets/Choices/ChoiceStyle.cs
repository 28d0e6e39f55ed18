namespace Fields.Mvc;

/// <summary>The control with which <see cref="FieldWriter.WriteChoices"/> offers its choices.</summary>
public enum ChoiceStyle
{
    /// <summary>One value, from a select.</summary>
    Select,

    /// <summary>Any number of values, from a select.</summary>
    MultipleSelect,

    /// <summary>One value. The widget's layout should be <see cref="WidgetLayout.Group"/>.</summary>
    Radios,

    /// <summary>Any number of values. The widget's layout should be <see cref="WidgetLayout.Group"/>.</summary>
    Checkboxes,
}
