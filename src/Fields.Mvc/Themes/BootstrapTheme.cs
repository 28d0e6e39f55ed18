namespace Fields.Mvc;

/// <summary>The classes of Bootstrap 5.3.</summary>
internal static class BootstrapTheme
{
    public static FieldTheme Stacked { get; } = new()
    {
        Name = "bootstrap5",
        Field = "mb-3",
        Label = "form-label",
        GroupLabel = "form-label fs-6",
        RequiredMark = "text-danger-emphasis ms-1",
        Hint = "form-text",
        Errors = "invalid-feedback d-block",
        Input = "form-control",
        Select = "form-select",
        InvalidControl = "is-invalid",
        LockedControl = "bg-body-secondary",
        InputGroup = "input-group",
        InputSuffix = "input-group-text",
        Check = "form-check",
        CheckInput = "form-check-input",
        CheckLabel = "form-check-label",
        Section = "border rounded px-3 pt-1 mb-3",
        SectionLabel = "float-none w-auto px-2 fs-6 fw-semibold",
        Row = "d-sm-flex align-items-end gap-3",
        RowFields = "flex-grow-1",
        Button = "btn border bg-body-tertiary mb-3 text-nowrap",
        Grid = "w-100",
        GridHead = "d-none d-md-table-row",
        GridRow = "d-block d-md-table-row",
        GridCell = "d-block d-md-table-cell align-baseline pb-2 pb-md-0 pe-md-2",
        GridLabel = "form-label d-block d-md-none",
        Summary = "alert alert-danger focus-ring focus-ring-danger",
        SummaryTitle = "h6 alert-heading fw-bold",
        SummaryList = "mb-0",
        SummaryLink = "alert-link fw-normal",
        TableFrame = "table-responsive",
        Table = "table table-hover align-middle caption-top",
        NumberCell = "text-end",
        LongText = "text-break",
        SortArrow = "fw-normal",
        List = "mb-0",
        ListItem = "row",
        ListLabel = "col-sm-3",
        ListValue = "col-sm-9 text-break",
        Values = "list-unstyled mb-0",
    };

    public static FieldTheme Horizontal { get; } = Stacked with
    {
        Name = "bootstrap5-horizontal",
        Field = "row mb-3",
        Label = "col-sm-3 col-form-label",
        GroupLabel = "col-sm-3 col-form-label pt-0",
        Row = "d-sm-flex align-items-start gap-3",
        Column = "col-sm-9",
        CheckboxColumn = "col-sm-9 offset-sm-3",
    };
}
