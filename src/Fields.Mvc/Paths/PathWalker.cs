using System.Collections;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Fields.Mvc;

/// <summary>Follows a path through a bean. Past a null, or an element that is not there, it goes on by metadata alone.</summary>
internal static class PathWalker
{
    public static Node Walk(Node start, string path) => Walk(start, PropertyPath.Parse(path));

    /// <summary>Without <paramref name="readsLast"/>, the last property's getter does not run, and the node has no value.</summary>
    public static Node Walk(Node start, List<PathStep> steps, bool readsLast = true)
    {
        var node = start;
        foreach (var (position, step) in steps.Index())
        {
            node = step.IsIndex ? Element(node, step.Text)
                : position < steps.Count - 1 ? node.Child(node.Members.Get(step.Text))
                : node.Child(node.Members.Field(step.Text), readsLast);
        }

        return node;
    }

    /// <summary>As <see cref="Walk(Node, string)"/>, for a name that need not be a path of this bean.</summary>
    public static Node? TryWalk(Node start, string path)
    {
        if (!PropertyPath.TryParse(path, out var steps) || start.Depth + steps.Count > Node.MaxDepth)
        {
            return null;
        }

        var node = start;
        foreach (var step in steps)
        {
            if (step.IsIndex ? !CanIndex(node, step.Text) : node.Members.Find(step.Text) is null)
            {
                return null;
            }

            node = step.IsIndex ? Element(node, step.Text) : node.Child(node.Members.Get(step.Text));
        }

        return node.Plan.Persistent?.FoldedInto is null ? node : node.Parent!.Child(node.Parent.Members.Field(node.Plan.Name));
    }

    /// <summary>A dictionary's entries, whatever its key and value types.</summary>
    public static IEnumerable<(object? Key, object? Value)> Entries(Node node) =>
        Items(node).Select(pair => (node.Plan.DictionaryKey.GetValue(pair!), node.Plan.Element.GetValue(pair!)));

    public static IEnumerable<object?> Items(Node node) => node.Value switch
    {
        // An ImmutableArray that was never set throws when it is read.
        ValueType and IEnumerable when node.Value.Equals(RuntimeHelpers.GetUninitializedObject(node.Value.GetType())) => [],
        IEnumerable items => items.Cast<object?>(),
        _ => [],
    };

    private static bool CanIndex(Node node, string index) =>
        node.Plan.Metadata.ElementMetadata is not null && (node.Plan.IsKeyed || int.TryParse(index, NumberStyles.None, CultureInfo.InvariantCulture, out _));

    private static Node Element(Node node, string index)
    {
        if (!CanIndex(node, index))
        {
            var reason = node.Plan.Metadata.ElementMetadata is null ? "it is not a list or a dictionary" : "a list takes a number from 0";
            throw new InvalidOperationException($"{Node.Join(Names.Of(node.Root.Plan.Type), node.Path)} has no element [{index}]: {reason}.");
        }

        var value = node.Plan.IsKeyed ? Entry(node, index) : Item(node, int.Parse(index, CultureInfo.InvariantCulture));
        var element = node.Below(node.Plan.Element, value, PropertyPath.Index(index), $"[{index}]");
        return index.Contains(']') ? element with { HasUnboundKey = true } : element;
    }

    private static object? Item(Node node, int index) =>
        node.Value is IList list ? (index < list.Count ? list[index] : null) : Items(node).ElementAtOrDefault(index);

    private static object? Entry(Node node, string key) =>
        node.Value is IDictionary dictionary && node.Plan.DictionaryKey.Type == typeof(string)
            ? (dictionary.Contains(key) ? dictionary[key] : null)
            : Entries(node).FirstOrDefault(entry => key.Equals(InvariantText.Of(entry.Key), StringComparison.OrdinalIgnoreCase)).Value;
}
