using System.Globalization;

namespace Fields.Mvc;

/// <summary>One row of a list or dictionary. A list's row has no key.</summary>
internal readonly record struct Row(string Index, object? Key, object? Value);

/// <summary>Finds the rows to show. After a post they keep their posted indices, gaps and all, since values and errors are filed under those.</summary>
internal static class RowSource
{
    public static List<Row> Of(FieldModel field)
    {
        var node = field.Node;
        var items = node.Plan.IsKeyed ? PathWalker.Entries(node).ToList() : [.. PathWalker.Items(node).Select(item => ((object?)null, item))];
        var indices = PostedIndices(field);
        var next = indices.Count == 0 ? 0 : indices.Max() + 1;
        while (indices.Count < items.Count)
        {
            indices.Add(next++);
        }

        var rows = new List<Row>(indices.Count);
        var position = 0;
        foreach (var index in indices.Select(index => index.ToString(CultureInfo.InvariantCulture)))
        {
            // A row whose key was refused is not in the dictionary, and has only what was posted.
            var isBound = position < items.Count && !(node.Plan.IsKeyed && field.ViewContext.ModelState[$"{node.Name}[{index}].Key"] is { Errors.Count: > 0 });
            var (key, value) = isBound ? items[position++] : default;
            rows.Add(new(index, key, value));
        }

        return rows;
    }

    private static List<int> PostedIndices(FieldModel field)
    {
        // An action that clears the model state means to show its own model.
        var state = field.ViewContext.ModelState;
        if (state.Count == 0 || state.FindKeysWithPrefix(field.Name).All(pair => pair.Key.Length == field.Name.Length))
        {
            return [];
        }

        var http = field.ViewContext.HttpContext;
        var name = Node.Join(field.Name, "Index");
        var posted = PostedForm.Of(http)?[name] ?? http.Request.Query[name];
        return
        [
            .. posted
                .Select(text => text is { Length: < 9 } && int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var index) ? index : -1)
                .Where(index => index >= 0)
                .Distinct(),
        ];
    }
}
