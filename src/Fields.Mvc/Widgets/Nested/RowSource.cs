using System.Globalization;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Fields.Mvc;

/// <summary>One row of a list or dictionary. A list's row has no key.</summary>
internal readonly record struct Row(string Index, object? Key, object? Value, bool IsTypedOnly = false)
{
    /// <summary>What one of <see cref="FormRows"/> posts to say which it is.</summary>
    public string? Id { get; init; }

    /// <summary>Whether it cannot be removed.</summary>
    public bool IsFixed { get; init; }
}

/// <summary>Finds the rows to show. After a post they keep their posted indices, gaps and all, since values and errors are filed under those.</summary>
internal static class RowSource
{
    public static List<Row> Of(Node list, ActionContext action)
    {
        if (FieldsRequest.For(action.HttpContext).RowsOf(list) is { } given)
        {
            return [.. given.Rows.Select(row => row.Row)];
        }

        List<Row> items = list.Plan.IsKeyed
            ? [.. PathWalker.Entries(list).Select(entry => new Row("", entry.Key, entry.Value))]
            : [.. PathWalker.Items(list).Select(item => new Row("", null, item))];
        var state = action.ModelState;
        var bound = BoundValues.Of(action.HttpContext) is { } values && values.Holds(list, state) ? values : null;
        var indices = PostedIndices(list, action, usesAddress: bound is not null || items.Count == 0);
        var rows = indices is null ? items
            : bound is not null && list.Plan.IsKeyed ? MatchKeys(list, items, indices, bound, state)
            : bound is not null && indices.Exists(index => bound.TryGet($"{list.Name}[{index}]", out _)) ? MatchItems(list, items, indices, bound)
            : AsTyped(list, items, indices, state, addsRest: bound is not null || state.ErrorCount == 0);

        // A row that was not posted gets an index under which nothing is filed.
        var next = indices is [_, ..] ? indices.Max(index => int.Parse(index, CultureInfo.InvariantCulture)) + 1 : 0;
        return rows.ConvertAll(row => row.Index.Length > 0 ? row : row with { Index = (next++).ToString(CultureInfo.InvariantCulture) });
    }

    /// <summary>The list as the action left it. Each item that came from the post has the index that it came under.</summary>
    private static List<Row> MatchItems(Node list, List<Row> items, List<string> indices, BoundValues bound)
    {
        // A row that could not be read is in the list as a default value.
        var element = list.Plan.Element.Type;
        var unread = element.IsValueType ? Activator.CreateInstance(element) : null;
        var byValue = indices
            .GroupBy(index => new Identity(bound.TryGet($"{list.Name}[{index}]", out var value) ? value : unread))
            .ToDictionary(group => group.Key, group => new Queue<string>(group));
        var rows = items.ConvertAll(item =>
            byValue.TryGetValue(new(item.Value), out var queue) && queue.TryDequeue(out var index) ? item with { Index = index } : item);

        // An item that was replaced where it stood is still that row, with its errors.
        var unclaimed = rows.Count == indices.Count ? byValue.Values.SelectMany(queue => queue).ToHashSet() : [];
        return [.. rows.Select((row, position) =>
            row.Index.Length == 0 && unclaimed.Count > 0 && unclaimed.Remove(indices[position]) ? row with { Index = indices[position] } : row)];
    }

    private static List<Row> MatchKeys(Node list, List<Row> items, List<string> indices, BoundValues bound, ModelStateDictionary state)
    {
        var left = items.DistinctBy(item => item.Key).ToDictionary(item => item.Key!);
        var rows = new List<Row>();
        foreach (var index in indices)
        {
            var name = $"{list.Name}[{index}].Key";
            if (bound.TryGet(name, out var key) && key is not null && left.Remove(key, out var entry))
            {
                rows.Add(entry with { Index = index });
            }
            else if (state[name] is { Errors.Count: > 0 })
            {
                // A row whose key was refused is not in the dictionary, and has only what was posted.
                rows.Add(new(index, null, null, IsTypedOnly: true));
            }
        }

        return [.. rows, .. items.Where(item => left.ContainsKey(item.Key!))];
    }

    /// <summary>The rows as they were posted, over a model that is not the one that they were bound to.</summary>
    private static List<Row> AsTyped(Node list, List<Row> items, List<string> indices, ModelStateDictionary state, bool addsRest)
    {
        // A copy of what was bound has an item for each row. A model that was loaded again has the items that the form first showed.
        var isCopy = addsRest || items.Count == indices.Count;
        var rows = new List<Row>();
        var taken = 0;
        foreach (var index in indices)
        {
            var isRefused = list.Plan.IsKeyed && state[$"{list.Name}[{index}].Key"] is { Errors.Count: > 0 };
            var position = isRefused ? -1 : isCopy ? taken++ : int.Parse(index, CultureInfo.InvariantCulture);
            rows.Add(position >= 0 && position < items.Count ? items[position] with { Index = index } : new(index, null, null, IsTypedOnly: true));
        }

        return addsRest ? [.. rows, .. items.Skip(taken)] : rows;
    }

    /// <summary>Null where the request says nothing of the list's rows.</summary>
    private static List<string>? PostedIndices(Node list, ActionContext action, bool usesAddress)
    {
        // An action that clears the model state means to show its own model.
        var (state, http) = (action.ModelState, action.HttpContext);
        if (state.Count == 0)
        {
            return null;
        }

        var name = Node.Join(list.Name, "Index");
        var form = PostedForm.Of(http);
        if (form is not null && !form.ContainsKey(name))
        {
            var isEmptied = form.TryGetValue(list.Name, out var sent) && sent.Count == 0 && BoundValues.Of(http)?.TryGet(list.Name, out _) == true;
            return isEmptied ? [] : null;
        }

        var filed = state.FindKeysWithPrefix(list.Name).Where(pair => pair.Key.Length > list.Name.Length).ToList();
        if (filed.Count == 0 || (form is null && !usesAddress && !filed.Exists(pair => pair.Value.Errors.Count > 0)))
        {
            return null;
        }

        List<string> indices =
        [
            .. (form?[name] ?? http.Request.Query[name]).OfType<string>()
                .Where(text => text.Length is > 0 and < 9 && !text.AsSpan().ContainsAnyExceptInRange('0', '9'))
                .Distinct(),
        ];
        return indices.Count == 0 ? null : indices;
    }

    /// <summary>Tells objects apart by reference, since equal records are still two rows, and compares other values.</summary>
    private readonly record struct Identity(object? Value)
    {
        private bool IsPlain => Value is null or string or ValueType;

        public bool Equals(Identity other) => IsPlain ? Equals(Value, other.Value) : ReferenceEquals(Value, other.Value);

        public override int GetHashCode() => IsPlain ? Value?.GetHashCode() ?? 0 : RuntimeHelpers.GetHashCode(Value);
    }
}
