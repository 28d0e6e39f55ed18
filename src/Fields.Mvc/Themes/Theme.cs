namespace Fields.Mvc;

/// <summary>The class names, and the few elements, in which the built-in themes differ.</summary>
internal sealed record Theme(string Name)
{
    public static Theme Default { get; } = new("default");

    public static Theme Bootstrap { get; } = new("bootstrap5")
    {
        Field = "mb-3",
        RequiredField = null,
        InvalidField = null,
        Label = "form-label",
        GroupLabel = "form-label fs-6",
        RequiredMark = "<span class=\"text-danger-emphasis ms-1\" aria-hidden=\"true\">*</span>",
        Hint = "form-text",
        Errors = "invalid-feedback d-block",
        Input = "form-control",
        Select = "form-select",
        InvalidControl = "is-invalid",
        LockedControl = "bg-body-secondary",
        InputGroup = "input-group",
        InputSuffix = "input-group-text",
        CheckboxStart = "<div class=\"form-check\">",
        Check = "form-check",
        CheckInput = "form-check-input",
        CheckLabel = "form-check-label",
        Choices = null,
        Section = "border rounded px-3 pt-1 mb-3",
        SectionLabel = "float-none w-auto px-2 fs-6 fw-semibold",
        Row = "d-sm-flex align-items-end gap-3",
        RowFields = "flex-grow-1",
        RowButton = "btn border bg-body-tertiary mb-3",
        Summary = "alert alert-danger focus-ring focus-ring-danger",
        SummaryTitle = "h6 alert-heading fw-bold",
        SummaryList = "mb-0",
        SummaryLink = "alert-link fw-normal",
        TableFrame = "table-responsive",
        Table = "table table-hover align-middle caption-top",
        NumberCell = "text-end",
        WritesSortArrow = true,
        List = "mb-0",
        ListItem = "row",
        ListLabel = "col-sm-3",
        ListValue = "col-sm-9",
        Values = "list-unstyled mb-0",
    };

    public static Theme BootstrapHorizontal { get; } = Bootstrap with
    {
        Name = "bootstrap5-horizontal",
        Field = "row mb-3",
        Label = "col-sm-3 col-form-label",
        GroupLabel = "col-sm-3 col-form-label pt-0",
        Row = "d-sm-flex align-items-start gap-3",
        Column = "<div class=\"col-sm-9\">",
        CheckboxStart = "<div class=\"col-sm-9 offset-sm-3\"><div class=\"form-check\">",
    };

    public static IReadOnlyList<Theme> BuiltIn { get; } = [Default, Bootstrap, BootstrapHorizontal];

    public string Field { get; init; } = "fieldcontain";

    public string? RequiredField { get; init; } = "required";

    public string? InvalidField { get; init; } = "error";

    public string? Label { get; init; }

    public string? GroupLabel { get; init; }

    public string RequiredMark { get; init; } = "<span class=\"required-indicator\" aria-hidden=\"true\">*</span>";

    /// <summary>The start tag of a box beside the label, for the widget and its messages.</summary>
    public string? Column { get; init; }

    public string Hint { get; init; } = "fields-hint";

    public string Errors { get; init; } = "fields-errors";

    public string? Input { get; init; }

    public string? Select { get; init; }

    public string? InvalidControl { get; init; }

    public string? LockedControl { get; init; }

    public string InputGroup { get; init; } = "fields-input-group";

    public string InputSuffix { get; init; } = "fields-muted";

    /// <summary>What comes before a lone checkbox. With a <see cref="Column"/>, it opens that too.</summary>
    public string CheckboxStart { get; init; } = "<div class=\"fields-check\">";

    public string Check { get; init; } = "fields-check";

    public string? CheckInput { get; init; }

    public string? CheckLabel { get; init; }

    public string? Choices { get; init; } = "fields-choices";

    public string Section { get; init; } = "embedded";

    public string? SectionLabel { get; init; }

    public string Row { get; init; } = "fields-row";

    public string RowFields { get; init; } = "fields-row-fields";

    public string RowButton { get; init; } = "fields-button";

    public string Summary { get; init; } = "fields-summary";

    public string? SummaryTitle { get; init; }

    public string? SummaryList { get; init; }

    public string? SummaryLink { get; init; }

    public string TableFrame { get; init; } = "fields-table";

    public string? Table { get; init; }

    public string NumberCell { get; init; } = "fields-number";

    /// <summary>For a stylesheet that does not mark <c>aria-sort</c> itself.</summary>
    public bool WritesSortArrow { get; init; }

    public string List { get; init; } = "property-list";

    public string? ListItem { get; init; }

    public string ListLabel { get; init; } = "property-label";

    public string ListValue { get; init; } = "property-value";

    public string Values { get; init; } = "fields-values";

    public static Theme? Find(string? name) => name is null ? null : BuiltIn.FirstOrDefault(theme => theme.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
