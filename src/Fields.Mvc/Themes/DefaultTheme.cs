namespace Fields.Mvc;

/// <summary>The classes that <c>fields.css</c> styles.</summary>
internal static class DefaultTheme
{
    public static FieldTheme Classes { get; } = new()
    {
        Name = "default",
        Field = "fieldcontain",
        RequiredField = "required",
        InvalidField = "error",
        RequiredMark = "required-indicator",
        Hint = "fields-hint",
        Errors = "fields-errors",
        InputGroup = "fields-input-group",
        InputSuffix = "fields-muted",
        Check = "fields-check",
        Choices = "fields-choices",
        Section = "embedded",
        Row = "fields-row",
        RowFields = "fields-row-fields",
        Button = "fields-button",
        Grid = "fields-grid",
        GridCell = "fieldcontain",
        GridLabel = "fields-grid-label",
        Summary = "fields-summary",
        TableFrame = "fields-table",
        NumberCell = "fields-number",
        LongText = "fields-long",
        List = "property-list",
        ListLabel = "property-label",
        ListValue = "property-value",
        Values = "fields-values",
    };
}
