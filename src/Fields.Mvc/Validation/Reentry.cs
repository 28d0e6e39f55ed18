using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Fields.Mvc;

/// <summary>Finds what a refused post held that the form cannot hold when it is shown again: a password, or some files.</summary>
internal static class Reentry
{
    /// <summary>Whether saving the form as it is shown would silently do without what was sent for a field.</summary>
    public static bool IsNeeded(ActionContext action, PropertyPlan plan, string name, bool isPassword, bool bindsInPlace)
    {
        if (action.ModelState.ErrorCount == 0 || plan.Shape != FieldShape.Simple || PostedForm.Of(action.HttpContext) is not { } form)
        {
            return false;
        }

        // Unless a blank password keeps the old one, a required one that is left blank is refused anyway.
        return isPassword
            ? form[name] is [{ Length: > 0 }, ..] && (!plan.Constraints.Required || bindsInPlace)
            : FileWidget.Takes(plan.ValueType) && form.Files.GetFile(name) is { } file && !CanCarry(file, plan, action.ModelState[name]);
    }

    public static string Message(bool isPassword, string label, FieldWords words) => isPassword
        ? words.Get("fields.passwordAgain", "Enter {0} again. It was not saved.", label)
        : words.Get("fields.fileAgain", "Choose the file for {0} again. It was not saved.", label);

    // A refused file that stayed in the form would be refused at every save, with no way to take it out.
    private static bool CanCarry(IFormFile file, PropertyPlan plan, ModelStateEntry? entry) =>
        plan.ValueType == typeof(byte[]) && file.Length is > 0 and <= FileWidget.MaxCarried && entry is not { Errors.Count: > 0 };
}
