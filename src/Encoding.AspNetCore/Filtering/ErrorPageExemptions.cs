using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Diagnostics;

namespace FieldEncoding.AspNetCore;

/// <summary>Exempts the error pages that the framework writes, and has encoded, itself.</summary>
internal sealed class ErrorPageExemptions : IDeveloperPageExceptionFilter
{
    public static void ExemptBuiltInText(StatusCodePagesOptions options)
    {
        if (options.HandleAsync is { } handle && handle.Method.Module.Assembly == typeof(StatusCodePagesOptions).Assembly)
        {
            options.HandleAsync = context =>
            {
                FilterLayer.Exempt(context.HttpContext);
                return handle(context);
            };
        }
    }

    public Task HandleExceptionAsync(ErrorContext errorContext, Func<ErrorContext, Task> next)
    {
        FilterLayer.Exempt(errorContext.HttpContext);
        return next(errorContext);
    }
}
