using System.Globalization;

namespace Fields.Mvc;

/// <summary>A list or dictionary as rows. The script adds a row by copying a blank one and filling in its index.</summary>
internal sealed class RowsWidget : FieldWidget
{
    // Stands for a row's number in its label, until the script knows it.
    private const string Number = "{n}";

    public static RowsWidget Instance { get; } = new();

    public override WidgetLayout LayoutOf(FieldModel field) => WidgetLayout.Section;

    public override async ValueTask RenderAsync(FieldModel field, FieldWriter html)
    {
        var (node, given) = (field.Node, field.GivenRows);
        var holdsAssets = given is not null && field.Context.HoldAssets();
        var token = string.Create(CultureInfo.InvariantCulture, $"__row{node.Depth}__");
        var rowLabel = field.Words.Get("fields.row", "{0} {1}", field.Label, Number);
        html.Between("<div data-fields-rows=\"", token, "\"");
        html.Between(" data-fields-label=\"", rowLabel, "\">");

        var rows = RowSource.Of(node, field.ViewContext);
        field.Context.Services.Size.CountRows(field, rows.Count);
        var grid = RowGrid.For(field, rows);
        grid?.Open(isEmpty: rows.Count == 0, html);
        foreach (var (position, row) in rows.Index())
        {
            var label = rowLabel.Replace(Number, (position + 1).ToString(CultureInfo.InvariantCulture), StringComparison.Ordinal);
            await RowAsync(field, grid, row, label, isBlank: false, html);
        }

        var canAdd = !field.IsLocked && (given?.CanAdd ?? !RepeatsBlankRow(node));
        if (canAdd)
        {
            html.Literal("<template>");
            await RowAsync(field, grid, new(token, null, given?.Blank) { Id = given is null ? null : "" }, rowLabel, isBlank: true, html);
            html.Literal("</template>");
        }

        html.Literal(grid is null ? "" : "</tbody></table>");
        if (canAdd)
        {
            Button(field, " data-fields-add", field.Words.Get("fields.add", "Add"), field.Words.Get("fields.addTo", "Add to {0}", field.Label), html);
        }

        // With every row removed, nothing else would say that the collection was in the form. A null one stays null.
        if (node.Value is not null || given is not null || field.Plan.Rules.IsRequired)
        {
            html.Note(new(FormNote.Otherwise, "", node.Name));
        }

        html.Literal("</div>");
        if (holdsAssets)
        {
            field.Context.ReleaseAssets(html);
        }

        if (!node.IsBlankRow)
        {
            field.Context.WriteScript(html);
        }
    }

    /// <summary>Writes the hidden inputs that say which row this is.</summary>
    public static void Identify(FieldModel list, Row row, FieldWriter html)
    {
        html.Hidden(Node.Join(list.Name, "Index"), row.Index);
        if (row.Id is not null)
        {
            html.Hidden($"{list.Name}[{row.Index}].{FormRows.IdName}", row.Id);
        }
    }

    public static void RemoveButton(FieldModel list, string label, FieldWriter html) =>
        Button(list, " data-fields-remove", list.Words.Get("fields.remove", "Remove"), list.Words.Get("fields.removeRow", "Remove {0}", label), html);

    private static async ValueTask RowAsync(FieldModel list, RowGrid? grid, Row row, string label, bool isBlank, FieldWriter html)
    {
        var (context, plan, settings) = (list.Context, list.Plan, list.Settings.Shared());
        var item = list.Node.Below(plan.Element, row.Value, plan.IsKeyed ? $"[{row.Index}].Value" : $"[{row.Index}]");
        if (row.Value is not null && plan.Element.IsComposite && item.IsCycle)
        {
            return;
        }

        // A row that is there needs its required values, even in an object that could have stayed null.
        Node InRow(Node node) => node with { IsBlankRow = isBlank || node.IsBlankRow, IsInOptional = false, IsTypedOnly = row.IsTypedOnly };

        if (grid is not null)
        {
            await grid.RowAsync(new(context, InRow(item), settings, isInForm: true) { GivenLabel = label }, row, html);
            return;
        }

        html.Open("<div", list.Classes.Row);
        html.Attribute(" data-fields-row=\"", row.Index);
        html.Attribute(" data-fields-label=\"", label);
        if (plan.IsKeyed)
        {
            html.Attribute(" role=\"group\" aria-label=\"", label);
        }

        html.Literal(">");
        Identify(list, row, html);
        html.Open("<div", list.Classes.RowFields);
        html.Literal(">");
        if (plan.IsKeyed)
        {
            var key = InRow(list.Node.Below(plan.DictionaryKey, row.Key, $"[{row.Index}].Key"));
            await FormRenderer.FieldAsync(new(context, key, settings with { Required = true }, isInForm: true) { GivenLabel = list.Words.Get("fields.key", "Key") }, html);
        }

        await FormRenderer.FieldAsync(new(context, InRow(item), settings, isInForm: true) { GivenLabel = plan.IsKeyed ? list.Words.Get("fields.value", "Value") : label }, html);
        html.Literal("</div>");
        if (!list.IsLocked && !row.IsFixed)
        {
            RemoveButton(list, label, html);
        }

        html.Literal("</div>");
    }

    // The buttons stay hidden until the script is there to work them.
    private static void Button(FieldModel field, string action, string text, string name, FieldWriter html)
    {
        html.Open("<button type=\"button\" hidden", field.Classes.Button);
        html.Literal(action);
        html.Between(" aria-label=\"", name, "\">");
        html.Value(text);
        html.Literal("</button>");
    }

    // In a tree, each blank row would hold another.
    private static bool RepeatsBlankRow(Node list)
    {
        for (var above = list.Parent; above is { IsBlankRow: true }; above = above.Parent)
        {
            if (above.Plan.ValueType == list.Plan.Element.ValueType)
            {
                return true;
            }
        }

        return false;
    }
}
