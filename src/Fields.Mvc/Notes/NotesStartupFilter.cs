using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Fields.Mvc;

/// <summary>Applies notes ahead of all the app's middleware. A guard must never see one value and the binder another.</summary>
internal sealed class NotesStartupFilter : IStartupFilter
{
    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        app.Use(inner => http =>
        {
            var request = http.Request;
            if (request.QueryString.Value.AsSpan().ContainsAny('_', '%') && request.Query.ContainsKey(FormNote.Key))
            {
                // This rewrites QueryString too.
                request.Query = new QueryCollection(NoteReader.Apply(request.Query, null));
            }

            NotedForm.Install(http);
            return inner(http);
        });
        next(app);
    };
}
