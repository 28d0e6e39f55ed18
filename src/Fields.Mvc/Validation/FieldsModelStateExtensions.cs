using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Fields.Mvc;

/// <summary>Errors that belong to several fields.</summary>
public static class FieldsModelStateExtensions
{
    /// <summary>Adds one error to several fields. Each field shows it, and <c>f:errors</c> lists it once.</summary>
    public static void AddSharedError(this ModelStateDictionary state, IEnumerable<string> names, string message)
    {
        ArgumentNullException.ThrowIfNull(state);
        ArgumentNullException.ThrowIfNull(names);
        var error = new ModelError(message);
        foreach (var name in names)
        {
            if (state.TryAddModelError(name, message))
            {
                state[name]!.Errors[^1] = error;
            }
        }
    }
}
