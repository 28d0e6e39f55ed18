using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Fields.Mvc;

internal static class SharedErrors
{
    /// <summary>Adds one error to several fields. Each field shows it, and the summary lists it once.</summary>
    public static void AddSharedError(this ModelStateDictionary state, IEnumerable<string> names, string message)
    {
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
