using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Core.Infrastructure;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Fields.Mvc;

/// <summary>
/// A form past one of the server's limits fails first in the antiforgery check, which answers with a blank 400.
/// This says what happened. The request stays refused.
/// </summary>
internal sealed partial class FormLimitFilter : IAsyncAlwaysRunResultFilter
{
    public Task OnResultExecutionAsync(ResultExecutingContext context, ResultExecutionDelegate next) =>
        context.Result is IAntiforgeryValidationFailedResult ? ExplainAsync(context, next) : next();

    private static async Task ExplainAsync(ResultExecutingContext context, ResultExecutionDelegate next)
    {
        var http = context.HttpContext;
        if (await LimitErrorAsync(http) is { } error)
        {
            LogLimit(http.RequestServices.GetRequiredService<ILogger<FormLimitFilter>>(), error.Message);
            context.Result = new ContentResult
            {
                StatusCode = StatusCodes.Status400BadRequest,
                ContentType = "text/plain; charset=utf-8",
                Content = http.RequestServices.GetRequiredService<FieldWords>().Get(
                    "fields.formTooLarge", "The form holds more than the server accepts, so nothing was saved. Go back, shorten it and send it again. ({0})", error.Message),
            };
        }

        await next();
    }

    private static async Task<InvalidDataException?> LimitErrorAsync(HttpContext http)
    {
        try
        {
            // The antiforgery check has read the form, so this gives the same outcome again.
            await http.Request.ReadFormAsync(http.RequestAborted);
            return null;
        }
        catch (Exception exception) when (exception is InvalidDataException or InvalidOperationException or IOException or OperationCanceledException)
        {
            return exception is InvalidDataException error && error.Message.Contains("limit", StringComparison.Ordinal) ? error : null;
        }
    }

    [LoggerMessage(1, LogLevel.Warning, "A form was refused: {Reason} FormOptions or [RequestFormLimits] raises the limit.")]
    private static partial void LogLimit(ILogger logger, string reason);
}
