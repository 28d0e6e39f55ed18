using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Fields.Mvc;

/// <summary>Puts <see cref="NotedForm"/> back where something has replaced the request's form feature, as <c>[RequestFormLimits]</c> does.</summary>
internal sealed partial class NotesFilter(int order) : IAuthorizationFilter, IOrderedFilter, IValueProviderFactory
{
    /// <summary>Just after <c>[RequestFormLimits]</c>, and before the antiforgery check reads the form.</summary>
    public const int AfterFormLimits = 901;

    public int Order => order;

    public void OnAuthorization(AuthorizationFilterContext context) => NotedForm.Install(context.HttpContext);

    public Task CreateValueProviderAsync(ValueProviderFactoryContext context)
    {
        var http = context.ActionContext.HttpContext;
        if (PostedForm.Of(http)?.ContainsKey(FormNote.Key) == true)
        {
            // Applying the notes now would bind values that the earlier reader never saw, and ignoring them would lose data.
            LogReadEarly(http.RequestServices.GetRequiredService<ILogger<NotesFilter>>());
            var words = http.RequestServices.GetRequiredService<FieldWords>();
            throw new ValueProviderException(words.Get("fields.unreadable", "The form could not be read."));
        }

        NotedForm.Install(http);
        return Task.CompletedTask;
    }

    [LoggerMessage(1, LogLevel.Error, "A form was not bound, because the app replaced IFormFeature and read the form through its own. "
        + "Set limits with FormOptions or [RequestFormLimits] instead.")]
    private static partial void LogReadEarly(ILogger logger);
}
