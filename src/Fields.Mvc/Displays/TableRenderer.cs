using System.Globalization;
using Microsoft.AspNetCore.Html;

namespace Fields.Mvc;

/// <summary>The built-in table.</summary>
internal sealed class TableRenderer(TagContext context, TableModel table, FieldWriter html)
{
    private readonly Dictionary<Type, Cell[]> _cellsByRowType = [];
    private readonly string? _format = ValueDisplay.FormatOf(table.Settings);
    private readonly TagSettings _cellSettings = table.Settings.Shared();
    private readonly CellCulture _culture = new(CultureInfo.CurrentCulture, context.Services.Options);

    public async ValueTask RenderAsync()
    {
        var look = context.Look;
        var attributes = new AttributeList(html, table.Settings.Extra);

        // The frame scrolls on a narrow screen, so the keyboard must be able to reach it.
        html.Open("<div", look.TableFrame);
        html.Between(" role=\"group\" tabindex=\"0\" aria-label=\"", table.Caption ?? Names.Natural(Names.Of(table.DomainClass)), "\"><table");
        attributes.AddClasses(look.Table);
        attributes.AddRest(isControl: false);
        html.Literal(">");
        if (table.Caption is not null)
        {
            html.Between("<caption>", table.Caption, "</caption>");
        }

        WriteHead();
        Cell[] cells = [];
        Type? rowType = null;
        var isGuarded = context.IsGuarded;
        foreach (var row in table.Collection)
        {
            if (row.GetType() != rowType)
            {
                cells = CellsOf(rowType = row.GetType());
            }

            if (table.Lead is not null && cells.Length > 0)
            {
                html.Literal("<tr><td class=\"fields-lead\">");
                WriteLead(table.Lead(row));
            }

            var url = table.RowUrl(row);
            foreach (var cell in cells)
            {
                html.Literal(cell.Start);
                if (isGuarded && context.Hides(PathWalker.Walk(Node.Bean(cell.Bean, row, ""), cell.Path, readsLast: false)))
                {
                    continue;
                }

                if (url is not null && cell.Column == table.LinkColumn)
                {
                    await LinkAsync(cell, row, url);
                }
                else if (cell.Plain is { } property)
                {
                    WritePlain(cell, property, row);
                }
                else
                {
                    await TemplatedAsync(cell, row, isInLink: false);
                }
            }

            html.Literal(cells.Length == 0 ? "" : "</td></tr>\n");
        }

        html.Literal("</tbody></table></div>");
    }

    private void WritePlain(Cell cell, PropertyPlan property, object row)
    {
        if (cell.Quick?.TryWrite(row, cell.Scale, _culture, html) != true)
        {
            Write(cell, property.GetValue(row), isInLink: false);
        }
    }

    private void Write(Cell cell, object? value, bool isInLink) => ValueDisplay.Write(
        value is decimal number ? ValueText.Padded(number, cell.Scale) : value,
        cell.Plain!,
        _format,
        isInLink,
        table.DisplayStyle == DisplayRenderer.TableStyle ? context.Look : null,
        html);

    private void WriteLead(object? content)
    {
        if (content is IHtmlContent markup)
        {
            html.Content(markup);
        }
        else
        {
            html.Value(Convert.ToString(content, CultureInfo.CurrentCulture));
        }
    }

    private void WriteHead()
    {
        html.Literal("<thead><tr>");
        if (table.Lead is not null)
        {
            html.Literal("<th scope=\"col\" class=\"fields-lead\">");
            WriteLead(table.LeadHeader);
            html.Literal("</th>");
        }

        foreach (var column in table.Columns)
        {
            html.Open("<th scope=\"col\"", column.IsNumeric ? context.Look.NumberCell : null);
            if (column.SortDirection is { } direction)
            {
                html.Attribute(" aria-sort=\"", direction);
            }

            if (column.SortUrl is { } url)
            {
                html.Between("><a href=\"", url, "\"");
            }

            html.Between(">", column.Label, column.SortUrl is null ? "" : "</a>");
            if (context.Look.SortArrow is { } arrow && column.SortDirection is not null)
            {
                html.Open(" <span", arrow);
                html.Between(" aria-hidden=\"true\">", column.SortDirection == "ascending" ? "↑" : "↓", "</span>");
            }

            html.Literal("</th>");
        }

        html.Literal("</tr></thead><tbody>\n");
    }

