using System.Globalization;

namespace Fields.Mvc;

/// <summary>Says where in a form a field is, by the labels on the way to it: "Lines 2, Product".</summary>
internal sealed class FieldPlaces(TagContext context, Node? bean)
{
    private readonly Dictionary<string, List<Row>> _rows = [];

    public string Qualify(string name, string message)
    {
        var labels = LabelsOf(name);
        if (labels.Count > 1 && message.Contains(labels[^1], StringComparison.Ordinal))
        {
            labels.RemoveAt(labels.Count - 1);
        }

        return context.Services.Words.Get("fields.errorAt", "{0}: {1}", string.Join(", ", labels), message);
    }

    /// <summary>Whether a message is about one of the rows that an action gave, of which there may be hundreds, and does not say which.</summary>
    public bool NeedsRow(string name, string message) =>
        bean is not null && name.IndexOf('[', bean.Name.Length) is > 0 and var end
        && PathWalker.TryWalk(bean, name[bean.Name.Length..end].TrimStart('.')) is { } list && context.Request.RowsOf(list) is not null
        && !message.Contains(LabelsOf(name)[0], StringComparison.Ordinal);

    private List<string> LabelsOf(string name)
    {
        var words = context.Services.Words;
        var labels = new List<string>();
        var node = bean;
        if (node is null || !PropertyPath.TryParse(name[node.Name.Length..].TrimStart('.'), out var steps) || steps.Count >= Node.MaxDepth)
        {
            return [Names.Natural(name)];
        }

        for (var i = 0; i < steps.Count; i++)
        {
            var step = steps[i];
            if (!step.IsIndex && node.Members.Find(step.Text) is not null)
            {
                node = node.Child(node.Members.Field(step.Text));
                labels.Add(Labels.For(node, context.Services));
            }
            else if (step.IsIndex && (node.Plan.Shape is FieldShape.List or FieldShape.Dictionary || context.Request.RowsOf(node) is not null))
            {
                // People know a row by where it stands, not by the index that it posts.
                var rows = _rows.TryGetValue(node.Name, out var known) ? known : _rows[node.Name] = RowSource.Of(node, context.View);
                var position = rows.FindIndex(row => row.Index == step.Text);
                var number = position < 0 ? step.Text : (position + 1).ToString(CultureInfo.InvariantCulture);
                labels = [.. labels.SkipLast(1), words.Get("fields.row", "{0} {1}", labels.LastOrDefault() ?? Labels.For(node, context.Services), number)];

                // A dictionary's row goes on with "Key" or "Value".
                var part = node.Plan.IsKeyed && i + 1 < steps.Count ? "." + steps[++i].Text : "";
                node = node.Below(node.Plan.Element, rows.ElementAtOrDefault(position).Value, $"[{step.Text}]{part}");
            }
            else
            {
                return [.. labels, Names.Natural(step.Text)];
            }
        }

        return labels;
    }
}
