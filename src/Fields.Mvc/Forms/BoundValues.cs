using System.Collections;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Fields.Mvc;

/// <summary>What model binding made of each name in one request. Whatever differs from that later, the action has changed.</summary>
internal sealed class BoundValues
{
    private readonly Dictionary<string, object?> _values = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<object> _objects = new(ReferenceEqualityComparer.Instance);

    public static BoundValues? Of(HttpContext context) => context.Features.Get<BoundValues>();

    public static BoundValues For(HttpContext context)
    {
        if (Of(context) is not { } values)
        {
            context.Features.Set(values = new());
        }

        return values;
    }

    public void Record(string name, object? value, bool isObject)
    {
        _values[name] = value is IList list and not byte[] ? new Items(list, [.. list.Cast<object?>()]) : value;
        if (isObject && value is not null)
        {
            _objects.Add(value);
        }
    }

    public bool TryGet(string name, out object? value)
    {
        var isKnown = _values.TryGetValue(name, out value);
        value = value is Items items ? items.List : value;
        return isKnown;
    }

    /// <summary>Whether a node is, or is part of, the very object that the request was bound to.</summary>
    public bool Holds(Node? node) =>
        node is not null && (node.Value is PageModel { } && node.Parent is null
            ? false
            : (node.Value is { } value && _objects.Contains(value)) || node.Parent?.Value is PageModel || Holds(node.Parent));

    public bool HasChanged(string name, object? value) => _values.TryGetValue(name, out var bound)
        && (bound is Items items ? value is not IEnumerable now || !now.Cast<object?>().SequenceEqual(items.Then) : !Equals(bound, value));

    private sealed record Items(IList List, object?[] Then);
}
