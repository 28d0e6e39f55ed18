namespace Fields.Mvc;

/// <summary>A list of flat objects as a table, with a column for each field.</summary>
internal sealed class RowGrid(FieldModel list, List<FormMember> members, List<FieldModel> columns)
{
    private const int MaxWidth = 7;

    // An app's wrapper brings its own label to each cell, which headings would repeat.
    private readonly bool _hasHeadings = columns.TrueForAll(column => FormRenderer.WrapperTemplate(column) is null);

    /// <summary>Null where the rows need more room than a table has, or the app draws them itself.</summary>
    public static RowGrid? For(FieldModel list, List<Row> rows)
    {
        var (context, element) = (list.Context, list.Plan.Element);
        if (list.Plan.IsKeyed || element.Shape != FieldShape.Embedded || "stacked".Equals(list.WidgetName, StringComparison.OrdinalIgnoreCase)
            || rows.Exists(row => element.MembersOf(row.Value) != element.Members))
        {
            return null;
        }

        var node = list.Node.Below(element, list.GivenRows?.Blank, "[0]") with { IsInOptional = false };
        var blank = new FieldModel(context, node, list.Settings.Shared(), isInForm: true)
        {
            Layout = WidgetLayout.Section,
        };
        if (blank.BuiltIn is not EmbeddedWidget || (FormRenderer.WidgetTemplate(blank) ?? FormRenderer.WrapperTemplate(blank)) is not null)
        {
            return null;
        }

        var members = FormRenderer.Allowed(context, blank.Node, element.Members.FormMembers);
        var columns = members.Where(member => !member.IsHidden)
            .Select(member => new FieldModel(context, member.Node(blank.Node), blank.Settings, isInForm: true))
            .ToList();
        return columns.Sum(WidthOf) is > 0 and <= MaxWidth && columns.TrueForAll(FitsInCell) ? new(list, members, columns) : null;
    }

    public void Open(bool isEmpty, FieldWriter html)
    {
        html.Open(isEmpty ? "<table hidden" : "<table", list.Classes.Grid);
        html.Between(" aria-label=\"", list.Label, "\">");
        if (_hasHeadings)
        {
            html.Open("<thead><tr", list.Classes.GridHead);
            html.Literal(">");
            foreach (var column in columns)
            {
                html.Between("<th scope=\"col\">", column.Label, "");
                Wrappers.RequiredMark(column, html);
                html.Literal("</th>");
            }

            html.Literal(list.IsLocked ? "</tr></thead>" : "<td></td></tr></thead>");
        }

        html.Literal("<tbody>");
    }

    public async ValueTask RowAsync(FieldModel row, Row source, FieldWriter html)
    {
        row.Context.CountObject(row.Node);
        html.Open("<tr", list.Classes.GridRow);
        html.Write($" id=\"{row.Id}\" data-fields-row=\"{source.Index}\" data-fields-label=\"{row.Label}\" aria-label=\"{row.Label}\">");
        var isFirst = true;
        foreach (var member in members.Where(member => !member.IsHidden))
        {
            OpenCell(html);
            await FormRenderer.FieldAsync(Cell(row, member), html);
            if (isFirst)
            {
                await RestAsync(row, source, html);
                isFirst = false;
            }

            html.Literal("</td>");
        }

        if (!list.IsLocked)
        {
            OpenCell(html);
            if (!source.IsFixed)
            {
                RowsWidget.RemoveButton(list, row.Label, html);
            }

            html.Literal("</td>");
        }

        html.Literal("</tr>");
    }

    // A browser's date control cannot shrink without hiding a part of its value.
    private static int WidthOf(FieldModel field) => field.BuiltIn is not TimeWidget ? 1 : field.Input.Type == "datetime-local" ? 3 : 2;

    private static bool FitsInCell(FieldModel field) =>
        !field.Plan.IsComposite && field.Plan.Display?.GroupName is null && field.BuiltIn is not TextAreaWidget
        && field.BuiltIn.LayoutOf(field) is WidgetLayout.Control or WidgetLayout.Checkbox;

    private FieldModel Cell(FieldModel row, FormMember member) =>
        new(row.Context, member.Node(row.Node), row.Settings, isInForm: true) { IsHidden = member.IsHidden, IsInCell = _hasHeadings };

    private void OpenCell(FieldWriter html)
    {
        html.Open("<td", list.Classes.GridCell);
        html.Literal(">");
    }

    // What belongs to the row and to no column: its index, its hidden fields and its own errors.
    private async ValueTask RestAsync(FieldModel row, Row source, FieldWriter html)
    {
        RowsWidget.Identify(list, source, html);
        foreach (var member in members.Where(member => member.IsHidden))
        {
            await FormRenderer.FieldAsync(Cell(row, member), html);
        }

        Wrappers.Messages(row, html);
    }
}
