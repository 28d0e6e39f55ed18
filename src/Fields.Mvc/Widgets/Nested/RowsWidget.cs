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
        var node = field.Node;
        var token = string.Create(CultureInfo.InvariantCulture, $"__row{node.Depth}__");
        var rowLabel = field.Words.Get("fields.row", "{0} {1}", field.Label, Number);
        html.Between("<div data-fields-rows=\"", token, "\"");
        html.Between(" data-fields-label=\"", rowLabel, "\">");

        foreach (var (position, row) in RowSource.Of(field).Index())
        {
            await RowAsync(field, row, rowLabel.Replace(Number, (position + 1).ToString(CultureInfo.InvariantCulture), StringComparison.Ordinal), isBlank: false, html);
        }

        if (!field.IsLocked && !RepeatsBlankRow(node))
        {
            html.Literal("<template>");
            await RowAsync(field, new(token, null, null), rowLabel, isBlank: true, html);
            html.Literal("</template>");
            Button(field, " data-fields-add", field.Words.Get("fields.add", "Add"), field.Words.Get("fields.addTo", "Add to {0}", field.Label), html);
        }

        // With every row removed, nothing else would say that the collection was in the form. A null one stays null.
        if (node.Value is not null || field.Plan.Rules.IsRequired)
        {
            html.Note(new(FormNote.Otherwise, "", node.Name));
        }

        html.Literal("</div>");
        if (!node.IsBlankRow)
        {
            field.Context.WriteScript(html);
        }
    }

    private static async ValueTask RowAsync(FieldModel list, Row row, string label, bool isBlank, FieldWriter html)
    {
        var (context, plan, settings) = (list.Context, list.Plan, list.Settings.Shared());
        var item = list.Node.Below(plan.Element, row.Value, plan.IsKeyed ? $"[{row.Index}].Value" : $"[{row.Index}]");
        if (row.Value is not null && plan.Element.IsComposite && item.IsCycle)
        {
            return;
        }

        // A row that is there needs its required values, even in an object that could have stayed null.
        Node InRow(Node node) => node with { IsBlankRow = isBlank || node.IsBlankRow, IsInOptional = false };

        html.Open("<div", list.Classes.Row);
        html.Attribute(" data-fields-row=\"", row.Index);
        html.Attribute(" data-fields-label=\"", label);
        if (plan.IsKeyed)
        {
            html.Attribute(" role=\"group\" aria-label=\"", label);
        }

        html.Literal(">");
        html.Hidden(Node.Join(list.Name, "Index"), row.Index);
        html.Open("<div", list.Classes.RowFields);
        html.Literal(">");
        if (plan.IsKeyed)
        {
            var key = InRow(list.Node.Below(plan.DictionaryKey, row.Key, $"[{row.Index}].Key"));
            await FormRenderer.FieldAsync(new(context, key, settings with { Required = true }, isInForm: true) { GivenLabel = list.Words.Get("fields.key", "Key") }, html);
        }

        await FormRenderer.FieldAsync(new(context, InRow(item), settings, isInForm: true) { GivenLabel = plan.IsKeyed ? list.Words.Get("fields.value", "Value") : label }, html);
        html.Literal("</div>");
        if (!list.IsLocked)
        {
            Button(list, " data-fields-remove", list.Words.Get("fields.remove", "Remove"), list.Words.Get("fields.removeRow", "Remove {0}", label), html);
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