    private async ValueTask LinkAsync(Cell cell, object row, string url)
    {
        html.Between("<a href=\"", url, "\">");
        var value = cell.Plain is null ? NodeOf(cell, row).Value : cell.Plain.GetValue(row);
        if (value is null || (value is string text && string.IsNullOrWhiteSpace(text)))
        {
            html.Value(context.Services.Words.Get("fields.blank", "(blank)"));
        }
        else if (cell.Plain is not null)
        {
            Write(cell, value, isInLink: true);
        }
        else
        {
            await TemplatedAsync(cell, row, isInLink: true);
        }

        html.Literal("</a>");
    }

    private ValueTask TemplatedAsync(Cell cell, object row, bool isInLink)
    {
        var field = new FieldModel(context, NodeOf(cell, row), _cellSettings, isInForm: false) { IsInLink = isInLink };
        return cell.Wrapper is null ? DisplayRenderer.WidgetAsync(field, cell.Widget, html) : DisplayRenderer.DisplayAsync(field, cell.Wrapper, html);
    }

    private static Node NodeOf(Cell cell, object row) => PathWalker.Walk(Node.Bean(cell.Bean, row, ""), cell.Path);

    // A subclass can have templates of its own, so each type of row is planned apart.
    private Cell[] CellsOf(Type rowType)
    {
        if (!_cellsByRowType.TryGetValue(rowType, out var cells))
        {
            var type = context.Services.Plans.For(rowType);
            _cellsByRowType[rowType] = cells = [.. table.Columns.Select((column, position) => Plan(type, column, position))];
        }

        return cells;
    }

    private Cell Plan(TypePlan rowType, TableColumn column, int position)
    {
        // A row can implement the table's interface explicitly, and then has the property only through that.
        var path = PropertyPath.Parse(column.Property);
        var bean = rowType.Find(path[0].Text) is null ? column.Node.Root.Plan : rowType.Self;
        var field = new FieldModel(context, PathWalker.Walk(Node.Bean(bean, null, ""), path), _cellSettings, isInForm: false);
        var (wrapper, widget) = (DisplayRenderer.WrapperTemplate(field, isCell: true), DisplayRenderer.WidgetTemplate(field));
        var isPlain = wrapper is null && widget is null && path.Count == 1 && field.Plan.IsPlainValue && field.Display is null;

        // There are only a few such strings, and the writer caches an interned one.
        var start = position == 0 && table.Lead is null ? "<tr><td>" : "</td><td>";
        start = column.IsNumeric ? string.Intern($"{start.AsSpan(..^1)} class=\"{context.Look.NumberCell}\">") : start;
        var isQuick = isPlain && _format is null && !(field.Plan.Type == typeof(string) && TextDirection.IsRightToLeft);
        return new(column, start, bean, path, isPlain ? field.Plan : null, isQuick ? PlainCell.For(field.Plan) : null, wrapper, widget)
        {
            Scale = field.Constraints.Scale ?? table.Settings.Scales!.GetValueOrDefault(column.Node.Path),
        };
    }

    /// <summary>How one column is drawn. <c>Plain</c> is the property when no template applies, so the cell needs no field model.</summary>
    private sealed record Cell(
        TableColumn Column, string Start, PropertyPlan Bean, List<PathStep> Path, PropertyPlan? Plain, PlainCell? Quick, Template? Wrapper, Template? Widget)
    {
        public int Scale { get; init; }
    }
}
