using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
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
internal sealed partial class FormLimitFilter : IAlwaysRunResultFilter
{
    public void OnResultExecuting(ResultExecutingContext context)
    {
        var http = context.HttpContext;
        if (context.Result is IAntiforgeryValidationFailedResult && http.Features.Get<IFormFeature>() is NotedForm { Refusal: { } error }
            && error.Message.Contains("limit", StringComparison.Ordinal))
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
    }

    public void OnResultExecuted(ResultExecutedContext context)
    {
    }

    [LoggerMessage(1, LogLevel.Warning, "A form was refused: {Reason} FormOptions or [RequestFormLimits] raises the limit.")]
    private static partial void LogLimit(ILogger logger, string reason);
}
