using Microsoft.AspNetCore.Mvc;

namespace Fields.Mvc;

/// <summary>Decides whether a control shows what the request sent or what the model holds.</summary>
internal static class SentValues
{
    /// <summary>What to show in place of the model's value, or null.</summary>
    public static string[]? For(Node node, ActionContext action)
    {
        var state = action.ModelState;
        if (state.Count == 0 || state[node.Name] is not { RawValue: string or string[] } entry)
        {
            return null;
        }

        var sent = entry.RawValue as string[] ?? [(string)entry.RawValue];

        // 1. A value in error is shown as it was sent, so that it can be corrected.
        if (entry.Errors.Count > 0)
        {
            return sent;
        }

        // 2. What the action has changed in the object that was bound, shows.
        var held = HeldValue(node);
        if (BoundValues.Of(action.HttpContext) is { } bound && bound.HasChanged(node.Name, held) && bound.Holds(node, state))
        {
            return null;
        }

        // 3. A value from the address fills only a field that has none. 4. What was typed stays.
        return IsFromAddress(action, node.Name) && held is not (null or "") ? null : sent;
    }

    public static bool IsFromAddress(ActionContext action, string name) =>
        PostedForm.Of(action.HttpContext)?.ContainsKey(name) != true
        && (action.HttpContext.Request.Query.ContainsKey(name) || action.RouteData.Values.ContainsKey(name));

    // Not the node's value, which a tag's value or default may have replaced. A navigation's field posts its foreign key.
    private static object? HeldValue(Node node) => node is { Plan.Owner: { } type, Parent.Value: { } owner }
        ? (node.Plan.Persistent?.InputName is { } input ? type.Find(input) ?? node.Plan : node.Plan).GetValue(owner)
        : node.Value;
}
