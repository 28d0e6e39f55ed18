using System.ComponentModel.DataAnnotations;
using Fields.Mvc;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Fields.EntityFrameworkCore;

/// <summary>Turns what an entity's setter or constructor throws at a posted value into an error on its field.</summary>
internal sealed partial class Refusals(HttpContext http, ModelStateDictionary state)
{
    public static bool Covers(Exception exception) => exception is not (OutOfMemoryException or OperationCanceledException);

    // Only a ValidationException's message is written for users.
    public void Report(string name, Exception refusal)
    {
        var services = http.RequestServices;
        var logger = services.GetRequiredService<ILogger<Refusals>>();
        LogRefused(logger, name, refusal);
        state.TryAddModelError(
            name, refusal is ValidationException ? refusal.Message : services.GetRequiredService<FieldWords>().Get("fields.invalid", "The value is not valid."));
    }

    [LoggerMessage(3, LogLevel.Information, "A setter or constructor refused what was posted for '{Field}'. The form shows an error there.")]
    private static partial void LogRefused(ILogger logger, string field, Exception exception);
}
