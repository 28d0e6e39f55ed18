using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Fields.Mvc;

internal static class ErrorMessages
{
    /// <summary>An error in words. An exception's own message is for developers, and is never shown.</summary>
    public static string Of(ModelError error, PropertyPlan? plan, string? label, FieldWords words) =>
        error.ErrorMessage.Length > 0 ? (plan is null ? error.ErrorMessage : Labels.Relabel(error.ErrorMessage, plan, label!))
        : error.Exception is TooManyModelErrorsException ? words.Get("fields.moreErrors", "There are more errors than can be shown.")
        : words.Get("fields.invalid", "The value is not valid.");
}
