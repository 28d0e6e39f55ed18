using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Fields.Mvc;

/// <summary>Runs after MVC's factories. Where a request holds notes, it has their providers made again from the corrected values.</summary>
internal sealed class NotesValueProviderFactory : IValueProviderFactory
{
    public async Task CreateValueProviderAsync(ValueProviderFactoryContext context)
    {
        var request = context.ActionContext.HttpContext.Request;
        var providers = context.ValueProviders;

        // Without a form provider the action streams its own body, which must stay unread.
        var hasNotes = providers.Any(provider => provider is FormValueProvider) && request.HasFormContentType && request.Form.ContainsKey(FormNote.Key);
        if (hasNotes)
        {
            request.Form = new FormCollection(NoteReader.Apply(request.Form, request.Form.Files), request.Form.Files);
        }

        for (var i = 0; i < providers.Count; i++)
        {
            providers[i] = providers[i] switch
            {
                FormValueProvider when hasNotes => await CreateAsync(new FormValueProviderFactory(), context),
                JQueryFormValueProvider when hasNotes => await CreateAsync(new JQueryFormValueProviderFactory(), context),
                QueryStringValueProvider when request.Query.ContainsKey(FormNote.Key) =>
                    new QueryStringValueProvider(BindingSource.Query, new QueryCollection(NoteReader.Apply(request.Query, null)), CultureInfo.InvariantCulture),
                var other => other,
            };
        }
    }

    private static async Task<IValueProvider> CreateAsync(IValueProviderFactory factory, ValueProviderFactoryContext context)
    {
        var fresh = new ValueProviderFactoryContext(context.ActionContext);
        await factory.CreateValueProviderAsync(fresh);
        return fresh.ValueProviders[0];
    }
}
