using System.Collections;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Fields.Mvc;

/// <summary>What model binding made of each name in one request. Whatever differs from that later, the action has changed.</summary>
internal sealed class BoundValues
{
    private readonly Dictionary<string, object?> _values = new(StringComparer.OrdinalIgnoreCase);
    private HashSet<object>? _objects;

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
        _values[name] = value is IList list and not byte[] && IsOfValues(list) ? new Items(list, [.. list.Cast<object?>()]) : value;
        if (isObject && value is not null)
        {
            (_objects ??= new(ReferenceEqualityComparer.Instance)).Add(value);
        }
    }

    public bool TryGet(string name, out object? value)
    {
        var isKnown = _values.TryGetValue(name, out value);
        value = value is Items items ? items.List : value;
        return isKnown;
    }

    /// <summary>Whether a node is, or is part of, the very object that the request was bound to.</summary>
    public bool Holds(Node node, ModelStateDictionary state)
    {
        for (var each = node.AsReached; each is not null; each = each.Parent?.AsReached)
        {
            if (each.Value is { } value && _objects?.Contains(value) == true)
            {
                return true;
            }

            // An object or a list that could not be made lacks what was typed for it.
            if (each.IsTypedOnly || (each.Plan.IsComposite && state[each.Name] is { Errors.Count: > 0 }))
            {
                return false;
            }

            // A page is itself the object that its single values are bound to.
            if (each.Parent?.Value is PageModel)
            {
                return each.Plan.Shape == FieldShape.Simple;
            }
        }

        return false;
    }

    public bool HasChanged(string name, object? value) => _values.TryGetValue(name, out var bound)
        && (bound is Items items ? value is not IEnumerable now || !now.Cast<object?>().SequenceEqual(items.Then) : !Equals(bound, value));

    // One control can hold a whole list of values, which the action can change in place.
    private static bool IsOfValues(IList list) => list.Count == 0 || list[0] is null or string or ValueType;

    private sealed record Items(IList List, object?[] Then);
}
