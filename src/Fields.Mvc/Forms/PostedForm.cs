using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Fields.Mvc;

internal static class PostedForm
{
    /// <summary>The form, if it has been read. This never reads the body.</summary>
    public static IFormCollection? Of(HttpContext context)
    {
        // The form feature throws once the antiforgery middleware has refused the request.
        var isRefused = context.Features.Get<Microsoft.AspNetCore.Antiforgery.IAntiforgeryValidationFeature>() is { IsValid: false };
        return isRefused ? null : context.Features.Get<IFormFeature>()?.Form;
    }
}
