using Microsoft.AspNetCore.Http;

namespace Fields.Mvc;

/// <summary>What the tags of one response share.</summary>
internal sealed class FieldsRequest
{
    private Dictionary<object, FormState>? _states;

    public ElementIds Ids { get; } = new();

    /// <summary>Whether the form that is being written has a file input.</summary>
    public bool HasFileInput { get; set; }

    /// <summary>Whether a <c>form</c> element is being written that <see cref="FormEncodingTagHelper"/> can add to.</summary>
    public bool IsInForm { get; set; }

    /// <summary>Whether that form has an <c>f:errors</c>.</summary>
    public bool HasSummary { get; set; }

    /// <summary>Whether that form has <c>method="get"</c>.</summary>
    public bool IsQueryForm { get; set; }

    /// <summary>About how many values that form posts so far.</summary>
    public int ValueCount { get; set; }

    /// <summary>The attributes that the objects in that form want it to have.</summary>
    public IEnumerable<KeyValuePair<string, string>> FormAttributes =>
        _states?.Values.Where(state => state.WrittenIn == Ids.Form).SelectMany(state => state.FormAttributes) ?? [];

    public static FieldsRequest For(HttpContext context)
    {
        if (context.Items[typeof(FieldsRequest)] is not FieldsRequest request)
        {
            context.Items[typeof(FieldsRequest)] = request = new();
        }

        return request;
    }

    public FormState StateFor(object bean) =>
        (_states ??= new(ReferenceEqualityComparer.Instance)).TryGetValue(bean, out var state) ? state : _states[bean] = new();

    public bool BindsInPlace(Node node) => Any(node, static (state, _) => state.BindsInPlace);

    public bool IsNew(Node node) => Any(node, static (state, _) => state.IsNew);

    public bool IsReadOnly(Node node) => Any(node, static (state, property) => Names(state.ReadOnly, property));

    /// <summary>The rows that the action has given for an association.</summary>
    public FormRows? RowsOf(Node node) =>
        _states is not null && node.Plan.Shape == FieldShape.Association && node.AsReached.Parent is { } owner
        && StateOf(owner)?.Rows.TryGetValue(node.Plan.Name, out var rows) == true
            ? rows
            : null;

    /// <summary>Writes the hidden inputs of the objects that a field is in, unless the current form has them.</summary>
    public void WriteHiddenFields(Node node, FieldWriter html)
    {
        for (var each = _states is null ? null : node; each is not null; each = each.AsReached.Parent)
        {
            if (StateOf(each) is { } state && state.WrittenIn != Ids.Form)
            {
                state.WrittenIn = Ids.Form;

                // A builder would otherwise be emptied by its first use.
                state.HiddenFields?.WriteTo(html.Inner, html.Inner.Encoder);
            }
        }
    }

    // A navigation and its foreign key are one field, which goes by either name.
    private static bool Names(ISet<string> names, PropertyPlan property) => names.Contains(property.Name) || names.Contains(property.InputName);

    private FormState? StateOf(Node node) => node.Value is { } value ? _states!.GetValueOrDefault(value) : null;

    /// <summary>Asks the state of each object on the way to a node, with the property by which the way leaves it.</summary>
    private bool Any(Node node, Func<FormState, PropertyPlan, bool> test)
    {
        for (var each = node.AsReached; _states is not null && each.Parent is { } owner; each = owner.AsReached)
        {
            if (StateOf(owner) is { } state && test(state, each.Plan))
            {
                return true;
            }
        }

        return false;
    }
}
