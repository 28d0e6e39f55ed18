using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Fields.Mvc;

/// <summary>Applies a form's notes when it is first read, so that whoever reads it gets the values that binding will.</summary>
internal sealed class NotedForm(HttpContext http, IFormFeature? inner) : IFormFeature
{
    public bool HasFormContentType => inner?.HasFormContentType ?? true;

    public IFormCollection? Form
    {
        get => inner?.Form;
        set => Inner.Form = value;
    }

    /// <summary>Why the framework would not read the form, if it has tried.</summary>
    public InvalidDataException? Refusal { get; private set; }

    // The framework's feature is made as late as it would have been, because it takes its limits from the endpoint.
    private IFormFeature Inner
    {
        get
        {
            if (inner is null)
            {
                var current = http.Features.Get<IFormFeature>();
                try
                {
                    http.Features.Set<IFormFeature>(null);
                    _ = http.Request.HasFormContentType;
                    inner = http.Features.GetRequiredFeature<IFormFeature>();
                }
                finally
                {
                    http.Features.Set(current);
                }
            }

            return inner;
        }
    }

    /// <summary>Stands in front of the request's form, unless that has been read. This never reads the body.</summary>
    public static void Install(HttpContext http)
    {
        var type = http.Request.ContentType.AsSpan().TrimStart();
        var isForm = type.StartsWith("application/x-www-form-urlencoded", StringComparison.OrdinalIgnoreCase)
            || type.StartsWith("multipart/form-data", StringComparison.OrdinalIgnoreCase);
        if (isForm && http.Features.Get<IFormFeature>() is not NotedForm and var current && PostedForm.Of(http) is null)
        {
            http.Features.Set<IFormFeature>(new NotedForm(http, current));
        }
    }

    public IFormCollection ReadForm() => Apply(Inner.ReadForm());

    public async Task<IFormCollection> ReadFormAsync(CancellationToken cancellationToken)
    {
        try
        {
            return Apply(await Inner.ReadFormAsync(cancellationToken));
        }
        catch (InvalidDataException error)
        {
            Refusal = error;
            throw;
        }
    }

    private IFormCollection Apply(IFormCollection form) =>
        form.ContainsKey(FormNote.Key) ? Form = new FormCollection(NoteReader.Apply(form, form.Files), form.Files) : form;
}
